using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Chooses the estimator that is valid for a study's design, and puts its variance shares into words.</summary>
internal static class SensitivityAnalysis
{
    private const int MostInteractions = 10;

    public static async Task<Sensitivity> RunAsync(SensitivityQuery query, IStudyResults results, CancellationToken cancellation)
    {
        var (study, metric) = (results.Study, Columns.Metric(query.Metric));
        var values = new double[study.Design.Count];
        Array.Fill(values, double.NaN);
        var all = default(Moments);
        var rows = (await RowScan.RunAsync(results, query.Where, new ResultSelection([metric.Name]), Add, cancellation))
            .WithValues(all.Count);

        var none = new Sensitivity(
            "", metric.Name, null, false, all.OrNull(all.Mean), all.OrNull(Math.Sqrt(all.Variance)), [], [], rows, rows.Notes(metric));
        if (all.Count == 0 || !all.Varies(metric.Unit))
        {
            return none with { Summary = all.Count == 0 ? Sentence.Nothing(metric) : Sentence.Constant(study.Units, metric, all.Mean, all.Count) };
        }

        var shares = Estimate(study.Design, values, all);
        var factors = shares.Factors.OrderByDescending(factor => factor.Total).ToList();
        var pairs = shares.Interactions.Where(pair => pair.Share > 1e-12).OrderByDescending(pair => pair.Share)
            .Take(MostInteractions).ToList();
        return none with
        {
            Summary = Summary(metric, factors, pairs)
                + (shares.IsRough && factors is [{ Total: > 0 }, ..] ? " With so few scenarios, take that as a hint only." : ""),
            Method = shares.Method,
            Exact = shares.Exact,
            Factors = factors,
            Interactions = pairs,
            Notes = [.. none.Notes, .. shares.Notes],
        };

        void Add(ResultBlock block, int row)
        {
            if (block.Columns[metric.Name][row] is var value && double.IsFinite(value))
            {
                values[block.First + row] = value;
                all.Add(value);
            }
        }
    }

    private static VarianceShares Estimate(Design design, double[] values, Moments all) => design.Kind switch
    {
        DesignKind.Grid => GridShares.Compute(design, values, all),
        DesignKind.Saltelli when SaltelliShares.Estimate(design, values, all) is { } shares => shares,
        _ => ExpansionShares.Estimate(design, values),
    };

    private static string Summary(ResultField metric, List<FactorShare> factors, List<Interaction> pairs)
    {
        if (factors is not [{ Total: > 0 } leader, ..])
        {
            return $"These scenarios are too few to tell which inputs drive {metric.Label}.";
        }

        var others = factors.Skip(1).Where(factor => factor.Total >= 0.05).Take(2)
            .Select(factor => $"{factor.Name} ({Phrase.Percent(factor.Total)})").ToList();
        var next = others.Count > 0 ? $", then on {Phrase.List(others)}" : "";
        var pair = pairs is [{ Share: >= 0.05 } strongest, ..]
            ? $" The effects of {strongest.First} and {strongest.Second} depend on each other."
            : "";
        return $"{Sentence.Capital(Sentence.Subject(metric))} depends most on {leader.Name}, which has a part in "
            + $"{Phrase.Percent(leader.Total)} of its variance{next}.{pair}";
    }
}

/// <summary>What an estimator finds, with the factors in the design's order.</summary>
internal sealed record VarianceShares(
    string Method, bool Exact, IReadOnlyList<FactorShare> Factors, IReadOnlyList<Interaction> Interactions, IReadOnlyList<string> Notes)
{
    /// <summary>How many resamples an interval rests on.</summary>
    public const int Resamples = 400;

    /// <summary>Whether the scenarios are so few that even the ranking is in doubt.</summary>
    public bool IsRough { get; init; }

    /// <summary>Each pair of a design's factors once.</summary>
    public static IEnumerable<(int First, int Second)> Pairs(int factors) =>
        Enumerable.Range(0, factors)
            .SelectMany(first => Enumerable.Range(first + 1, factors - first - 1).Select(second => (first, second)));

    /// <summary>
    /// Shares with 95% intervals, from an estimate and its resamples. Each lists the first-order shares, then the total ones,
    /// then those of <see cref="Pairs"/>. The intervals reach a further <paramref name="below"/> down and <paramref name="above"/> up.
    /// </summary>
    public static VarianceShares FromResamples(
        string method,
        Design design,
        double[] estimate,
        IReadOnlyList<double[]> resamples,
        IReadOnlyList<string> notes,
        double below = 0,
        double above = 0)
    {
        var (factors, k) = (design.Factors, design.Factors.Count);
        return new VarianceShares(
            method,
            Exact: false,
            [
                .. factors.Select(
                    (factor, i) => new FactorShare(factor.Name, factor.Label, Share(i), Share(k + i), Interval(i), Interval(k + i))),
            ],
            [
                .. Pairs(k)
                .Select(
                    (pair, i) =>
                        new Interaction(factors[pair.First].Name, factors[pair.Second].Name, Share((2 * k) + i), Interval((2 * k) + i))),
            ],
            notes);

        double Share(int i) => Math.Clamp(estimate[i], 0, 1);

        ShareInterval Interval(int i)
        {
            var sorted = resamples.Select(resample => resample[i]).Order().ToList();
            var tail = sorted.Count / 40;
            return new ShareInterval(
                Math.Clamp(Math.Min(sorted[tail], estimate[i]) - below, 0, 1),
                Math.Clamp(Math.Max(sorted[^(tail + 1)], estimate[i]) + above, 0, 1));
        }
    }
}
