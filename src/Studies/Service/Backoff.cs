namespace PmProd.Studies.Service;

/// <summary>How often to try something, with pauses that double up to a limit.</summary>
internal sealed record Backoff(int MostTries, TimeSpan FirstPause, TimeSpan LongestPause)
{
    /// <summary>Up to a quarter is left to chance, so that those who failed together do not return together.</summary>
    public static TimeSpan Doubled(TimeSpan first, int failures, TimeSpan longest)
    {
        var doubled = first.TotalSeconds * Math.Pow(2, failures - 1);
        return TimeSpan.FromSeconds(Math.Min(doubled, longest.TotalSeconds) * (1 - (Random.Shared.NextDouble() / 4)));
    }

    public TimeSpan PauseAfter(int failures) => Doubled(FirstPause, failures, LongestPause);
}
