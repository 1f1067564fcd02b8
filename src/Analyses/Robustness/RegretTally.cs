using System.Text.Json.Serialization;

namespace PmProd.Studies;

/// <summary>A solved scenario and its optimal cost from start.</summary>
internal sealed record Optimum(int Scenario, double Cost);

internal sealed record ScenarioRegret(Optimum At, double Value);

/// <summary>One policy's regrets over some scenarios. Tallies over different scenarios merge.</summary>
internal sealed class RegretTally
{
    private const int WorstKept = 4;

    private static readonly double[] BinEnds = [0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2];

    public double Sum { get; set; }

    public int[] Counts { get; init; } = new int[BinEnds.Length + 1];

    /// <summary>The few largest regrets, falling.</summary>
    public List<ScenarioRegret> Worst { get; set; } = [];

    /// <summary>Scenarios in which the policy leads to more states than the limit allows.</summary>
    public int Skipped { get; set; }

    [JsonIgnore]
    public double Max => Worst.Count == 0 ? 0 : Worst[0].Value;

    [JsonIgnore]
    public double Mean => Worst.Count == 0 ? 0 : Sum / Counts.Sum();

    public double Score(RobustObjective objective) => Skipped > 0 ? double.PositiveInfinity : objective == RobustObjective.Max ? Max : Mean;

    public void Add(Optimum at, double regret)
    {
        Sum += regret;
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
