namespace PmProd.Client.Shell;

/// <summary>Says on standard error, ever less often, that work with no steps to count is still going on.</summary>
internal sealed class SlowWorkNotice : IDisposable
{
    private static readonly TimeSpan FirstAfter = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly ITimer timer;
    private TimeSpan due = FirstAfter;

    public SlowWorkNotice(Terminal terminal, TimeProvider? clock = null)
    {
        timer = (clock ?? TimeProvider.System).CreateTimer(_ => Show(terminal), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        timer.Change(due, Timeout.InfiniteTimeSpan);
    }

    public void Dispose() => timer.Dispose();

    private void Show(Terminal terminal)
    {
        terminal.Note($"Still working after {ProgressDisplay.Duration(due)}; Ctrl-C stops it.");
        var pause = due < LongestPause ? due : LongestPause;
        due += pause;
        timer.Change(pause, Timeout.InfiniteTimeSpan);
    }
}
