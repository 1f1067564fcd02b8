using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Turns a box of cells into limits on the inputs, in words and as a condition.</summary>
internal static class BoxWording
{
    public static Box Describe(Binning[] axes, bool[][] box, int count, int hits, int allHits)
    {
        var sides = axes.Zip(box).Where(side => side.Second.Contains(false))
            .Select(
                side =>
                    side.First.Factor.Categories is null ? Range(side.First, side.Second) : Categories(side.First, side.Second)).ToList();
        return new Box(
            Phrase.List(sides.Select(side => side.Words)), string.Join(" and ", sides.SelectMany(side => side.Comparisons)),
            [.. sides.Select(side => side.Limit)], count, hits, (double)hits / allHits, (double)hits / count);
    }

    private static Side Range(Binning axis, bool[] inside)
    {
        var (name, first, last) = (axis.Factor.Name, Array.IndexOf(inside, true), Array.LastIndexOf(inside, true));
        var min = first == 0 ? null : axis.Edges?[first] ?? axis.ValueOf(first).Number;
        var max = last == inside.Length - 1 ? null : axis.Edges?[last + 1] ?? axis.ValueOf(last).Number;
        var (low, high) = (Sentence.Input(new InputValue(min, null)), Sentence.Input(new InputValue(max, null)));
        var words = max is null ? $"at least {low}"
            : min is null ? $"{(axis.Edges is null ? "at most" : "below")} {high}"
            : min == max ? low : $"from {low} to {high}";
        string?[] comparisons =
        [
            min is null ? null : $"{name}>={Phrase.Exact(min.Value)}",
            max is null ? null : $"{name}{(axis.Edges is null ? "<=" : "<")}{Phrase.Exact(max.Value)}",
        ];
        return new Side(
            new BoxLimit(name, axis.Factor.Label, min, max, null),
            $"{name} is {words}{Sentence.TimeUnit(axis.Factor, max ?? min)}",
            comparisons.OfType<string>());
    }

    private static Side Categories(Binning axis, bool[] inside)
    {
        var name = axis.Factor.Name;
        var values = Enumerable.Range(0, inside.Length).ToLookup(cell => inside[cell], cell => axis.ValueOf(cell).ToString());
        var (kept, dropped) = (values[true].ToList(), values[false].ToList());
        return new Side(
            new BoxLimit(name, axis.Factor.Label, null, null, kept),
            kept.Count <= dropped.Count ? $"{name} is {Phrase.List(kept, "or")}" : $"{name} is not {Phrase.List(dropped, "or")}",
            kept is [var only] ? [$"{name}=\"{only}\""] : dropped.Select(value => $"{name}!=\"{value}\""));
    }

    private sealed record Side(BoxLimit Limit, string Words, IEnumerable<string> Comparisons);
}
