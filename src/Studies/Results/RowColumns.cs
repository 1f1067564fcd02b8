using PmProd.Model.Fleets;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Results;

/// <summary>The columns of a study's rows, found by the names that users type.</summary>
internal static class RowColumns
{
    public const string Scenario = "scenario";
    public const string Label = "label";
    public const string Status = "status";
    public const string Error = "error";

    public static IReadOnlyList<string> ResultNames { get; } = [.. ResultFields.All.Concat(FleetFields.Own).Select(field => field.Name)];

    public static string StatusOf(string? error) => error is null ? "ok" : "failed";

    /// <exception cref="InputException">There is no such result field.</exception>
    public static ResultField Metric(Design design, string? name) =>
        ResultFields.Find(Match(name, "result field", [.. design.Fields.Select(field => field.Name)], "metric"))!;

    /// <summary>The index of an input among the design's factors.</summary>
    /// <exception cref="InputException">The study does not vary that input.</exception>
    public static int Input(Design design, string? name, string option)
    {
        var names = design.Factors.Select(factor => factor.Name).ToList();
        return names.Count > 0
            ? names.IndexOf(Match(name, "swept key", names, option))
            : throw new InputException("this study varies no input", option);
    }

    /// <exception cref="InputException">The study's rows have no such column.</exception>
    public static Column Find(Design design, string name, string option)
    {
        var all = All(design).ToDictionary(column => column.Name);
        return all[Match(name, "column", all.Keys, option)];
    }

    /// <summary>Every column, in the order of an exported row.</summary>
    public static IEnumerable<Column> All(Design design)
    {
        yield return new Column(Scenario) { Number = (block, row) => block.First + row };
        if (design.HasLabels)
        {
            yield return new Column(Label) { Text = (block, row) => design.Label(block.First + row) };
        }

        foreach (var (index, factor) in design.Factors.Index())
        {
            yield return new Column(factor.Name) { Input = factor, Number = (block, row) => design.Value(block.First + row, index) };
        }

        yield return new Column(Status) { Text = (block, row) => StatusOf(block.Errors[row]) };
        yield return new Column(Error) { Text = (block, row) => block.Errors[row] };

        // A study that varies the lot has that column already.
        foreach (var field in design.Fields.Where(field => design.Factors.All(factor => factor.Name != field.Name)))
        {
            yield return new Column(field.Name) { Field = field, Number = (block, row) => block.Columns[field.Name][row] };
        }
    }

    private static string Match(string? name, string kind, IReadOnlyCollection<string> names, string option)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new InputException($"name a {kind}: {Phrase.List(names, "or")}", option);
        }

        // The nearest column to a key that is held fixed would be a misleading suggestion.
        return Suggestion.Match(name, names) ?? throw new InputException(
            Suggestion.Match(name, ModelKeys.All.Select(key => key.Name)) is { } key
                ? $"{key} is not a {kind} of this study; use {Phrase.List(names, "or")}"
                : Suggestion.Unknown(kind, name.Trim(), names),
            option);
    }
}

/// <summary>A column of a study's rows. It has either numbers, of which NaN stands for null, or text.</summary>
internal sealed record Column(string Name)
{
    public Func<ResultBlock, int, double>? Number { get; init; }

    public Func<ResultBlock, int, string?>? Text { get; init; }

    /// <summary>The input, if the column is one. The numbers of a categorical input are the indices of its levels.</summary>
    public Factor? Input { get; init; }

    /// <summary>The result field, if the column is one.</summary>
    public ResultField? Field { get; init; }
}
