using System.Text.Json.Serialization;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Analyses.Robustness;

/// <summary>A solved scenario and its optimal cost from start.</summary>
internal sealed record Optimum(int Scenario, double Cost);

internal sealed record ScenarioRegret(Optimum At, [property: JsonConverter(typeof(EndlessAsNull))] double Value);

/// <summary>One policy's regrets over some scenarios. Tallies over different scenarios merge.</summary>
internal sealed class RegretTally
{
    private const int WorstKept = 4;
    private const double AboveAnyRegret = 1e100;

    private static readonly double[] BinEnds = [0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2];

    public double Sum { get; set; }

    public int[] Counts { get; init; } = new int[BinEnds.Length + 1];

    /// <summary>The few largest regrets, falling.</summary>
    public List<ScenarioRegret> Worst { get; set; } = [];

    /// <summary>Scenarios in which the policy leads to more states than the limit allows.</summary>
    public int Skipped { get; set; }

    /// <summary>Scenarios in which the policy cannot keep up, so that its regret has no end. <see cref="Sum"/> leaves them out.</summary>
    public int Endless { get; set; }

    /// <summary>Scenarios that have no regret, since the policy has a cost and the optimum has none.</summary>
    public int Free { get; set; }

    [JsonIgnore]
    public int Total => Counts.Sum() + Skipped + Free;

    [JsonIgnore]
    public double Max => Worst.Count == 0 ? 0 : Worst[0].Value;

    [JsonIgnore]
    public double Mean => Endless > 0 ? double.PositiveInfinity : FiniteMean;

    private double FiniteMean => Sum / Math.Max(Counts.Sum() - Endless, 1);

    /// <summary>Of policies that cannot always keep up, the best fails in fewest scenarios, and then is cheapest elsewhere.</summary>
    public double Score(RobustObjective objective) => Skipped > 0 ? double.PositiveInfinity
        : Endless > 0 ? AboveAnyRegret * (Endless + (FiniteMean / (1 + FiniteMean)))
        : objective == RobustObjective.Max ? Max : Mean;

    /// <summary>Counts what <see cref="RegretMeter.Measure(Optimum)"/> gives.</summary>
    public void Add(Optimum at, double? measured)
    {
        Skipped += measured is null ? 1 : 0;
        Free += measured is double.NaN ? 1 : 0;
        if (measured is not ({ } regret and not double.NaN))
        {
            return;
        }

        Endless += double.IsFinite(regret) ? 0 : 1;
        Sum += double.IsFinite(regret) ? regret : 0;
        var bin = Array.BinarySearch(BinEnds, regret);
        Counts[bin >= 0 ? bin : ~bin]++;
        if (Worst.Count < WorstKept || regret > Worst[^1].Value)
        {
            KeepWorst([new ScenarioRegret(at, regret)]);
        }
    }

    public void Merge(RegretTally other)
    {
        Sum += other.Sum;
        Skipped += other.Skipped;
        Endless += other.Endless;
        Free += other.Free;
        for (var bin = 0; bin < Counts.Length; bin++)
        {
            Counts[bin] += other.Counts[bin];
        }

        KeepWorst(other.Worst);
    }

    public IReadOnlyList<RegretBin> Histogram() =>
        [.. Counts.Select((count, bin) => new RegretBin(bin < BinEnds.Length ? BinEnds[bin] : null, count))];

    private void KeepWorst(IEnumerable<ScenarioRegret> more) =>
        Worst = [.. Worst.Concat(more).OrderByDescending(regret => regret.Value).Take(WorstKept)];
}
