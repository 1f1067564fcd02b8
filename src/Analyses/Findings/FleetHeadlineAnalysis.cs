using PmProd.Analyses.Statistics;
using PmProd.Model.Fleets;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Findings;

/// <summary>One streaming pass over a study of fleets, for what they cost and what sharing and planning do to that.</summary>
internal static class FleetHeadlineAnalysis
{
    public static async Task<FleetFigures> RunAsync(HeadlineQuery _, IStudyResults results, CancellationToken cancellation)
    {
        var design = results.Study.Design;

        // Only in a grid does each number of crews meet the same other inputs.
        var crews = design.Kind == DesignKind.Grid ? design.Factors.ToList().FindIndex(factor => factor.Name == FleetKeys.Crews.Name) : -1;
        var figures = new FleetFigures();
        var selection = new ResultSelection([.. design.Fields.Select(field => field.Name)]);
        figures.Rows = await RowScan.RunAsync(results, null, selection, Add, cancellation);
        return figures;

        void Add(ResultBlock block, int row) =>
            figures.Add(field => block.Columns[field][row], crews < 0 ? null : (int)design.MachineAt(block.First + row).Crews!.Value);
    }
}

/// <summary>Costs are for a year if <see cref="AreYearly"/>, and else per period.</summary>
internal sealed class FleetFigures
{
    private Moments cost, sharing, saving, distance, crewUse;

    public bool AreYearly { get; private set; }

    public Moments Cost => cost;

    /// <summary>What sharing adds, as a share of the cost with a crew for each machine.</summary>
    public Moments Sharing => sharing;

    /// <summary>What the plan saves, as a share of the cost of first come, first served.</summary>
    public Moments Saving => saving;

    /// <summary>The most that a better plan could save, as a share of this one's cost.</summary>
    public Moments Distance => distance;

    public Moments CrewUse => crewUse;

    /// <summary>The cost with each number of crews, if a grid varies that.</summary>
    public SortedDictionary<int, Moments> ByCrews { get; } = [];

    public RowCounts Rows { get; set; } = null!;

    public void Add(Func<string, double> field, int? crews)
    {
        var planned = field("cost_per_period");
        AreYearly = double.IsFinite(field("cost_per_year"));
        var shown = AreYearly ? field("cost_per_year") : planned;
        cost.Add(shown);
        crewUse.Add(field("crew_use"));
        AddKnown(ref sharing, (planned / field("unshared_cost")) - 1);
        AddKnown(ref saving, 1 - (planned / field("first_come_cost")));
        AddKnown(ref distance, 1 - (field("lower_bound") / planned));
        if (crews is { } count)
        {
            var group = ByCrews.GetValueOrDefault(count);
            group.Add(shown);
            ByCrews[count] = group;
        }
    }

    private static void AddKnown(ref Moments moments, double value)
    {
        if (double.IsFinite(value))
        {
            moments.Add(value);
        }
    }
}
