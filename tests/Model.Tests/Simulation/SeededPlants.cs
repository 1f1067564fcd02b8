namespace PmProd.Model.Tests;

/// <summary>Small plants with a long-run cost, each with one of the wider model's features or a mix of them.</summary>
internal static class SeededPlants
{
    private static readonly Dictionary<string, Func<Machine, RandomMachines, Machine>> Features = new()
    {
        ["random demand"] = (machine, random) => machine with
        {
            Demand = null,
            RandomDemand = random.OneOf(
                DemandDistribution.Poisson(1.3), DemandDistribution.Normal(1.2, 0.9), DemandDistribution.Uniform(0, 3)),
        },
        ["lost sales"] = (machine, random) => machine with { LostSaleCost = random.Between(20, 60), MaxBacklog = random.Whole(0, 3) },
        ["a buffer"] = (machine, random) => machine with { MaxStock = random.Whole(1, 3) },
        ["wear by running"] = (machine, _) => machine with { Wear = WearBy.Running },
        ["wear by output"] = (machine, random) =>
            machine with
            { Wear = WearBy.Output, Condition = null, Life = Distribution.Weibull(random.Between(2, 4), random.Between(18, 30)) },
        ["imperfect PM"] = (machine, random) => machine with { PmRestores = random.Between(0.5, 0.9) },
        ["imperfect repair"] = (machine, random) => machine with { CmRestores = random.OneOf(0, random.Between(0.3, 0.8)) },
        ["a table of levels"] = (machine, random) => WithCondition(
            machine,
            Condition.Table([0.85, 0.13, 0.01, 0.01], [0.05, 0.75, 0.15, 0.05], [0, 0, 0.7, 0.3]) with
            {
                OperatingCost = [0, 1, random.Between(2, 6)],
                ExtraPmCost = [0, 0, random.Between(5, 20)],
                Capacity = [4, 4, 2],
            }),
        ["a reading"] = (machine, random) => WithCondition(machine, Condition.Gamma(random.Between(0.2, 0.4), 0.4, 7, levels: 10, from: 2)),
        ["a calendar"] = (machine, random) => machine with
        {
            Calendar =
            [
                new CalendarEntry { Periods = 2, AllowsPm = false },
                new CalendarEntry { Periods = random.Whole(1, 3), CmRunningCost = 9 },
                new CalendarEntry { Periods = 2, Capacity = 0, Demand = random.Whole(0, 1), PmCost = random.Between(10, 40) },
            ],
        },
    };

    /// <summary>Each feature alone, and then some mixes.</summary>
    public static TheoryData<string> Names => [.. Features.Keys, "none", .. Enumerable.Range(1, 6).Select(mix => $"mix {mix}")];

    public static Machine Named(string name) => Seeded(name, name.Sum(letter => letter));

    public static Machine Mix(int seed) => Seeded("mix", seed);

    private static Machine Seeded(string name, int seed)
    {
        var random = new RandomMachines(seed);
        var plain = new Machine
        {
            Demand = 1,
            Capacity = random.Whole(4, 5),
            HoldingCost = random.Between(0.3, 1.5),
            BacklogCost = random.Between(4, 12),
            CmCost = random.Between(100, 200),
            PmCost = random.Between(15, 40),
            PmRunningCost = random.Between(0, 3),
            CmRunningCost = random.Between(0, 6),
            Life = Distribution.Weibull(random.Between(2, 4), random.Between(14, 20)),
            PmTime = Distribution.Uniform(1, 2),
            CmTime = Distribution.Uniform(2, 4),
        };
        var isMix = name.StartsWith("mix", StringComparison.Ordinal);
        return Features.Where(feature => feature.Key == name || (isMix && random.OneOf(true, false)))
            .Aggregate(plain, (machine, feature) => feature.Value(machine, random));
    }

    private static Machine WithCondition(Machine machine, Condition condition) =>
        machine.Wear == WearBy.Output ? machine : machine with { Life = null, Condition = condition };
}
