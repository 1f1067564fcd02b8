using PmProd.Model.Parameters;
using PmProd.Model.Solving;

namespace PmProd.Model.Dynamics;

/// <summary>A PM or a repair: how long it lasts, and how much of the wear it takes back. Its costs stand in the calendar.</summary>
/// <param name="logSurvival">The function k => ln Pr(it lasts more than k periods).</param>
/// <param name="restores">The share of the wear that the work takes back.</param>
internal sealed class Stop(Func<double, double> logSurvival, double restores)
{
    public double Restores { get; } = restores;

    /// <summary>For k from 0, the chance of lasting more than k periods, as far as there is any.</summary>
    public double[] Lasts => field ??= Tabulate();

    public double MeanPeriods => Lasts.Sum();

    public double MeanSquarePeriods => Lasts.Select((chance, periods) => ((2.0 * periods) + 1) * chance).Sum();

    /// <summary>The level that the work leaves, from the level at which it began.</summary>
    public RestoredLevel Restored(int level)
    {
        var left = Math.Round((1 - Restores) * level, 12);
        var below = (int)left;
        return new RestoredLevel(below, left - below);
    }

    private double[] Tabulate()
    {
        List<double> lasts = [1];
        while (lasts.Count < Limits.StopPeriods)
        {
            var chance = Math.Exp(logSurvival(lasts.Count));
            if (!(chance > Accuracy.Negligible / 100))
            {
                break;
            }

            lasts.Add(Math.Min(chance, lasts[^1]));
        }

        return [.. lasts];
    }
}

/// <summary>Level <paramref name="Low"/>, or with a chance of <paramref name="Higher"/> the one above it.</summary>
internal readonly record struct RestoredLevel(int Low, double Higher)
{
    public int High => Higher > 0 ? Low + 1 : Low;
}
