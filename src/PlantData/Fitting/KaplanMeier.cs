namespace PmProd.Model;

/// <summary>The share that lasts beyond a time, with its confidence interval.</summary>
internal sealed record SurvivalStep(double Time, double Survival, double Low, double High);

/// <summary>
/// The survival curve that the data shows without any model: S(t) is the product of 1 - ends / at risk, over all times up to t.
/// </summary>
internal static class KaplanMeier
{
    /// <summary>A step for each time at which some ended. Intervals are Greenwood's, on the scale of ln(-ln S), at z deviations.</summary>
    public static IEnumerable<SurvivalStep> Steps(TimeSample sample, double z)
    {
        var atRisk = sample.Count - sample.Entries.Values.Sum();
        var (survival, variance) = (1.0, 0.0);
        foreach (var time in sample.Ends.Keys.Union(sample.CutShort.Keys).Union(sample.Entries.Keys).Order())
        {
            // One that enters at this time is not yet at risk, and one that is cut short still is.
            if (sample.Ends.TryGetValue(time, out var ends))
            {
                survival *= 1 - (ends / atRisk);
                variance += ends / (atRisk * (atRisk - ends));
                var spread = survival > 0 ? Math.Exp(z * Math.Sqrt(variance) / -Math.Log(survival)) : 1;
                yield return new SurvivalStep(time, survival, Math.Pow(survival, spread), Math.Pow(survival, 1 / spread));
            }

            atRisk += sample.Entries.GetValueOrDefault(time) - ends - sample.CutShort.GetValueOrDefault(time);
        }
    }
}
