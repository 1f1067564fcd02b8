using PmProd.Analyses.Statistics;
using PmProd.Model.Results;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Findings;

/// <param name="Cost">
/// The cost that says most: for a year, or else for a period if there is a saving to set beside it, or else in all.
/// </param>
/// <param name="Saving">The saving over the same span; null if no scenario has one.</param>
/// <param name="JointSaving">The share of the cost that planning jointly saves.</param>
/// <param name="Ranges">The findings, money first.</param>
/// <param name="Rows">Which scenarios all this rests on.</param>
internal sealed record HeadlineFigures(
    MetricRange Cost, StudySaving? Saving, Moments JointSaving, IReadOnlyList<MetricRange> Ranges, RowCounts Rows)
{
    /// <summary>
    /// Whether the drivers of <c>cost</c> are those of the cost per period, since the discount varies and would drown them.
    /// </summary>
    public bool RanksPerPeriod { get; init; }
}

/// <summary>One streaming pass for what a study's plans cost and save, the range of a few results, and what drives them.</summary>
internal static class HeadlineAnalysis
{
    private const int MostGridLevels = 256;

    private static readonly (string Saving, string Cost)[] Savings =
    [
        ("saving_per_year", "cost_per_year"), ("run_to_failure_saving_per_year", "cost_per_year"), ("saving_per_period", "cost_per_period"),
    ];

    private static readonly string[] Metrics =
    [
        .. Savings.Select(pair => pair.Saving), "cost_per_year", "cost_per_period", "cost", "pm_age", "pm_inventory", "s_star",
        "sequential_gap",
    ];

    public static async Task<HeadlineFigures> RunAsync(HeadlineQuery _, IStudyResults results, CancellationToken cancellation)
    {
        var design = results.Study.Design;
        var bins = design.Kind == DesignKind.Grid ? MostGridLevels : Math.Clamp((int)Math.Sqrt(design.Count), 2, 50);
        Binning[] axes = [.. Binning.All(design, bins).Where(axis => !Discounting.IsSetBy(axis.Factor.Name))];
        var metrics = Metrics.Select(name => new MainEffects(ResultFields.Find(name)!, axes)).ToArray();
        var savings = Savings.Select(pair => new StudySaving(ResultFields.Find(pair.Saving)!, pair.Cost, design.HasLabels)).ToArray();
        var cells = new int[axes.Length];
        var joint = default(Moments);
        var rows = await RowScan.RunAsync(results, null, new ResultSelection(Metrics), Add, cancellation);

        var ranges = metrics.Select(metric => metric.ToRange(design.Kind == DesignKind.Grid)).ToDictionary(range => range.Field.Name);
        var saving = savings.FirstOrDefault(found => found.Amounts.Count > 0);
        var hasYear = ranges["cost_per_year"].Values.Count > 0;
        var ranksPerPeriod = axes.Length < design.Factors.Count && ranges["cost_per_period"].Values.Count > 0;
        if (ranksPerPeriod)
        {
            ranges["cost"] = ranges["cost"] with { Drivers = ranges["cost_per_period"].Drivers };
        }

        var shown = rows.Used == 0 ? [] : Shown(results.Study, saving, hasYear).OfType<string>().Select(name => ranges[name]);
        var cost = ranges[saving?.CostName ?? (hasYear ? "cost_per_year" : "cost")];
        return new HeadlineFigures(cost, saving, joint, [.. shown], rows) { RanksPerPeriod = ranksPerPeriod };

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

            foreach (var tally in savings)
            {
                tally.Add(block, row);
            }

            var gap = block.Columns["sequential_gap"][row];
            if (double.IsFinite(gap))
            {
                joint.Add(gap / (1 + gap));
            }
        }
    }

    // Without a discount, the cost is the cost a year over again.
    private static string?[] Shown(Study study, StudySaving? saving, bool hasYear) =>
        !hasYear ? [saving?.Field.Name, "cost", "pm_age", "s_star", "sequential_gap"]
        : Discounting.IsIn(study) ? [saving?.Field.Name, "cost_per_year", "pm_age", "pm_inventory", "s_star", "sequential_gap", "cost"]
        : [saving?.Field.Name, "cost_per_year", "pm_age", "pm_inventory", "sequential_gap"];
}
