using System.Diagnostics;

namespace PmProd.Grains.Scenarios;

/// <summary>
/// Holds the results of quick solves for a moment, and reports them together. They then share a commit, and the solver and Orleans
/// each run for a while with their own code in the processor's caches. Its owner does the locking.
/// </summary>
internal sealed class FinishedSolves
{
    private static readonly TimeSpan LongestHold = TimeSpan.FromMilliseconds(20);

    private readonly List<Action> reports = [];
    private long firstStarted;

    /// <summary>The hold counts from the solve's start, so a slow one is not held at all.</summary>
    public void Add(Action report, long started)
    {
        firstStarted = reports.Count == 0 ? started : Math.Min(firstStarted, started);
        reports.Add(report);
    }

    /// <summary>New solves come only as results are reported, so none is held once the queue runs low.</summary>
    public void ReportIfDue(int solvesWaiting)
    {
        if (reports.Count >= solvesWaiting || Stopwatch.GetElapsedTime(firstStarted) >= LongestHold)
        {
            reports.ForEach(report => report());
            reports.Clear();
        }
    }
}
