using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Reads a <c>calendar</c>, and writes out what it repeats.</summary>
internal static class CalendarReader
{
    public const string Periods = "periods";
    public const string For = "for";
    public const string Pm = "pm";
    public const string Repeat = "repeat";
    public const string Of = "of";

    private static readonly NumberRange Counts = NumberRange.AtLeastOne with { Whole = true };
    private static readonly KeyPath[] Paths = [.. CalendarKey.EntryKeys.Select(key => new KeyPath(key))];
    private static readonly string[] Keys = [Periods, For, .. Paths.Select(path => path.Name), Pm, Repeat, Of];

    public static List<CalendarEntry> Read(Node node)
    {
        var items = node is ListNode { Items.Count: > 0 } list
            ? list.Items
            : throw node.Error("a calendar must be a list of entries, such as [{for: 5 days}, {for: 2 days, capacity: 0, demand: 0}]");
        List<CalendarEntry> entries = [];
        foreach (var item in items)
        {
            var map = item as MapNode
                ?? throw item.Error("an entry of calendar must be keys and values, such as {for: 8 h, capacity: 0}");
            var keys = map.Named("calendar key", Keys);
            var (times, once) = keys.ContainsKey(Repeat) || keys.ContainsKey(Of) ? ReadRepeat(item, keys) : (1, [ReadEntry(keys)]);
            if (entries.Count + (times * once.Count) is > Limits.CalendarPeriods and var count)
            {
                throw item.Error(CalendarKey.TooLong(count, "entries").Message);
            }

            entries.AddRange(Enumerable.Repeat(once, (int)times).SelectMany(repeated => repeated));
        }

        return entries;
    }

    private static (double Times, List<CalendarEntry> Entries) ReadRepeat(Node item, OrderedDictionary<string, Entry> keys) =>
        keys.Count == 2 && keys.TryGetValue(Repeat, out var times) && keys.TryGetValue(Of, out var entries)
            ? (NumberReader.Bare(Repeat, times.Value, Counts), Read(entries.Value))
            : throw item.Error("repeat goes with of and nothing else, as in {repeat: 5, of: [{for: 16 h}, {for: 8 h, capacity: 0}]}");

    private static CalendarEntry ReadEntry(OrderedDictionary<string, Entry> keys) => new()
    {
        Length = ReadLength(keys.GetValueOrDefault(Periods)?.Value, keys.GetValueOrDefault(For)?.Value),
        AllowsPm = !keys.TryGetValue(Pm, out var pm) || ReadFlag(pm.Value),
        Changes = Paths.Where(path => keys.ContainsKey(path.Name))
            .Aggregate(new Machine(), (changes, path) => SettingReader.Read(path, keys[path.Name].Value, changes).Apply(changes)),
    };

    private static Amount ReadLength(Node? periods, Node? time) => (periods, time) switch
    {
        (null, null) => new Amount(1),
        (_, null) => new Amount(NumberReader.Bare(Periods, periods, Counts)),
        (null, _) => NumberReader.Time(For, time),
        _ => throw time.Error("periods and for say the same thing; give only one"),
    };

    private static bool ReadFlag(Node node) => (node as TextNode)?.Text.ToLowerInvariant() switch
    {
        "true" or "yes" => true,
        "false" or "no" => false,
        _ => throw node.Error("pm must be true or false: whether a PM may start in this entry"),
    };
}
