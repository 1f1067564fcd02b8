namespace PmProd.PlantData.Logs.Results;

/// <summary>Why a row did not count as it stands.</summary>
internal enum RowFate
{
    // Joined to another row.
    Split,
    Overlapping,
    Restart,
    Summed,

    // Left out.
    Repeated,
    Cancelled,
    NotCarriedOut,
    Future,
    OutsideWindow,
    Filtered,
    PassedOver,
    Summary,
    NoTime,
    NoItems,
    NoValue,
    Stray,
}

/// <summary>The rows that met one fate.</summary>
/// <param name="Fate">Why.</param>
/// <param name="Lines">Their lines in the file, in no order.</param>
internal sealed record RowGroup(RowFate Fate, IReadOnlyList<int> Lines)
{
    public bool IsJoined => Fate <= RowFate.Summed;
}

/// <summary>What became of a log's rows. Each row that was read is used, joined to another or dropped.</summary>
internal sealed class RowAccount
{
    private readonly SortedDictionary<RowFate, List<int>> lines = [];

    public int Read { get; set; }

    public IEnumerable<RowGroup> Groups => lines.Select(each => new RowGroup(each.Key, each.Value));

    public int Joined => Groups.Where(group => group.IsJoined).Sum(group => group.Lines.Count);

    public int Dropped => Groups.Where(group => !group.IsJoined).Sum(group => group.Lines.Count);

    public int Used => Read - Joined - Dropped;

    public void Add(RowFate fate, int line)
    {
        lines.TryAdd(fate, []);
        lines[fate].Add(line);
    }

    /// <summary>Takes out of a list what matches, and enters it under a fate.</summary>
    public void Remove<T>(List<T> items, RowFate fate, Predicate<T> matches, Func<T, int> lineOf) => items.RemoveAll(item =>
    {
        var isOut = matches(item);
        if (isOut)
        {
            Add(fate, lineOf(item));
        }

        return isOut;
    });
}
