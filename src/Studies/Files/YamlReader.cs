using System.Text.RegularExpressions;
using PmProd.PlantData.Tables;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PmProd.Studies.Files;

/// <summary>
/// Reads YAML, and so JSON, into nodes that know their line. Size and depth are counted as if aliases were expanded,
/// but an alias only shares its node, so a file built to explode is refused before it costs anything.
/// </summary>
internal sealed partial class YamlReader
{
    private readonly Dictionary<AnchorName, (Node Node, long Size, int Depth)> anchors = [];
    private readonly string text;
    private readonly Func<long, Place> placeOf;
    private readonly Parser parser;
    private readonly HashSet<long> tabbedLines;
    private long size;
    private int deepest;
    private long? openBracket;

    private YamlReader(string text, Func<long, Place> placeOf)
    {
        // Web pages leave no-break spaces and code fences, and old editors an end-of-file mark.
        var tidy = Letters.Composed(text.TrimStart('\uFEFF').TrimEnd('\u001A', '\0')).ReplaceLineEndings("\n");
        this.text = FenceOrComment().Replace(tidy, "");
        this.placeOf = placeOf;
        parser = new Parser(new StringReader(this.text));
        tabbedLines = [.. this.text.Split('\n').Index().Where(line => TabIndented().IsMatch(line.Item)).Select(line => line.Index + 1L)];
    }

    public static Node ReadFile(string text, string source) => new YamlReader(text, line => new Place(source, (int)line)).ReadDocument();

    /// <summary>Reads a value that stands in an option or a cell.</summary>
    public static Node ReadValue(string text, Place place) => new YamlReader(text, _ => place).ReadDocument();

    private Node ReadDocument()
    {
        try
        {
            parser.Consume<StreamStart>();
            Node? document = null;
            while (parser.TryConsume<DocumentStart>(out _))
            {
                var node = ReadNode(0);
                if (node is not TextNode { Text: "" })
                {
                    document = document is null ? node : throw node.Error("a second document starts here, but a file holds one study");
                }

                parser.Consume<DocumentEnd>();
            }

            return document ?? new TextNode(placeOf(1), "");
        }
        catch (YamlException error)
        {
            throw Malformed(error.Start.Line, Math.Max(error.Start.Line, error.End.Line), error.Message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner reports some unclosed brackets and bad escapes this way.
            var line = parser.Current?.End.Line ?? 1;
            throw Malformed(line, line, "a bracket, a quote or an escape here is not closed or not valid");
        }
    }

    private InputException Malformed(long from, long to, string cause)
    {
        var last = cause.Contains(" tab ", StringComparison.Ordinal) ? long.MaxValue : to + 1;
        var isJson = text.AsSpan().TrimStart().StartsWith("{");
        var tabbed = isJson ? 0 : tabbedLines.Where(line => line >= from && line <= last).DefaultIfEmpty().Min();
        return tabbed > 0 ? TabError(tabbed)
            : !isJson && openBracket < from
                ? placeOf(openBracket.Value).Error($"not valid YAML: a bracket opens here and is not closed by line {from}")
            : placeOf(from).Error($"not valid YAML or JSON: {cause.TrimEnd('.')}");
    }

    private InputException TabError(long line) => placeOf(line).Error("this line is indented with a tab; YAML needs spaces");

    private Node ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            var place = placeOf(alias.Start.Line);
            var shared = anchors.TryGetValue(alias.Value, out var found)
                ? found
                : throw place.Error($"no anchor &{alias.Value} comes before this alias");
            Count(place, shared.Size, depth + shared.Depth);
            return shared.Node;
        }

        var start = parser.Consume<NodeEvent>();
        var here = placeOf(start.Start.Line);
        var sizeBefore = size;
        var deepestBefore = deepest;
        var outerBracket = openBracket;
        openBracket = start is SequenceStart { Style: SequenceStyle.Flow } or MappingStart { Style: MappingStyle.Flow }
            ? start.Start.Line
            : openBracket;
        deepest = 0;
        Count(here, 1 + ((start as Scalar)?.Value.Length ?? 0), start is Scalar ? depth : depth + 1);
        Node node = start switch
        {
            Scalar scalar =>
                new TextNode(here, scalar.Style == ScalarStyle.Literal || scalar.Value.Contains('\n') ? scalar.Value : scalar.Value.Trim()),
            SequenceStart => ReadList(here, depth + 1),
            _ => ReadMap(here, depth + 1, ((MappingStart)start).Style == MappingStyle.Flow),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, size - sizeBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        openBracket = outerBracket;
        return node;
    }

    private void Count(Place place, long added, int depth)
    {
        size += added;
        deepest = Math.Max(deepest, depth);
        if (depth > StudyLimits.FileDepth)
        {
            throw place.Error($"nested more than {StudyLimits.FileDepth} levels deep, the limit for a study file");
        }

        if (size > StudyLimits.FileBytes)
        {
            throw place.Error($"larger than {StudyLimits.FileMegabytes} MB once its aliases are expanded, the limit for a study file");
        }
    }

    private ListNode ReadList(Place place, int depth)
    {
        var items = new List<Node>();
        var hasSpacedComma = false;
        var hasSplitNumber = false;
        var hasLeadingZero = false;
        for (Scalar? previous = null; !parser.TryConsume<SequenceEnd>(out _);)
        {
            var current = parser.Current as Scalar;
            items.Add(ReadNode(depth));
            if (ContinuesNumber(previous, current))
            {
                items[^2] = (TextNode)items[^2] with { TouchesComma = true };
                items[^1] = (TextNode)items[^1] with { TouchesComma = true };
                hasSplitNumber = true;
                hasLeadingZero |= current!.Value is ['0', >= '0' and <= '9', ..];
            }
            else
            {
                hasSpacedComma |= previous is not null && current?.Start.Line == previous.End.Line
                    && current.Start.Index > previous.End.Index + 1;
            }

            previous = current;
        }

        // [1,2,3] is a list typed tightly, but in [1,5, 2,5] or [0,05] the commas cannot all be separators.
        return hasLeadingZero || (hasSplitNumber && hasSpacedComma)
            ? throw place.Error($"this list is ambiguous. {TextNode.CommaAdvice}")
            : new ListNode(place, items);
    }

    private MapNode ReadMap(Place place, int depth, bool isFlow)
    {
        var entries = new List<Entry>();
        var merged = new List<Entry>();
        for (Scalar? previous = null; !parser.TryConsume<MappingEnd>(out _);)
        {
            var keyEvent = parser.Current as Scalar;
            var line = parser.Current!.Start.Line;
            if (!isFlow && tabbedLines.Contains(line))
            {
                throw TabError(line);
            }

            var key = ReadNode(depth) as TextNode ?? throw placeOf(line).Error("a key must be a word, not a list or a map");
            var valueEvent = parser.Current as Scalar;
            var value = ReadNode(depth);
            if (key.Text == "<<")
            {
                merged.AddRange(((value as ListNode)?.Items ?? [value]).SelectMany(Mergeable));
            }
            else if (value is TextNode { Text: "" } && ContinuesNumber(previous, keyEvent)
                && entries is [.., { Value: TextNode whole } last])
            {
                // In {shape: 1,5} YAML sees a key 5 with no value.
                entries[^1] = last with { Value = whole with { Text = $"{whole.Text},{key.Text}" } };
            }
            else
            {
                // In {shape:4} it sees one long key.
                entries.Add(value is TextNode { Text: "" } && key.Text.Split(':', 2) is [var name, var rest]
                    ? new Entry(name, key.Place, key with { Text = rest })
                    : new Entry(key.Text, key.Place, value));
            }

            previous = valueEvent is { Value: "" } ? keyEvent : valueEvent;
        }

        return new MapNode(place, entries) { Merged = merged };
    }

    private static IEnumerable<Entry> Mergeable(Node node) =>
        node is MapNode map ? map.Entries.Concat(map.Merged) : throw node.Error("<< can only merge maps");

    private static bool ContinuesNumber(Scalar? before, Scalar? after) =>
        before is { Style: ScalarStyle.Plain, Value: [.., >= '0' and <= '9'] }
            && after is { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9', ..] }
        && after.Start.Index == before.End.Index + 1 && !after.Value.Contains('.');

    [GeneratedRegex(@"^(```|[ \t]*//).*", RegexOptions.Multiline)]
    private static partial Regex FenceOrComment();

    [GeneratedRegex(@"^ *\t\s*[^\s#]")]
    private static partial Regex TabIndented();
}
