using MathNet.Numerics.Distributions;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>One streaming pass for the range of a few results and each input's main effect on them.</summary>
internal static class HeadlineAnalysis
{
    private const int MostGridLevels = 256;
    private const int FewestSampledRows = 20;
    private const double LeastDriverShare = 0.05;

    private static readonly string[] Metrics = ["cost", "pm_age", "s_star", "sequential_gap"];

    public static async Task<Headline> RunAsync(IStudyResults results, CancellationToken cancellation)
    {
        var design = results.Study.Design;
        var axes = Binning.All(design, design.Kind == DesignKind.Grid ? MostGridLevels : Math.Clamp((int)Math.Sqrt(design.Count), 2, 50));
        var metrics = Metrics.Select(name => new MetricEffects(ResultFields.Find(name)!, axes)).ToArray();
        var cells = new int[axes.Length];
        var saving = default(Moments);
        var rows = await RowScan.RunAsync(results, null, new ResultSelection(Metrics), Add, cancellation);
        return rows.Used == 0
            ? new Headline("No scenario has been solved, so there are no findings.", [], rows, rows.Notes())
            : new Headline(Saving(saving), [.. metrics.Select(metric => metric.ToFinding(results.Study, rows.Used))], rows, rows.Notes());

        void Add(ResultBlock block, int row)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                cells[i] = axes[i].CellOf(block.First + row);
            }

            foreach (var metric in metrics)
            {
                metric.Add(block, row, cells);
            }

            if (block.Columns["sequential_gap"][row] is var gap && double.IsFinite(gap))
            {
                saving.Add(gap / (1 + gap));
            }
        }
    }

    private static string Saving(Moments saving)
    {
        const string Subject = "Planning preventive maintenance (PM) and production together, rather than one after the other, saves";
        return Phrase.Percent(saving.Max) == Phrase.Percent(0) ? $"{Subject} nothing here."
            : saving.Count == 1 ? $"{Subject} {Phrase.Percent(saving.Mean)} of the cost."
            : $"{Subject} {Phrase.Percent(saving.Mean)} of the cost on average and up to {Phrase.Percent(saving.Max)}.";
    }

    private sealed class MetricEffects(ResultField field, Binning[] axes)
    {
        private readonly GroupMeans[] effects = [.. axes.Select(axis => new GroupMeans(axis.Count))];
        private Moments all;

        public void Add(ResultBlock block, int row, int[] cells)
        {
            if (block.Columns[field.Name][row] is var value && double.IsFinite(value))
            {
                all.Add(value);
                for (var i = 0; i < cells.Length; i++)
                {
                    effects[i].Add(cells[i], value);
                }
            }
        }

        public Finding ToFinding(Study study, int solved)
        {
            var drivers = Varies(study.Units) ? Drivers(study.Design.Kind == DesignKind.Grid) : [];
            var summary = Summary(study.Units, drivers, solved - all.Count);
            return new Finding(
                field.Name, summary, all.OrNull(all.Min), all.OrNull(all.Mean), all.OrNull(all.Max), solved - all.Count, drivers);
        }

        // A range that prints as one figure has no drivers worth naming.
        private bool Varies(Machine machine) =>
            all.Varies(field.Unit) && Sentence.Value(machine, field, all.Min) != Sentence.Value(machine, field, all.Max);

        private List<Driver> Drivers(bool isGrid) => !isGrid && all.Count < FewestSampledRows ? [] :
        [
            .. axes.Zip(
                effects,
                (axis, effect) => new Driver(axis.Factor.Name, axis.Factor.Label, isGrid ? effect.Share(all) : WithoutChance(effect)))
                .Where(driver => driver.Share >= LeastDriverShare).OrderByDescending(driver => driver.Share).Take(3),
        ];

        // In a sample, group means differ by chance alone. A share must pass an F test, and is then reduced to Kelley's epsilon squared.
        private double WithoutChance(GroupMeans effect)
        {
            var (share, between, within) = (effect.Share(all), effect.Occupied - 1, all.Count - effect.Occupied);
            return between > 0 && within > 0 && Beta.CDF(between / 2.0, within / 2.0, share) > 0.995
                ? 1 - ((1 - share) * (all.Count - 1) / within)
                : 0;
        }

        private string Summary(Machine machine, List<Driver> drivers, int nulls)
        {
            var subject = Sentence.Capital(field.Name == "s_star" ? $"{field.Label} (s*)" : field.Label);
            if (all.Count == 0)
            {
                return $"{subject}: {field.NullMeans}, in every scenario.";
            }

            var range = Varies(machine)
                ? $"{Phrase.Range(machine, all.Min, all.Max, field.Unit)}, mean {Value(all.Mean)}"
                : $"always {Value(all.Mean)}";
            var never = nulls > 0 ? $", leaving out {Phrase.Count(nulls, "scenario")} with \"{field.NullMeans}\"" : "";
            var driven = drivers.Count > 0
                ? $"; driven by {Phrase.List(drivers.Select(driver => $"{driver.Name} ({Phrase.Percent(driver.Share)})"))}"
                : "";

            // Gaps in a grid, or a list's columns that move together, let two inputs explain the same variance.
            var overlap = drivers.Sum(driver => driver.Share) > 1.001 ? ", whose shares overlap" : "";
            return $"{subject}: {range}{never}{driven}{overlap}.";

            string Value(double value) => Sentence.Value(machine, field, value);
        }
    }
}
