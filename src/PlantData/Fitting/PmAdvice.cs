namespace PmProd.PlantData.Fitting;

/// <summary>Two fits that are about as good, but lead to different PM ages. An age is null where PM would not pay.</summary>
internal sealed record RivalFit(Fit Fit, double CostRatio, double? BestFitsAge, double? Age);

/// <summary>
/// What a life implies for PM in the simplest model, age replacement: PM at age T costs (r S(T) + 1 - S(T)) / ∫S per unit of
/// time, where r is a PM's cost over a failure's. It serves only to tell whether the choice between two fits matters.
/// </summary>
internal static class PmAdvice
{
    private const int Ages = 600;
    private const double LeastSaving = 0.01;

    private static readonly double[] CostRatios = [0.25, 0.5, 0.1];

    /// <summary>The fits within 2 of the best AIC whose PM age differs from the best fit's by more than a quarter.</summary>
    public static List<RivalFit> Rivals(IReadOnlyList<Fit> fits, double typicalLife)
    {
        static bool Differ(RivalFit rival) => (rival.BestFitsAge, rival.Age) switch
        {
            ({ } one, { } other) => Math.Max(one, other) > 1.25 * Math.Min(one, other),
            (var one, var other) => one != other,
        };

        RivalFit? Rival(Fit fit) => CostRatios
            .Select(ratio => new RivalFit(fit, ratio, BestAge(fits[0], ratio, typicalLife), BestAge(fit, ratio, typicalLife)))
            .FirstOrDefault(Differ);
        return [.. fits.Skip(1).Where(fit => fit.IsUsable && fit.Aic < fits[0].Aic + 2).Select(Rival).OfType<RivalFit>()];
    }

    /// <summary>The age by which half of the machines that last so long have had a PM; null if most never do.</summary>
    public static double? Practised(IEnumerable<LoggedTime> lives)
    {
        // Failures hide the PMs that were due later, so they count here as times cut short.
        var untilPm = TimeSample.Of(lives.Select(
            life => life with { Ending = life.Ending == Ending.Pm ? Ending.Ended : Ending.CutShort, LastGood = life.Time }));
        return KaplanMeier.Steps(untilPm, z: 0).FirstOrDefault(step => step.Survival <= 0.5 + 1e-12)?.Time;
    }

    private static double? BestAge(Fit fit, double ratio, double typicalLife)
    {
        var logSurvival = fit.Distribution.LogSurvival();
        var costs = new List<(double Age, double Cost)>();
        var age = 0.0;
        var survival = 1.0;
        var uptime = 0.0;
        for (var i = 0; i <= Ages; i++)
        {
            var next = typicalLife * Math.Pow(10, (6.0 * i / Ages) - 3);
            var left = Math.Exp(logSurvival(next));
            uptime += (next - age) * (survival + left) / 2;
            age = next;
            survival = left;
            costs.Add((age, ((ratio * survival) + 1 - survival) / uptime));
        }

        var best = costs.MinBy(each => each.Cost);
        return best.Cost < (1 - LeastSaving) * costs[^1].Cost ? best.Age : null;
    }
}
