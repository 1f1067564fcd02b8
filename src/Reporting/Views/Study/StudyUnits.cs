using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>How a study's stored results read in the user's units. A result is converted only if one scale suits every scenario.</summary>
internal sealed class StudyUnits
{
    private static readonly string[] WearKeys = ["wear", "condition", "condition.from", "condition.fails_at", "condition.levels"];

    private readonly double? periodsInYear;
    private readonly bool costsArePerPeriod;

    public StudyUnits(Study study)
    {
        var model = study.Model;
        var canonical = model.Canonical();
        var stepsDiffer = Varies(WearKeys) || model switch
        {
            { Condition: not null } => false,
            { Wear: WearBy.Output } => Varies("lot") || (Varies("capacity") && AutoGrid.PartsOf(model).HasFlag(GridParts.Lot)),
            _ => Varies("period"),
        };
        Machine = study.Units;
        Age = stepsDiffer ? Axes.MixedAge : Axes.Of(model).Age;
        periodsInYear = Varies("period") ? null : Comparisons.PeriodsInYear(canonical);
        costsArePerPeriod = canonical.Discount == 1 && !Varies("discount", "interest_rate");

        bool Varies(params string[] keys) => study.Design.Factors.Any(factor => keys.Contains(factor.Name));
    }

    public Machine Machine { get; }

    public Scale Age { get; }

    public Scale ScaleOf(ResultField field) => field.Unit switch
    {
        Unit.Periods => Age with { Label = field.Label.Replace("PM age", $"PM {Age.Label}", StringComparison.Ordinal) },
        Unit.Money when field.Name.EndsWith("_per_year", StringComparison.Ordinal) => new Scale(field.Label, ""),
        Unit.Money when costsArePerPeriod => Rate(field, ""),
        Unit.Money => new Scale(field.Label, periodsInYear is null ? "" : "discounted"),
        Unit.PerPeriod => Rate(field, ""),
        Unit.ItemsPerPeriod => Rate(field, "units "),
        _ => new Scale(field.Label, Phrase.UnitName(Machine, field.Unit)),
    };

    private Scale Rate(ResultField field, string noun) =>
        periodsInYear is { } periods ? new Scale(field.Label, $"{noun}a year", periods) : new Scale(field.Label, $"{noun}per period");
}
