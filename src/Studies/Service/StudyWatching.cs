using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PmProd.Studies.Service;

internal static class StudyWatching
{
    private const int ShortestPauseMs = 25;
    private const int LongestPauseMs = 200;

    /// <summary>Long enough for a whole cluster to restart.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromSeconds(4);

    /// <summary>A revision's status, from the one given until it is no longer running. Faults that may pass are waited out.</summary>
    public static async IAsyncEnumerable<StudyStatus> WatchAsync(
        this IStudyService service, StudyStatus status, [EnumeratorCancellation] CancellationToken cancellation,
        Action<string>? warn = null)
    {
        var watched = Stopwatch.StartNew();
        yield return status;
        while (status.State == StudyState.Running)
        {
            // Asks more often near the end, which is when a pause would keep the user waiting.
            var left = watched.Elapsed.TotalMilliseconds * (status.Total - status.Done) / Math.Max(1, status.Done);
            await Task.Delay((int)Math.Clamp(left / 4, ShortestPauseMs, LongestPauseMs), cancellation);
            status = await PatientlyAsync(() => service.StatusAsync(StudyReference.Of(status), cancellation), cancellation, warn);
            yield return status;
        }
    }

    /// <summary>Repeats a request that is safe to repeat for as long as it fails in a way that may pass.</summary>
    /// <param name="request">The request.</param>
    /// <param name="cancellation">Ends the waiting.</param>
    /// <param name="warn">Is told why a request failed, unless the last one failed for the same reason.</param>
    public static async Task<T> PatientlyAsync<T>(Func<Task<T>> request, CancellationToken cancellation, Action<string>? warn = null)
    {
        var waited = Stopwatch.StartNew();
        string? lastCause = null;
        for (var failures = 1; ; failures++)
        {
            try
            {
                return await request();
            }
            catch (ServiceException error) when (error.MayPass && waited.Elapsed < Patience)
            {
                if (error.Message != lastCause)
                {
                    warn?.Invoke($"{error.Message.TrimEnd('.')} (retrying for up to {Patience.TotalMinutes} minutes)");
                }

                lastCause = error.Message;
                await Task.Delay(Backoff.Doubled(FirstRetry, failures, SlowestRetry), cancellation);
            }
        }
    }
}
