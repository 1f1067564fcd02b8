using MathNet.Numerics;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Model.Grids;

/// <summary>Cuts a time into periods without changing its mean, where rounding up would add half a period to it.</summary>
internal static class Durations
{
    // A stop's table ends where it is this unlikely to go on. The mean of what is cut off goes to the rest.
    private const double LogNegligible = -16;
    private const int LongestTable = 100_000;

    // Past this many periods, rounding up adds half a period to any smooth time.
    private const int LongestSum = 400;

    /// <summary>The mean of a time whose fields are bare periods, taken as a real number.</summary>
    public static double Mean(Distribution time) => time.Type.Name switch
    {
        "weibull" => time["mean"] ?? time["scale"] * SpecialFunctions.Gamma(1 + (1 / time["shape"]!.Value)),
        "gamma" => time["mean"] ?? time["scale"] * time["shape"],
        "lognormal" => time["median"] * Math.Exp(Math.Pow(time["sigma"]!.Value, 2) / 2),
        "uniform" => (time["min"] + time["max"]) / 2,
        "table" => time.Probabilities.Select((chance, k) => chance * (k + 1)).Sum(),
        _ => time["mean"] ?? time["value"],
    } / (time["step"] ?? 1) ?? double.NaN;

    /// <summary>The mean of a continuous time that is rounded up to whole periods.</summary>
    public static double RoundedUpMean(Distribution time)
    {
        var logSurvival = time.LogSurvival();
        return logSurvival(LongestSum) > LogNegligible
            ? Math.Max(Mean(time) + 0.5, Enumerable.Range(0, LongestSum).Sum(k => Math.Exp(logSurvival(k))))
            : Enumerable.Range(0, LongestSum).Select(k => logSurvival(k)).TakeWhile(log => log > 2 * LogNegligible).Sum(Math.Exp);
    }

    /// <summary>A time with its fields as real numbers of periods, which need not be whole where its type says so.</summary>
    public static Distribution InRealPeriods(string key, Distribution time, Amount? period)
    {
        var counted = time.HasUnits
            ? time.Counted((field, amount) => Clock.ToPeriods($"{key}.{field.Name}", amount, period, NumberRange.Positive))
            : time;
        return counted["min"] > counted["max"]
            ? throw new ModelException($"{key}.min", $"{key}.min is above {key}.max, but must be at most that")
            : counted;
    }

    /// <summary>The time in whole periods, with the mean that it had. That mean must be at least one period.</summary>
    public static Distribution KeepingMean(DistributionKey key, Machine machine, Amount period)
    {
        var time = InRealPeriods(key.Name, key.Of(machine), period);
        if (time.Type == DistributionTypes.Geometric || time.Type == DistributionTypes.Exponential)
        {
            return Distribution.Geometric(Math.Max(1, Mean(time)));
        }

        if (time.Type == DistributionTypes.Fixed && time["value"] is { } value && double.IsInteger(value))
        {
            return time;
        }

        return key == ModelKeys.Life && time.Type.IsContinuous ? Shortened(time) : Split(key, time);
    }

    // A life keeps its type, and so its whole tail. A longer step shortens it by as much as rounding up adds.
    private static Distribution Shortened(Distribution life)
    {
        var mean = Mean(life);
        var step = mean / Math.Max(mean - 0.5, 0.5);
        for (var pass = 0; pass < 3; pass++)
        {
            step *= (RoundedUpMean(life.With("step", step)) - 0.5) / Math.Max(mean - 0.5, 0.5);
        }

        return life.With("step", Digits.Round(step, 12));
    }

    // A length between two whole periods is split between them, so it outlasts k with the mean of its survival from k to k + 1.
    // Nothing lasts under one period, and the chances of lasting longer give back what that adds.
    private static Distribution Split(DistributionKey key, Distribution time)
    {
        var outlasts = MeanSurvival(time);
        List<double> lasts = [1];
        for (var chance = outlasts(1); Math.Log(chance) > LogNegligible; chance = outlasts(lasts.Count))
        {
            lasts.Add(lasts.Count < LongestTable
                ? chance
                : throw new ModelException(
                    key.Name,
                    $"{key.Name} can last past the limit of {Phrase.Count(LongestTable)} periods; narrow it, or set a longer period"));
        }

        var scale = lasts.Count == 1 ? 0 : Math.Max(0, Mean(time) - 1) / (lasts.Sum() - 1);
        double Lasts(int k) => k == 0 ? 1 : k < lasts.Count ? Math.Min(1, lasts[k] * scale) : 0;
        return Distribution.Table(Enumerable.Range(0, lasts.Count).Select(k => Math.Max(0, Math.Round(Lasts(k) - Lasts(k + 1), 14))));
    }

    private static Func<int, double> MeanSurvival(Distribution time)
    {
        if (time.Type.IsContinuous)
        {
            const int Slices = 8;
            var logSurvival = time.LogSurvival();
            var isSharp = logSurvival(Mean(time) + 1) < LogNegligible;
            var slices = isSharp ? 32 * Slices : Slices;
            return k => Enumerable.Range(0, slices).Average(slice => Math.Exp(logSurvival(k + ((slice + 0.5) / slices))));
        }

        var min = time["min"] ?? time["value"]!.Value;
        var max = time["max"] ?? min;
        double Excess(double x) => x >= max ? 0 : x <= min ? ((min + max) / 2) - x : (max - x) * (max - x) / (2 * (max - min));
        return k => Excess(k) - Excess(k + 1);
    }
}
