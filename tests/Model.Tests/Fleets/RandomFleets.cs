namespace PmProd.Model.Tests;

/// <summary>
/// Fleets small enough for <see cref="JointOptimum"/>, from idle crews to overworked ones. A seed always gives the same one.
/// </summary>
internal static class RandomFleets
{
    public static Fleet Small(int seed, int machines, int crews = 1)
    {
        var random = new Random(seed);
        var areAlike = random.Next(3) == 0;
        var first = Machine(random, machines);
        return new Fleet(
            crews,
            [.. Enumerable.Range(1, machines).Select(
                number => new FleetMachine($"M{number}", areAlike ? first : Machine(random, machines)))]);
    }

    /// <summary>Two machines and one crew, with parts of the wider model drawn for each.</summary>
    public static Fleet Wide(int seed)
    {
        var random = new Random(seed);
        var hasCalendar = random.Next(3) == 0;
        return new Fleet(1, [new("A", Widened(random, hasCalendar)), new("B", Widened(random, hasCalendar))]);
    }

    private static Machine Widened(Random random, bool hasCalendar)
    {
        var machine = Machine(random, machines: 3);
        machine = random.Next(4) switch
        {
            0 => machine with { PmRestores = 0.75, CmRestores = 0.5 + (0.5 * random.Next(2)) },
            1 => machine with { Life = null, MaxAge = null, Condition = Condition.Gamma(0.8, 0.4 + random.NextDouble(), 7, 7) },
            2 => machine with { Wear = WearBy.Output, Life = Distribution.Weibull(3, 9), MaxAge = 12 },
            _ => machine with { PmTime = Distribution.Uniform(1, 3), PmRunningCost = 2, CmRunningCost = random.Next(10) },
        };
        machine = random.Next(2) == 0 ? machine with { BacklogCost = random.Next(3, 12), MaxBacklog = 2 } : machine;
        CalendarEntry shift = new() { Periods = 3, AllowsPm = random.Next(2) == 0 };
        return hasCalendar ? machine with { Calendar = [shift, new() { Periods = 2, Capacity = 1, Demand = 0 }] } : machine;
    }

    private static Machine Machine(Random random, int machines)
    {
        var scale = machines == 2 ? 5 + (7 * random.NextDouble()) : 4.5 + (4 * random.NextDouble());
        var repair = random.Next(2, machines == 2 ? 5 : 3);
        var isRandom = random.Next(2) == 0;
        return new Machine
        {
            Demand = isRandom ? null : 1,
            RandomDemand = isRandom ? DemandDistribution.Poisson(0.6 + (0.6 * random.NextDouble())) : null,
            Capacity = 2,
            HoldingCost = 1,
            LostSaleCost = Math.Round(10 * Math.Pow(12, random.NextDouble())),
            MaxStock = machines == 2 ? random.Next(4, 7) : 3,
            PmCost = random.Next(4, 15),
            CmCost = random.Next(25, 80),
            Wear = random.Next(3) == 0 ? WearBy.Running : WearBy.Time,
            Life = Distribution.Weibull(2 + (2 * random.NextDouble()), scale),
            MaxAge = Math.Ceiling(1.3 * scale),
            PmTime = Distribution.Fixed(random.Next(1, machines == 2 ? 4 : 3)),
            CmTime = Distribution.Uniform(repair, repair + 2),
        };
    }
}
