using System.Text.Json.Serialization;
using PmProd.Analyses;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Machines;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Views.Studies;

/// <summary>How a column's values read.</summary>
internal enum ColumnKind
{
    Number,

    /// <summary>A number that keeps its digits: 0.9999 and 0.99999 are very different discounts.</summary>
    Exact,
    Share,
    Flag,
    Text,
}

/// <summary>A column of a study's rows, as the page labels and formats it.</summary>
internal record ColumnView(string Name, string Label, string Unit, ColumnKind Kind, string? NullMeans = null)
{
    /// <summary>A stored value is shown as <see cref="From"/> + value x <see cref="Step"/>.</summary>
    public double Step { get; init; } = 1;

    public double From { get; init; }

    public static ColumnView Of(Column column, Study study, ResultScales scales) => column switch
    {
        { Input: { } input } => Of(input, study.Units),
        { Field: { } field } when scales.Of(field) is var scale =>
            new(field.Name, scale.Label, scale.Unit, KindOf(field), field.NullMeans) { Step = scale.Step, From = scale.From },
        _ => new(column.Name, column.Name, "", column.Text is null ? ColumnKind.Number : ColumnKind.Text),
    };

    protected static ColumnView Of(Factor input, Machine units) => input.Categories is null
        ? new(input.Name, input.Label, Phrase.UnitName(units, input.Unit), KindOf(input.Unit, ColumnKind.Exact))
        : new(input.Name, input.Label, "", ColumnKind.Text);

    private static ColumnKind KindOf(ResultField field) =>
        field.Kind == FieldKind.Flag ? ColumnKind.Flag : KindOf(field.Unit, ColumnKind.Number);

    private static ColumnKind KindOf(Unit unit, ColumnKind otherwise) => unit == Model.Parameters.Unit.Share ? ColumnKind.Share : otherwise;
}

/// <summary>An input with the cells that a surface cuts it into.</summary>
internal sealed record InputView : ColumnView
{
    private InputView(ColumnView column, Binning axis)
        : base(column) => Axis = axis;

    [JsonIgnore]
    public Binning Axis { get; }

    public IEnumerable<Level> Levels => Enumerable.Range(0, Axis.Count).Select(LevelAt);

    public static InputView Of(Binning axis, Machine units) => new(Of(axis.Factor, units), axis);

    /// <summary>An input's value in words.</summary>
    public static string Describe(InputValue value, Factor input) =>
        value.Number is not { } number ? Fact.Clip(value.Text ?? "not set")
        : input.Unit == Model.Parameters.Unit.Share ? $"{Phrase.Exact(Digits.Round(100 * number, 6))}%"
        : InputWording.Figure(Digits.Round(number, 6));

    private Level LevelAt(int cell)
    {
        var value = Axis.ValueOf(cell);
        if (Axis.Edges is not { } edges)
        {
            var literal = value switch { (null, null) => "null", (null, _) => $"\"{value}\"", _ => value.ToString() };
            return new Level(value, Describe(value, Axis.Factor), $"{Name}={literal}");
        }

        // The outer bins are open, because their edges come from a sample of the scenarios.
        var from = edges[cell];
        var to = edges[cell + 1];
        string?[] limits = [cell > 0 ? $"{Name}>={Phrase.Exact(from)}" : null, cell < Axis.Count - 1 ? $"{Name}<{Phrase.Exact(to)}" : null];
        var text = $"{Describe(new(from, null), Axis.Factor)} to {Describe(new(to, null), Axis.Factor)}";
        return new Level(value, text, string.Join(" and ", limits.OfType<string>()), from, to);
    }
}

/// <summary>A value of an input or a bin of them from one edge to another, and the condition that selects its scenarios.</summary>
internal sealed record Level(InputValue Value, string Text, string Where, double? From = null, double? To = null);
