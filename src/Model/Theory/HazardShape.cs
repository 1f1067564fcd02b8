using PmProd.Model.Parameters;

namespace PmProd.Model.Theory;

/// <summary>
/// Compares the per-period hazards of discretised distributions, which is what the theorems' conditions are about.
/// Each test gives the first period at which it fails, or null if it holds.
/// </summary>
internal static class HazardShape
{
    // Every period is looked at up to here, or to a table's end. Past it only smooth formulas go on, and steps of 1% serve.
    private const int Dense = 4096;

    /// <summary>Where the hazard first falls, among the periods before <paramref name="end"/>.</summary>
    public static int? FirstFall(Distribution time, int end)
    {
        var rate = Rate(time);
        var highest = 0.0;
        return First(end, [time], period =>
        {
            var now = rate(period);
            highest = Math.Max(highest, now.Low);
            return highest > now.High;
        });
    }

    public static int? FirstRise(Distribution time)
    {
        var rate = Rate(time);
        var lowest = double.PositiveInfinity;
        return First(Limits.States, [time], period =>
        {
            var now = rate(period);
            lowest = Math.Min(lowest, now.High);
            return lowest < now.Low;
        });
    }

    /// <summary>Where <paramref name="time"/> is first less likely to end than <paramref name="other"/>.</summary>
    public static int? FirstSlower(Distribution time, Distribution other)
    {
        var rate = Rate(time);
        var otherRate = Rate(other);
        return First(Limits.States, [time, other], period => rate(period).High < otherRate(period).Low);
    }

    private static int? First(int end, Distribution[] times, Func<int, bool> fails)
    {
        var dense = times.Max(time => Math.Max(Dense, time.Probabilities.Length));
        var survivals = times.Select(time => time.LogSurvival()).ToArray();

        // A uniform or fixed time changes its hazard abruptly, at periods that long steps would pass over.
        var corners = times.SelectMany(time => new[] { time["min"], time["max"], time["value"] }).OfType<double>()
            .Select(length => (int)length - 1).ToList();
        for (var period = 0; period < end && survivals.All(survival => double.IsFinite(survival(period)));)
        {
            if (fails(period))
            {
                return period;
            }

            period = period < dense ? period + 1 : corners.Where(corner => corner > period).Append(period + (period / 100)).Min();
        }

        return null;
    }

    /// <summary>Bounds on -ln(1 - hazard), which rises with the hazard and does not round to 1. They allow for rounding.</summary>
    private static Func<int, (double Low, double High)> Rate(Distribution time)
    {
        var survival = time.LogSurvival();
        return period =>
        {
            var now = survival(period);
            var next = survival(period + 1);
            var slack = double.IsFinite(next) ? 1e-14 - (1e-12 * next) : 0;
            return (now - next - slack, now - next + slack);
        };
    }
}
