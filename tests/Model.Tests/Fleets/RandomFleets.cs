namespace PmProd.Model.Tests;

/// <summary>Fleets small enough for <see cref="JointOptimum"/>, from idle crews to overworked ones. A seed always gives the same one.</summary>
internal static class RandomFleets
{
    public static Fleet Small(int seed, int machines, int crews = 1)
    {
        var random = new Random(seed);
        var areAlike = random.Next(3) == 0;
        var first = Machine(random, machines);
        return new Fleet(
            crews,
            [.. Enumerable.Range(1, machines).Select(number => new FleetMachine($"M{number}", areAlike ? first : Machine(random, machines)))]);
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
