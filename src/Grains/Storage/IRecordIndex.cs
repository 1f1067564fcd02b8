namespace PmProd.Grains.Storage;

/// <summary>What Orleans's grain storage lacks: listing keys, and removing many records at once.</summary>
internal interface IRecordIndex
{
    IAsyncEnumerable<string> KeysAsync(RecordKind kind, string prefix, CancellationToken cancellation);

    /// <summary>Removes the records whatever their version, and gives their space back. Absent ones are skipped.</summary>
    Task RemoveAsync(RecordKind kind, IReadOnlyList<string> keys, CancellationToken cancellation);
}
