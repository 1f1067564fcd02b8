using System.Collections.Concurrent;

namespace PmProd.Soak;

/// <summary>How often each thing happened.</summary>
internal sealed class Tally
{
    public const string Studies = "studies completed";
    public const string RowsCompared = "rows compared";
    public const string RowsDiffering = "rows that differ";

    private readonly ConcurrentDictionary<string, int> counts = [];

    public int this[string what] => counts.GetValueOrDefault(what);

    public void Add(string what, int count = 1) => counts.AddOrUpdate(what, count, (_, earlier) => earlier + count);

    public override string ToString() =>
        string.Join('\n', counts.OrderBy(count => count.Key, StringComparer.Ordinal).Select(count => $"{count.Value,8}  {count.Key}"));
}
