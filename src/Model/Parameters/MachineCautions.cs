using PmProd.Model.Grids;

namespace PmProd.Model.Parameters;

/// <summary>What the user should know about how a machine was described. The texts hold no figures, so a study can count them.</summary>
internal static class MachineCautions
{
    private const double NotableRounding = 1.05;
    private const double GrossRounding = 2;
    private const double ImplausibleInterest = 0.5;
    private const double SkewedDeviations = 2;

    public static IEnumerable<string> About(Machine machine)
    {
        var canonical = machine.Canonical();
        var lot = ModelKeys.Lot.Of(canonical);
        var source = canonical.Source;
        var automatic = source?.Automatic ?? GridParts.None;
        var demands = canonical.Calendar?.Select(entry => entry.RandomDemand is null ? entry.Demand ?? canonical.Demand : null);
        if (!automatic.HasFlag(GridParts.Lot) && (demands ?? [canonical.Demand]).Any(demand => !MachineRules.IsMultiple(demand ?? 0, lot)))
        {
            yield return "Demand is not a multiple of lot, so it is split between the two nearest counts of lots, which makes it a little "
                + "random. Set a lot that divides it.";
        }

        if (!automatic.HasFlag(GridParts.Lot) && source is not null && GridFit.RoundsStock(source, lot))
        {
            yield return "A stock level that was given is not a multiple of lot, and was rounded to the nearest lot.";
        }

        if (GridFit.ReplacesNormal(canonical) && GridFit.DeviationsInStop(canonical.RandomDemand!, canonical) < SkewedDeviations)
        {
            yield return "Demand varies so much that a normal would often be below 0 in a period. A gamma with the same mean and "
                + "deviation stands in for it, which has more large demands. Give type: gamma to say that this is meant.";
        }

        if (source is { Condition: not null, MaxAge: not null })
        {
            yield return "max_age is not used: a machine with a condition has levels, and no age.";
        }

        if (canonical.PeriodHours is not { } hours)
        {
            yield break;
        }

        foreach (var key in automatic.HasFlag(GridParts.Period) ? [] : ModelKeys.All.OfType<DistributionKey>())
        {
            if (Rounding(key, canonical) is > NotableRounding and var ratio)
            {
                var effect = ratio > GrossRounding ? "several times too long" : "over 5% too long";
                yield return $"Rounding up to whole periods makes the mean {key.Label} ({key.Name}) {effect}. "
                    + "Shorten the period, or give rates and set period: auto.";
            }
        }

        var periodsInYear = Clock.Convert(new Amount(1, Unit.Years), Unit.Hours) / hours;
        if (-Math.Log(ModelKeys.Discount.Of(canonical)) * periodsInYear > Math.Log(1 + ImplausibleInterest) + 1e-9)
        {
            yield return "With this period, the discount implies over 50% interest a year, so the policy looks only a short way ahead. "
                + "Give interest_rate, or leave discount out for the long-run cost.";
        }
    }

    private static double Rounding(DistributionKey key, Machine canonical) =>
        key.Get(canonical) is { Type.IsContinuous: true } time && (key != ModelKeys.Life || canonical.Wear != WearBy.Output)
            ? Durations.RoundedUpMean(time) / Durations.Mean(time)
            : 1;
}
