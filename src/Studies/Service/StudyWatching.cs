using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PmProd.Studies;

internal static class StudyWatching
{
    private const int ShortestPauseMs = 25;
    private const int LongestPauseMs = 200;

    /// <summary>Long enough for a whole cluster to restart.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    /// <summary>A revision's status, from the one given until it is no longer running. Faults that may pass are waited out.</summary>
    public static async IAsyncEnumerable<StudyStatus> WatchAsync(
        this IStudyService service, StudyStatus status, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var watched = Stopwatch.StartNew();
        yield return status;
        while (status.State == StudyState.Running)
        {
            // Asks more often near the end, which is when a pause would keep the user waiting.
            var left = watched.Elapsed.TotalMilliseconds * (status.Total - status.Done) / Math.Max(1, status.Done);
            await Task.Delay((int)Math.Clamp(left / 4, ShortestPauseMs, LongestPauseMs), cancellation);
            yield return status = await PatientlyAsync(() => service.StatusAsync(StudyReference.Of(status), cancellation), cancellation);
        }
    }

    /// <summary>Repeats a request that is safe to repeat for as long as it fails in a way that may pass.</summary>
    public static async Task<T> PatientlyAsync<T>(Func<Task<T>> request, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1), cancellation))
        {
            try
            {
                return await request();
            }
            catch (ServiceException error) when (error.MayPass && waited.Elapsed < Patience)
            {
                // Asked again after the pause.
            }
        }
    }
}
