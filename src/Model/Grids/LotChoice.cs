using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

/// <summary>Chooses a lot that divides the capacity, is small beside the swings of stock, and suits the plant's other quantities.</summary>
internal static class LotChoice
{
    private const double LotsInOutage = 12;
    private const double LotsInRoom = 16;
    private const double LotShareOfCost = 0.025;
    private const double LotShareOfBatch = 2.0 / 3;
    private const double FewestLots = 2;

    // A period that is not round leaves noise in the last digits of its capacity.
    private const int LotDigits = 13;

    // An outage of many periods is smooth enough with few lots to a period.
    private const double MostLots = 40;

    // What a lot is charged: for being twice as fine, which makes about three times the work; for moving a quantity by all of its size;
    // and for each digit.
    private const double FinenessWeight = 1.5;
    private const double MisfitWeight = 150;
    private const double DigitWeight = 0.12;

    /// <param name="plants">Plants with one capacity, each counted in its own period.</param>
    /// <param name="chosen">A lot that was chosen before. It stays if it divides the capacity; if not, the new one is near it.</param>
    public static double For(IReadOnlyList<PlantScales> plants, double? chosen)
    {
        var capacity = plants[0].Capacity;
        if (chosen is { } before && MachineRules.IsMultiple(capacity, before))
        {
            return before;
        }

        var fewest = (int)Math.Ceiling(Math.Clamp(capacity / (chosen ?? plants.Min(Wanted)), FewestLots, MostLots) - 1e-9);
        var sizes = plants.SelectMany(Sizes).Where(size => size.Value != 0).Distinct().ToList();
        var exact = plants.Select(ExactDemands).ToList();
        bool IsExact(double lot) => exact.TrueForAll(demands => demands?.All(demand => MachineRules.IsMultiple(demand, lot)) == true);
        double Charge(int lots)
        {
            var lot = capacity / lots;
            var misfit = sizes.Select(size => Math.Abs(size.Value - (Math.Round(size.Value / lot) * lot)) / size.Scale)
                .DefaultIfEmpty().Max();
            var digits = Digits.Count(lot) + (IsExact(lot) || exact.Contains(null) ? 0 : 4);
            return (FinenessWeight * Math.Log2(Math.Max(lots, fewest))) + (MisfitWeight * misfit) + (DigitWeight * digits);
        }

        // Where demand and every size are whole lots, a finer lot changes nothing.
        var coarser = Enumerable.Range(1, fewest - 1).Where(lots => IsExact(capacity / lots));
        return Digits.Round(capacity / coarser.Concat(Enumerable.Range(fewest, (2 * fewest) + 6)).MinBy(Charge), LotDigits);
    }

    private static double Wanted(PlantScales plant)
    {
        var stop = Math.Max(plant.Pm, plant.Repair);
        var swing = (plant.Demand * stop) + (3 * Math.Sqrt(plant.Variance * stop));
        return Math.Min(Math.Min(swing / LotsInOutage, plant.Room / LotsInRoom), LargestCheapLot(plant));
    }

    // Stock can be out by about a lot, at its holding cost. Where demand varies by more than a lot, that error fades with the square.
    private static double LargestCheapLot(PlantScales plant)
    {
        var affordable = plant.StockCosting(LotShareOfCost);
        var lot = Math.Max(affordable, Math.Cbrt(Math.Min(affordable, Math.Sqrt(plant.Variance)) * plant.Variance));

        // A machine that runs in whole periods swings its stock by a period's demand anyway.
        return plant.RunsInBatches ? Math.Max(lot, LotShareOfBatch * plant.Demand) : lot;
    }

    // Each quantity that will be rounded to lots, and the size against which its rounding counts.
    private static IEnumerable<(double Value, double Scale)> Sizes(PlantScales plant)
    {
        var machine = plant.Machine;
        var outage = plant.Demand * plant.Repair;
        var capacities = plant.Parts.Select(part => part.Capacity ?? 0).Concat(machine.Condition?.Capacity ?? []);
        var levels = ModelKeys.StockLevels.SelectMany(key => key.NumbersIn(machine));
        return capacities.Select(capacity => (capacity, plant.Capacity / 2))
            .Concat(levels.Select(level => (level, 2 * Math.Max(Math.Abs(level), outage))));
    }

    // The amounts that a lot has to divide for demand to need no splitting; null if it always needs some.
    private static List<double>? ExactDemands(PlantScales plant)
    {
        List<double> amounts = [];
        foreach (var part in plant.Parts.Select(part => ModelKeys.AnyDemand.IsSet(part) ? part : plant.Machine))
        {
            if (part.RandomDemand is { Type: DemandType.Normal or DemandType.Gamma })
            {
                return null;
            }

            amounts.AddRange(part.RandomDemand is { } demand ? demand.Values ?? [1] : [part.Demand!.Value]);
        }

        return amounts;
    }
}
