using PmProd.Model;
using PmProd.Model.Parameters;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>The chance that a life or a stop lasts each number of steps. Over a long range, each is the mean around its step.</summary>
internal sealed record TimeChances(string Label, int[] Periods, double[] Chances)
{
    private const int MostPoints = 300;
    private const double Rare = 1e-3;

    /// <param name="key">Which time.</param>
    /// <param name="canonical">The machine, in periods.</param>
    /// <param name="longest">The period in which the time ends for certain, if the machine sets one.</param>
    public static TimeChances Of(DistributionKey key, Machine canonical, double? longest = null)
    {
        var logSurvival = key.Of(canonical).LogSurvival();
        var last = (int)Math.Min(Outlasted(key.Of(canonical)), longest ?? double.PositiveInfinity);
        var periods = Thinning.Over(1, last, MostPoints, last);
        var stride = periods.Length > 1 ? periods[1] - periods[0] : 1;
        var chances = periods.Select(end => (Survival(Math.Max(0, end - stride)) - Survival(end)) / Math.Min(stride, end));
        return new TimeChances(key.Label, periods, [.. chances]);

        double Survival(int period) => period >= longest ? 0 : Math.Exp(logSurvival(period));
    }

    /// <summary>The first number of periods that the time rarely lasts beyond.</summary>
    private static int Outlasted(Distribution time)
    {
        var logSurvival = time.LogSurvival();
        var low = 1;
        var high = Limits.States;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = logSurvival(middle) <= Math.Log(Rare) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
