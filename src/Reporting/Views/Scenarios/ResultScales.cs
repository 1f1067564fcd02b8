using PmProd.Analyses.Findings;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Fleets;
using PmProd.Studies;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>How stored results read in the user's units, so that the figures, tables and axes of a page agree.</summary>
/// <param name="Machine">The machine whose units these are, with its grid settled.</param>
internal sealed record ResultScales(Machine Machine)
{
    public AxisScale Age { get; private init; } = AxisScale.OfAge(Machine);

    private bool CostsArePerPeriod { get; init; } = !ShownResults.IsDiscounted(Machine);

    private bool IsFleet { get; init; }

    /// <summary>Across a study, a result is converted only if one scale suits every scenario.</summary>
    public static ResultScales For(Study study)
    {
        var discountVaries = study.Design.Factors.Any(factor => Discounting.IsSetBy(factor.Name));
        var own = new ResultScales(study.Units);
        return own with
        {
            Age = AxisScale.Of("age", study.ScaleOf(Unit.Age)),
            CostsArePerPeriod = own.CostsArePerPeriod && !discountVaries,
            IsFleet = study.Design.Fleet is not null,
        };
    }

    public AxisScale Of(ResultField field) => field.Unit switch
    {
        _ when IsFleet && FleetColumns.ScaleOf(field, Machine) is { } own => own,
        Unit.Age => Age with { Label = field.Label.Replace("PM age", $"PM {Age.Label}", StringComparison.Ordinal) },
        Unit.Money when field.Name.EndsWith("_per_year", StringComparison.Ordinal) => new AxisScale(field.Label, ""),
        Unit.Money when CostsArePerPeriod => AxisScale.Of(field.Label, Scale.Of(Machine, Unit.EventRate)),
        Unit.Money => new AxisScale(field.Label, Machine.PeriodHours is null ? "" : "discounted"),
        Unit.EventRate or Unit.ItemRate => AxisScale.Of(field.Label, Scale.Of(Machine, field.Unit)),
        _ => new AxisScale(field.Label, Phrase.UnitName(Machine, field.Unit)),
    };
}
