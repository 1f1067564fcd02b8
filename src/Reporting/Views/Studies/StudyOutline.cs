using PmProd.Analyses;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Fleets;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Views.Studies;

/// <summary>What the page must know of a study to offer choices and label answers, so that no key or field is spelt in a script.</summary>
internal sealed record StudyOutline
{
    // More cells than this along an axis cannot be told apart, nor chosen from a list.
    private const int MostLevels = 100;

    private static readonly RowCondition[] PlantConditions =
    [
        new("fill_rate<0.99", "under 99% of demand is met on time"),
        new("fill_rate<0.95", "under 95% of demand is met on time"),
        new("availability<0.95", "the machine is up under 95% of the time"),
    ];

    private static readonly RowCondition[] PolicyConditions =
    [
        new("sequential_gap>0.1", "planning separately costs over 10% more"),
        new("sequential_gap<0.01", "planning separately costs under 1% more"),
        new("pm_age=never", "PM never pays"),
        new("service_level<0.8", "the service level is below 80%"),
        new("is_control_limit=false", "there is no single PM age for each stock"),
    ];

    public required string Name { get; init; }

    public required string Description { get; init; }

    public required int Total { get; init; }

    /// <summary>Whether the scenarios are a list, and so each a machine of its own.</summary>
    public required bool IsList { get; init; }

    /// <summary>Whether each scenario is a fleet.</summary>
    public required bool IsFleet { get; init; }

    /// <summary>The table's columns.</summary>
    public required IReadOnlyList<ColumnView> Columns { get; init; }

    /// <summary>The inputs that can be an axis.</summary>
    public required IReadOnlyList<InputView> Inputs { get; init; }

    public required IReadOnlyList<ColumnView> Results { get; init; }

    /// <summary>What to ask a surface for, so that its cells are the levels of <see cref="Inputs"/>.</summary>
    public required int? Bins { get; init; }

    public static IReadOnlyList<RowCondition> Suggested { get; } = [.. PlantConditions, .. PolicyConditions];

    /// <summary>Conditions worth finding the regions of.</summary>
    public required IReadOnlyList<RowCondition> Conditions { get; init; }

    public required IReadOnlyList<Fact> Model { get; init; }

    public required AxisScale Age { get; init; }

    /// <summary>Whether the model is a machine worth showing by itself, beside the scenarios that vary it.</summary>
    public required bool HasModel { get; init; }

    /// <summary>Whether one curve tells a scenario's PM ages. Under a calendar each period has its own.</summary>
    public required bool HasCurves { get; init; }

    /// <summary>Leaves out the results that the study was stored without.</summary>
    public static async Task<StudyOutline> ReadAsync(IStudyResults results, CancellationToken cancellation)
    {
        var lot = ModelKeys.Lot.Name;
        var first = await results.ReadAsync(new ResultSelection([lot]), cancellation)
            .FirstOrDefaultAsync(block => block.Errors.Contains(null), cancellation);

        // Every solved scenario has a lot, unless it is older than that field and all that came with it.
        return results.Study.Design.Fleet is null && first is not null && first.Columns[lot].All(double.IsNaN)
            ? Of(results.Study, ResultFields.All.TakeWhile(field => field.Name != "cost_per_period"))
            : Of(results.Study);
    }

    public static StudyOutline Of(Study study) => Of(study, study.Design.Fields);

    private static StudyOutline Of(Study study, IEnumerable<ResultField> stored)
    {
        var design = study.Design;
        int? bins = design.Kind == DesignKind.Grid ? MostLevels : null;
        var axes = Enumerable.Range(0, design.Factors.Count).Select(index => new Binning(design, index, bins));
        var scales = ResultScales.For(study);
        var columns = ColumnsOf(study, stored);
        var isYearly = columns.Exists(column => column.Name == "cost_per_year");
        return new StudyOutline
        {
            Name = study.Name,
            Description = Describe(design),
            Total = design.Count,
            IsList = design is { Kind: DesignKind.List, Fleet: null },
            IsFleet = design.Fleet is not null,
            Columns = [.. columns.Select(column => ColumnView.Of(column, study, scales))],
            Inputs = [.. axes.Where(axis => axis.Count <= MostLevels).Select(axis => InputView.Of(axis, study.Units))],
            Results = [.. columns.Where(column => column.Field is not null).Select(column => ColumnView.Of(column, study, scales))],
            Bins = bins,
            Conditions = design.Fleet is not null ? FleetColumns.Suggested : isYearly ? Suggested : PolicyConditions,
            HasCurves = study.Model.Calendar is null && design.Fleet is null,
            Model = Fact.Inputs(study.Model),
            Age = scales.Age,
            HasModel = design is { Kind: not DesignKind.List, Fleet: null } && CanBeSolved(study.Model),
        };
    }

    // A list's reader knows the machines, and wants their results first.
    private static List<Column> ColumnsOf(Study study, IEnumerable<ResultField> stored)
    {
        var all = RowColumns.All(study.Design).Where(column => column.Name != RowColumns.Error)
            .ToList();
        var shown = study.Design.Fleet is null
            ? ShownResults.Of(study.Model, [.. study.Design.Factors.Select(factor => factor.Name)])
            : FleetColumns.Shown(study.Model);
        var results = shown.Intersect(stored).SelectMany(field => all.Where(column => column.Field == field));
        var others = all.Where(column => column.Field is null && column.Name != RowColumns.Status);
        var status = all.Where(column => column.Name == RowColumns.Status);
        return study.Design.Kind == DesignKind.List
            ? [.. others.Concat(results).OrderBy(column => column.Input is not null), .. status]
            : [.. others, .. results, .. status];
    }

    private static bool CanBeSolved(Machine model)
    {
        try
        {
            Solver.CheckSize(model);
            return true;
        }
        catch (ModelException)
        {
            return false;
        }
    }

    private static string Describe(Design design)
    {
        var count = Phrase.Count(design.Count, "scenario");
        var inputs = Phrase.List(design.Factors.Select(factor => factor.Label));
        return design.Factors.Count == 0 ? $"{count}." : design.Kind switch
        {
            DesignKind.Grid => $"{count}: every {(design.Factors.Count == 1 ? "value" : "combination")} of {inputs}.",
            DesignKind.List =>
                $"A list of {Phrase.Count(design.Count, design.Fleet is null ? "machine" : "fleet")}, which differ in {inputs}.",
            _ => $"{count}, sampled over {inputs}.",
        };
    }
}

/// <summary>A condition as <see cref="RowFilter"/> reads it, and in words.</summary>
internal sealed record RowCondition(string Name, string Label);
