namespace PmProd.Grains.Storage;

/// <summary>
/// When long work looks at its record, and when it writes its progress there. On a data folder that is how other processes see it.
/// In a cluster they ask its grain, and a storage account may keep and bill every version of a blob, so writes are few.
/// </summary>
internal sealed class Checkpoints(bool isRemote, TimeProvider? clock = null)
{
    private const double ShortestSeconds = 5;
    private const double LongestSeconds = 60;

    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private readonly long started = (clock ?? TimeProvider.System).GetTimestamp();
    private double dueAt = ShortestSeconds;

    public TimeSpan LookEvery => TimeSpan.FromMilliseconds(isRemote ? 1_000 : 250);

    /// <summary>Whether to write now. A lost coordinator's successor has at most a quarter of the work to count again.</summary>
    public bool TakeIfDue()
    {
        var seconds = clock.GetElapsedTime(started).TotalSeconds;
        if (isRemote && seconds < dueAt)
        {
            return false;
        }

        dueAt = seconds + Math.Clamp(seconds / 4, ShortestSeconds, LongestSeconds);
        return true;
    }
}
