using System.Text.RegularExpressions;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.PlantData.Tables;

namespace PmProd.Studies.Results;

/// <summary>
/// Comparisons of a row's columns joined by <c>and</c>, such as <c>discount&gt;=0.95 and sequential_gap&gt;10%</c>.
/// A null is not a number: it passes <c>=null</c> (or <c>=never</c>) and no other comparison.
/// </summary>
internal sealed partial class RowFilter
{
    private const string Option = "where";
    private const int LongestText = 20_000;

    private readonly Func<ResultBlock, int, bool>[] tests;

    private RowFilter(IReadOnlyList<Column> columns, Func<ResultBlock, int, bool>[] tests)
    {
        this.tests = tests;
        Fields = [.. columns.Where(column => column.Field is not null).Select(column => column.Name).Distinct()];
        AsksAboutFailure = columns.Any(column => column.Name is RowColumns.Status or RowColumns.Error);
    }

    /// <summary>The result fields that <see cref="Matches"/> reads.</summary>
    public IReadOnlyList<string> Fields { get; }

    /// <summary>Whether a comparison is on <c>status</c> or <c>error</c>.</summary>
    public bool AsksAboutFailure { get; }

    /// <summary>No expression, or a blank one, matches every row.</summary>
    /// <exception cref="InputException">Names the comparison that cannot be read, and why.</exception>
    public static RowFilter Parse(string? expression, Study study)
    {
        if (expression?.Length > LongestText)
        {
            throw new InputException($"the condition is longer than the limit of {LongestText} characters", Option);
        }

        var comparisons = string.IsNullOrWhiteSpace(expression) ? [] : Split(expression).Select(part => Read(part, study)).ToList();
        return new RowFilter([.. comparisons.Select(comparison => comparison.Column)], [.. comparisons.Select(Compile)]);
    }

    public bool Matches(ResultBlock block, int row)
    {
        foreach (var test in tests)
        {
            if (!test(block, row))
            {
                return false;
            }
        }

        return true;
    }

    private static IEnumerable<string> Split(string expression)
    {
        var start = 0;
        foreach (var joint in QuotedOrJoint().Matches(expression).Where(match => match.Groups["joint"].Success))
        {
            if (joint.Value.Trim().ToLowerInvariant() is "or" or "||")
            {
                throw new InputException("comparisons can be joined only by 'and'; put quotes around text that has 'or' in it", Option);
            }

            yield return expression[start..joint.Index];
            start = joint.Index + joint.Length;
        }

        yield return expression[start..];
    }

    private static Comparison Read(string text, Study study)
    {
        if (ComparisonText().Match(text.Trim()) is not { Success: true } parts)
        {
            throw new InputException($"'{text.Trim()}' is not a comparison such as cost>100; the signs are <, <=, >, >=, = and !=", Option);
        }

        var value = parts.Groups["value"].Value;
        var quoted = value.Length >= 2 && value[0] is '"' or '\'' && value[^1] == value[0];
        var sign = parts.Groups["sign"].Value switch
        {
            "==" => "=",
            "<>" or "≠" => "!=",
            "≤" => "<=",
            "≥" => ">=",
            var other => other,
        };
        return new Comparison(
            RowColumns.Find(study.Design, parts.Groups["name"].Value, Option),
            sign,
            quoted ? value[1..^1] : value,
            quoted,
            study);
    }

    private static Func<ResultBlock, int, bool> Compile(Comparison comparison)
    {
        var column = comparison.Column;
        if (!comparison.Quoted && comparison.Value.ToLowerInvariant() is "null" or "never")
        {
            var wanted = comparison.WantsEqual();

            // A failed row has no results at all, which is not the same as "never".
            return column.Text is { } text
                ? (block, row) => text(block, row) is null == wanted
                : (block, row) => (column.Field is null || block.Errors[row] is null) && double.IsNaN(column.Number!(block, row)) == wanted;
        }

        return column.Text is not null ? CompareText(comparison)
            : column.Input?.Categories is { } categories ? CompareCategory(comparison, categories)
            : CompareNumber(comparison);
    }

    private static Func<ResultBlock, int, bool> CompareText(Comparison comparison)
    {
        var text = comparison.Column.Text!;
        var wanted = comparison.WantsEqual();
        if (comparison.Column.Name == RowColumns.Status && comparison.Value.ToLowerInvariant() is not ("ok" or "failed"))
        {
            throw comparison.Fault("status is ok or failed");
        }

        return (block, row) =>
            text(block, row) is { } found && found.Equals(comparison.Value, StringComparison.OrdinalIgnoreCase) == wanted;
    }

    private static Func<ResultBlock, int, bool> CompareCategory(Comparison comparison, IReadOnlyList<string> categories)
    {
        var level = comparison.Column.Number!;
        var wanted = comparison.WantsEqual();
        var named = categories.Select(category => Squeeze(category) == Squeeze(comparison.Value)).ToArray();
        return named.Contains(true)
            ? (block, row) => level(block, row) is >= 0 and var index && named[(int)index] == wanted
            : throw comparison.Fault($"the values of {comparison.Column.Name} are {string.Join("; ", categories.Take(20))}");

        static string Squeeze(string text) => text.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
    }

    private static Func<ResultBlock, int, bool> CompareNumber(Comparison comparison)
    {
        var number = comparison.Column.Number!;
        var value = comparison.Number();

        // A typed decimal equals a computed one that differs only in its last bits.
        var low = value - (1e-14 * Math.Abs(value));
        var high = value + (1e-14 * Math.Abs(value));
        return comparison.Sign switch
        {
            "<" => (block, row) => number(block, row) < low,
            "<=" => (block, row) => number(block, row) <= high,
            ">" => (block, row) => number(block, row) > high,
            ">=" => (block, row) => number(block, row) >= low,
            "=" => (block, row) => number(block, row) is var found && found >= low && found <= high,
            _ => (block, row) => number(block, row) is var found && (found < low || found > high),
        };
    }

    [GeneratedRegex("""(?<=[=<>≠]\s*)("[^"]*"|'[^']*')|(?<joint>(?<=\s)(and|or)(?=\s|$)|&&|\|\|)""", RegexOptions.IgnoreCase)]
    private static partial Regex QuotedOrJoint();

    [GeneratedRegex(@"^(?<name>[^<>=!≤≥≠]+)(?<sign><=|>=|==|!=|<>|[<>=≤≥≠])\s*(?<value>[^<>=\s].*)$", RegexOptions.Singleline)]
    private static partial Regex ComparisonText();

    private sealed record Comparison(Column Column, string Sign, string Value, bool Quoted, Study Study)
    {
        private bool AgeIsTime => Study.ScaleOf(Unit.Age) is { IsPosition: false, Suffix: "" };

        public InputException Fault(string cause) => new($"in '{Column.Name}{Sign}{Value}', {cause}", Option);

        public bool WantsEqual() => Sign is "=" or "!=" ? Sign == "=" : throw Fault("only = and != make sense");

        public double Number()
        {
            if (Column.Field?.Kind == FieldKind.Flag)
            {
                return Value.ToLowerInvariant() switch
                {
                    "true" or "yes" or "1" => 1,
                    "false" or "no" or "0" => 0,
                    _ => throw Fault($"{Column.Name} is true or false"),
                };
            }

            var point = NumberText.Parse(Value, DecimalMark.Point);
            var comma = NumberText.Parse(Value, DecimalMark.Comma);
            return Value.Contains(',', StringComparison.Ordinal) && point is not null && comma is not null && point != comma
                ? throw Fault($"{NumberText.Ambiguity(Value)}; write it without a comma")
                : InColumnUnit(point ?? comma ?? throw Fault($"{Suggestion.Quote(Value)} is not a number"));
        }

        private double InColumnUnit(Amount amount) => (Column.Field?.Unit ?? Column.Input?.Unit ?? Unit.None) switch
        {
            var unit when amount.Unit is null || amount.Unit == unit => amount.Value,
            Unit.Age when !AgeIsTime => throw Fault($"{Column.Name} counts steps of wear here, not time, so it takes a bare number"),
            Unit.Periods or Unit.Age when Clock.Period(Study.Units) is { } period =>
                Digits.Round(Clock.Convert(amount, period.Unit!.Value) / period.Value, 13),
            var unit when unit != Unit.Periods && amount.Unit != Unit.Periods && Clock.IsTime(unit) => Clock.Convert(amount, unit),
            _ => throw Fault($"{Column.Name} takes a bare number"),
        };
    }
}
