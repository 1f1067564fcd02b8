namespace PmProd.Model;

/// <summary>A PM or a repair: how long it lasts and what it costs.</summary>
internal sealed class Downtime
{
    private const int LongestPeriods = 2_000_000;

    public Downtime(DistributionKey key, Machine machine, double startCost, double runningCost)
    {
        (StartCost, RunningCost) = (startCost, runningCost);
        var logSurvival = key.Of(machine).LogSurvival();
        List<double> lasts = [1];
        while (lasts.Count < LongestPeriods && Math.Exp(logSurvival(lasts.Count)) is > Accuracy.Negligible / 100 and var chance)
        {
            lasts.Add(Math.Min(chance, lasts[^1]));
        }

        Lasts = [.. lasts];
    }

    /// <summary>For k from 0, the chance of lasting more than k periods, as far as there is any.</summary>
    public double[] Lasts { get; }

    public double StartCost { get; }

    public double RunningCost { get; }

    /// <summary>The length that only one downtime in a hundred exceeds.</summary>
    /// <exception cref="ModelException">The downtime can last too long to tabulate.</exception>
    public static double Unusual(DistributionKey key, Machine machine)
    {
        var logSurvival = key.Of(machine).LogSurvival();
        return logSurvival(LongestPeriods) <= Math.Log(1e-9)
            ? Horizon.FirstAge(periods => logSurvival(periods) <= Math.Log(0.01))
            : throw new ModelException(
                key.Name, $"{key.Name} can last past the limit of {Phrase.Count(LongestPeriods)} periods; count time in longer periods, or narrow it");
    }
}
