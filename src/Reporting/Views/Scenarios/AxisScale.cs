using PmProd.Model;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>How a page shows a count of steps in the user's units: as <c>From</c> + steps x <c>Step</c>.</summary>
/// <param name="Label">What is measured, such as "age" or "reading".</param>
/// <param name="Unit">Such as "running hours"; empty for a pure number.</param>
/// <param name="Step">The size of a step.</param>
/// <param name="From">The value at no steps.</param>
internal sealed record AxisScale(string Label, string Unit, double Step = 1, double From = 0)
{
    public static AxisScale OfAge(Machine settled) => Of("age", Scale.Of(settled, Model.Parameters.Unit.Age));

    public static AxisScale OfTime(Machine settled) => Of("time", Scale.Of(settled, Model.Parameters.Unit.Periods));

    /// <summary>A level or a reading is its own label, and has no unit.</summary>
    public static AxisScale Of(string label, Scale scale) =>
        scale.IsPosition ? new(scale.Noun, "", scale.Factor, scale.Offset) : new(label, scale.Name, scale.Factor, scale.Offset);

    public string Text(double steps) => $"{Phrase.Number(From + (steps * Step))} {Unit}".TrimEnd();
}
