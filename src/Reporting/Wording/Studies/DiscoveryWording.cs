using PmProd.Analyses;
using PmProd.Analyses.Regions;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Studies;

internal static class DiscoveryWording
{
    public static Discovery Answer(DiscoveryFigures found, StudyWords words)
    {
        List<Box> boxes = [.. found.Regions.Select(region => Describe(region, found, words))];
        List<string> notes = [.. words.Notes(found.Rows)];
        if (found.Nulls > 0)
        {
            notes.Add($"In {Phrase.Count(found.Nulls, "scenario")} a result in the condition is null, which is not a number; "
                + "they count as not meeting it.");
        }

        var summary = Summary(words.Condition(found.Where), found.Matches, found.Rows.Used, boxes.FirstOrDefault());
        double? coverage = boxes.Count > 0 ? found.InAny.Hits / found.Matches : null;
        double? density = boxes.Count > 0 ? found.InAny.Density : null;
        return new Discovery(summary, found.Where, found.Matches, coverage, density, boxes, found.Rows, notes);
    }

    public static void Print(this Printout page, Discovery answer) =>
        page.Finding(answer.Summary, answer.Notes, answer.Boxes.Count == 0 ? null : () => PrintBoxes(page, answer));

    private static void PrintBoxes(Printout page, Discovery answer)
    {
        var each = answer.Boxes.Select(box => Row(box.Coverage, box.Density, Phrase.Count(box.Count), box.Where));
        var any = Row(answer.Coverage!.Value, answer.Density!.Value, "", "any of these");
        page.Table([["coverage", "density", "scenarios", "region"], .. answer.Boxes.Count > 1 ? each.Append(any) : each]);
        page.Line();
        page.Line("Coverage is the share of the matching scenarios that a region holds; density is the share of the region that matches.");

        static string[] Row(double coverage, double density, string count, string region) =>
            [Phrase.Percent(coverage), Phrase.Percent(density), count, region];
    }

    private static string Summary(string where, int matches, int used, Box? box)
    {
        var scenarios = Phrase.Count(used, "scenario");
        if (matches == 0 || matches == used)
        {
            return $"The condition {where} holds in {(matches == 0 ? "none" : "all")} of the {scenarios}, so no inputs set it apart.";
        }

        var holds = $"The condition {where} holds in {Phrase.Count(matches)} of {scenarios} ({Phrase.Percent((double)matches / used)})";
        return box is null
            ? $"{holds}, but no range of the inputs gathers them."
            : $"{holds}, above all when {box.Description}. That region has {Phrase.Percent(box.Coverage)} of them, and "
                + $"{Phrase.Percent(box.Density)} of it meets the condition.";
    }

    /// <summary>A region as limits on the inputs, in words and as a condition.</summary>
    private static Box Describe(Region region, DiscoveryFigures found, StudyWords words)
    {
        var sides = found.Axes.Zip(region.Inside, (axis, inside) => !inside.Contains(false) ? null
            : axis.Factor.Categories is null ? Range(axis, inside)
            : Categories(axis, inside)).OfType<Side>().ToList();
        return new Box(
            Phrase.List(sides.Select(side => $"{words.Name(side.Limit.Name)} is {side.Words}")),
            string.Join(" and ", sides.SelectMany(side => side.Comparisons)), [.. sides.Select(side => side.Limit)],
            region.Count, region.Matches, (double)region.Matches / found.Matches, (double)region.Matches / region.Count);
    }

    private static Side Range(Binning axis, bool[] inside)
    {
        var name = axis.Factor.Name;
        var first = Array.IndexOf(inside, true);
        var last = Array.LastIndexOf(inside, true);
        var min = first == 0 ? null : axis.Edges?[first] ?? axis.ValueOf(first).Number;
        var max = last == inside.Length - 1 ? null : axis.Edges?[last + 1] ?? axis.ValueOf(last).Number;
        var low = Sentence.Input(new InputValue(min, null));
        var high = Sentence.Input(new InputValue(max, null));
        var words = max is null ? $"at least {low}"
            : min is null ? $"{(axis.Edges is null ? "at most" : "below")} {high}"
            : min == max ? low : $"from {low} to {high}";
        string?[] comparisons =
        [
            min is null ? null : $"{name}>={Phrase.Exact(min.Value)}",
            max is null ? null : $"{name}{(axis.Edges is null ? "<=" : "<")}{Phrase.Exact(max.Value)}",
        ];
        var limit = new BoxLimit(name, axis.Factor.Label, min, max, null);
        return new Side(limit, words + Sentence.TimeUnit(axis.Factor, max ?? min), comparisons.OfType<string>());
    }

    private static Side Categories(Binning axis, bool[] inside)
    {
        var name = axis.Factor.Name;
        var values = Enumerable.Range(0, inside.Length).ToLookup(cell => inside[cell], cell => axis.ValueOf(cell).ToString());
        var kept = values[true].ToList();
        var dropped = values[false].ToList();
        return new Side(
            new BoxLimit(name, axis.Factor.Label, null, null, kept),
            kept.Count <= dropped.Count ? Phrase.List(kept, "or") : $"not {Phrase.List(dropped, "or")}",
            kept is [var only] ? [$"{name}=\"{only}\""] : dropped.Select(value => $"{name}!=\"{value}\""));
    }

    private sealed record Side(BoxLimit Limit, string Words, IEnumerable<string> Comparisons);
}
