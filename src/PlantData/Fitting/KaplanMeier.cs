namespace PmProd.PlantData.Fitting;

/// <summary>The share that lasts beyond a time, with its confidence interval.</summary>
internal sealed record SurvivalStep(double Time, double Survival, double Low, double High);

/// <summary>
/// The survival curve that the data shows without any model: S(t) is the product of 1 - ends / at risk, over all times up to t.
/// </summary>
internal static class KaplanMeier
{
    private const int MostCells = 100;
    private const int Rounds = 200;

    /// <summary>A step for each time at which some ended. Intervals are Greenwood's, on the scale of ln(-ln S), at z deviations.</summary>
    public static IEnumerable<SurvivalStep> Steps(TimeSample sample, double z) =>
        sample.Brackets.Count > 0 ? Turnbull(sample) : Steps(sample.Count, sample.Ends, sample.CutShort, sample.Entries, z);

    private static IEnumerable<SurvivalStep> Steps(
        double count,
        IReadOnlyDictionary<double, double> ends,
        IReadOnlyDictionary<double, double> cutShort,
        IReadOnlyDictionary<double, double> entries,
        double z)
    {
        var atRisk = count - entries.Values.Sum();
        var survival = 1.0;
        var variance = 0.0;
        foreach (var time in ends.Keys.Union(cutShort.Keys).Union(entries.Keys).Order())
        {
            // One that enters at this time is not yet at risk, and one that is cut short still is.
            if (ends.TryGetValue(time, out var ended) && ended > 0)
            {
                survival *= Math.Max(0, 1 - (ended / atRisk));
                variance += ended / (atRisk * (atRisk - ended));
                var spread = survival is > 0 and < 1 ? Math.Exp(z * Math.Sqrt(variance) / -Math.Log(survival)) : 1;
                yield return new SurvivalStep(time, survival, Math.Pow(survival, spread), Math.Pow(survival, 1 / spread));
            }

            atRisk += entries.GetValueOrDefault(time) - ended - cutShort.GetValueOrDefault(time);
        }
    }

    /// <summary>
    /// Turnbull's self-consistent curve, without intervals: the ends of each bracket are shared out as the curve falls within it,
    /// and the curve is drawn again from them. Times are moved to a grid, which bounds the work.
    /// </summary>
    private static List<SurvivalStep> Turnbull(TimeSample sample)
    {
        var times = sample.Brackets.Keys.Select(bracket => bracket.By).Union(sample.Ends.Keys).Order().ToList();
        double[] grid = [.. times.Chunk(1 + (times.Count / MostCells)).Select(chunk => chunk[^1])];
        int Below(double time) => Array.BinarySearch(grid, time) is var at && at >= 0 ? at : ~at - 1;
        int Above(double time) => Array.BinarySearch(grid, time) is var at && at >= 0 ? at : ~at;
        Dictionary<double, double> OnGrid(IReadOnlyDictionary<double, double> counts) => counts
            .AggregateBy(each => Below(each.Key) < 0 ? 0 : grid[Below(each.Key)], 0.0, (sum, each) => sum + each.Value).ToDictionary();

        var spans = sample.Brackets.Select(each => (First: Below(each.Key.After) + 1, Last: Above(each.Key.By), each.Value))
            .Concat(sample.Ends.Select(each => (First: Above(each.Key), Last: Above(each.Key), each.Value)))
            .AggregateBy(span => (span.First, span.Last), 0.0, (sum, span) => sum + span.Value).ToList();
        var cutShort = OnGrid(sample.CutShort);
        var entries = OnGrid(sample.Entries);
        var falls = Array.ConvertAll(grid, _ => 1.0);
        var steps = new List<SurvivalStep>();
        for (var round = 0; round < Rounds; round++)
        {
            var ends = new double[grid.Length];
            foreach (var ((first, last), count) in spans)
            {
                var total = falls[first..(last + 1)].Sum();
                for (var cell = first; cell <= last; cell++)
                {
                    ends[cell] += count * falls[cell] / total;
                }
            }

            steps = [.. Steps(sample.Count, grid.Zip(ends).ToDictionary(), cutShort, entries, z: 0)];
            foreach (var (index, step) in steps.Index())
            {
                falls[Above(step.Time)] = Math.Max(1e-12, (index == 0 ? 1 : steps[index - 1].Survival) - step.Survival);
            }
        }

        return steps;
    }
}
