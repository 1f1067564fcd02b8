using PmProd.Analyses.Statistics;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Fleets;
using PmProd.Reporting.Views.Studies;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Wording.Studies;

/// <summary>How one study's inputs, results and missing rows read in a sentence, in the units of its file.</summary>
/// <param name="study">The study.</param>
/// <param name="labels">Whether inputs and results go by their labels, as on a page, or by the keys that a user types next.</param>
internal sealed class StudyWords(Study study, bool labels = false)
{
    public Machine Units => study.Units;

    public Design Design => study.Design;

    public Scale Ages => field ??= study.ScaleOf(Unit.Age);

    public string Name(string key) => !labels ? key
        : study.Design.Factors.FirstOrDefault(factor => factor.Name == key)?.Label ?? ResultFields.Find(key)?.Label ?? key;

    public string Condition(string where) =>
        labels && StudyOutline.Suggested.Concat(FleetColumns.Suggested).FirstOrDefault(known => known.Name == where) is { } condition
            ? $"\"{condition.Label}\""
            : where;

    /// <summary>A value or a mean of a result field, with its unit.</summary>
    public string Value(ResultField field, double value) =>
        field.Unit == Unit.Age ? Ages.Text(value) : Phrase.Quantity(Units, value, field.Kind == FieldKind.Flag ? Unit.Share : field.Unit);

    /// <summary>The same without its unit, for where that has been said.</summary>
    public string Figure(ResultField field, double value) =>
        field.Unit == Unit.Age ? Ages.Number(value) : Value(field, value).Split(' ')[0];

    /// <summary>A distance between two values, such as a standard deviation, without its unit.</summary>
    public string Distance(ResultField field, double value) =>
        field.Unit == Unit.Age ? Phrase.Number(value * Ages.Factor) : Figure(field, value);

    /// <summary>The unit that <see cref="Figure"/> leaves out; null if there is none.</summary>
    public string? UnitOf(ResultField field) =>
        field.Unit == Unit.Age ? Ages.Name : Value(field, 2).Split(' ', 2) is [_, var noun] ? noun : null;

    public string Range(ResultField field, double low, double high) =>
        field.Unit == Unit.Age ? Ages.Range(low, high) : Phrase.Range(Units, low, high, field.Unit);

    /// <summary>A cell of an input, such as "discount 0.9 to 0.91".</summary>
    public string Cell(SurfaceAxis axis, InputValue value)
    {
        var input = study.Design.Factors.First(factor => factor.Name == axis.Name);
        var cell = axis.Values.ToList().IndexOf(value);
        return $"{Name(axis.Name)} {Level(axis, cell)}{Sentence.TimeUnit(input, axis.Edges?[cell + 1] ?? value.Number)}";
    }

    /// <summary>A cell's level or bin alone.</summary>
    public static string Level(SurfaceAxis axis, int cell) =>
        axis.Edges is { } edges ? $"{Phrase.Exact(edges[cell])} to {Phrase.Exact(edges[cell + 1])}" : Sentence.Input(axis.Values[cell]);

    /// <summary>Says so if a result has no values or just one; null if it varies.</summary>
    public string? NoVariation(ResultField field, Moments all) =>
        all.Count == 0 ? $"No scenario here has a value of {Name(field.Name)}."
        : all.Varies(field.Unit) ? null
        : $"{Sentence.Capital(Sentence.Subject(field))} does not vary: it is {Value(field, all.Mean)} in "
            + (all.Count == 1 ? "the one scenario that has a value." : $"all {Phrase.Count(all.Count)} scenarios that have a value.");

    /// <summary>A sentence for each kind of scenario that is missing from the figures through no wish of the user.</summary>
    public IEnumerable<string> Notes(RowCounts rows, ResultField? metric = null)
    {
        if (rows.Pending > 0)
        {
            yield return $"The study is unfinished: the figures leave out {Phrase.Count(rows.Pending, "scenario")} still to be solved, "
                + "and may change.";
        }

        if (rows.Failed > 0)
        {
            yield return $"The figures leave out {Phrase.Count(rows.Failed, "scenario")} that failed.";
        }

        if (rows.Nulls > 0 && metric is not null)
        {
            yield return $"The figures leave out {Phrase.Count(rows.Nulls, "scenario")} in which {Name(metric.Name)} is null "
                + $"(\"{metric.NullMeans}\"); a null never counts as 0.";
        }
    }
}
