using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

/// <summary>Fits a plant's quantities to its grid, and takes out the bias that an automatic grid would put into them.</summary>
internal static class GridFit
{
    // A normal that is often cut changes its shape with the period, while gammas add up to a gamma.
    private const double SmoothDeviations = 3.5;

    /// <param name="counted">The machine, per period and in steps.</param>
    /// <param name="source">The machine as written, which says which parts of the grid are automatic.</param>
    public static Machine Of(Machine counted, Machine source)
    {
        var lot = ModelKeys.Lot.Of(counted);
        var automatic = source.Automatic;
        var machine = InLots(counted, ModelKeys.StockLevels, lot);
        if (automatic.HasFlag(GridParts.Lot))
        {
            machine = InLots(machine, ModelKeys.InLots, lot) with
            {
                Inventory = machine.Inventory is { } range ? new(Nearest(range.Low, lot), Math.Max(lot, Nearest(range.High, lot))) : null,
            };
            machine = CalendarKey.Change(machine, entry => entry with { Changes = InLots(entry.Changes, [ModelKeys.Capacity], lot) });
        }

        machine = CalendarKey.Change(machine, entry => entry with { RandomDemand = Unbiased(entry.RandomDemand, counted, automatic) });
        return machine with
        {
            RandomDemand = Unbiased(machine.RandomDemand, counted, automatic),
            Condition = automatic.HasFlag(GridParts.Levels) ? Unbiased(machine.Condition!, automatic) : machine.Condition,
        };
    }

    /// <summary>Whether some stock level of a written machine lies between two lots.</summary>
    public static bool RoundsStock(Machine machine, double lot) =>
        ModelKeys.StockLevels.SelectMany(key => key.NumbersIn(machine)).Any(level => !MachineRules.IsMultiple(level, lot));

    /// <summary>Whether a gamma stands in for the normal demand that was given.</summary>
    public static bool ReplacesNormal(Machine canonical) =>
        canonical is { Source.RandomDemand.Type: DemandType.Normal, RandomDemand.Type: DemandType.Gamma };

    /// <summary>How many deviations the demand during the shorter stop is above 0, which is the same on every grid of a plant.</summary>
    public static double DeviationsInStop(DemandDistribution demand, Machine counted)
    {
        var (mean, sd) = demand.Moments();
        return mean / sd * Math.Sqrt(Math.Min(Durations.Mean(counted.PmTime!), Durations.Mean(counted.CmTime!)));
    }

    private static Machine InLots(Machine machine, IEnumerable<MeasuredKey> keys, double lot) =>
        keys.Aggregate(machine, (rounded, key) => key.Change(rounded, quantity => Nearest(quantity, lot)));

    private static double Nearest(double quantity, double lot) =>
        MachineRules.IsMultiple(quantity, lot) ? quantity : Digits.Round(Math.Round(quantity / lot) * lot);

    // Splitting demand between lots keeps its mean but adds to its variance, so that much is taken out first.
    private static DemandDistribution? Unbiased(DemandDistribution? demand, Machine counted, GridParts automatic)
    {
        if (demand is null or { Type: DemandType.Table or DemandType.Uniform } or { Mean: 0 })
        {
            return demand;
        }

        var lot = ModelKeys.Lot.Of(counted);
        var (mean, sd) = demand.Moments();
        var isWhole = demand.Type is DemandType.Poisson or DemandType.NegativeBinomial;
        var narrows = automatic.HasFlag(GridParts.Lot) && !(isWhole && MachineRules.IsMultiple(1, lot));
        var narrowed = narrows ? lot * Narrowed(mean / lot, sd / lot) : sd;
        return demand.Type switch
        {
            DemandType.Normal when !automatic.HasFlag(GridParts.Period) => demand with { Sd = narrowed },
            DemandType.Normal => DeviationsInStop(demand, counted) < SmoothDeviations
                ? DemandDistribution.Gamma(mean, narrowed)
                : CutNormal.Having(mean, narrowed),
            _ => narrows ? DemandDistribution.Gamma(mean, narrowed) : demand,
        };
    }

    // Whole levels reach failure half a level early, and whole periods half a period late.
    private static Condition Unbiased(Condition reading, GridParts automatic)
    {
        var width = reading.LevelWidth;
        var late = automatic.HasFlag(GridParts.Period) ? reading.Mean!.Value / width / 2 : 0;
        var pace = (reading.LevelCount - 0.5 + late) / reading.LevelCount;
        var mean = Digits.Round(pace * reading.Mean!.Value, 12);
        return reading with { Mean = mean, Sd = width * Narrowed(mean / width, pace * reading.Sd!.Value / width) };
    }

    /// <summary>The deviation, in steps, of a gamma that has deviation <paramref name="sd"/> once it is split between steps.</summary>
    private static double Narrowed(double mean, double sd)
    {
        const double AddedToSmooth = 1.0 / 6;
        const double LongestReach = 2000;
        var wanted = sd * sd;
        if (sd == 0 || Steps.GammaReach(mean, sd) > LongestReach || (sd > 1.5 && mean > sd))
        {
            return Digits.Round(Math.Sqrt(mean > sd ? Math.Max(0, wanted - AddedToSmooth) : wanted), 9);
        }

        var variance = wanted;
        for (var pass = 0; pass < 4; pass++)
        {
            var split = Steps.OfGamma(mean, Math.Sqrt(variance)).Select((chance, k) => chance * (k - mean) * (k - mean)).Sum();
            variance = Math.Clamp(variance + wanted - split, wanted / 20, wanted);
        }

        return Digits.Round(Math.Sqrt(variance), 9);
    }
}
