namespace PmProd.Model.Tests;

/// <summary>Machines for property tests. A seed always gives the same one, so a failing case names itself.</summary>
internal sealed class RandomMachines(int seed)
{
    private readonly Random random = new(seed);

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    public int Whole(int from, int to) => random.Next(from, to + 1);

    public double Between(double from, double to) => from + ((to - from) * random.NextDouble());

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Any of the eight types, with about this mean.</summary>
    public Distribution Time(double mean) => Whole(0, 7) switch
    {
        0 => Distribution.Weibull(Between(0.8, 5), mean / 2, 0.5),
        1 => Distribution.Exponential(mean),
        2 => Distribution.Lognormal(mean, Between(0.1, 0.4)),
        3 => Distribution.Gamma(Between(1.5, 3), mean / 2),
        4 => Distribution.Geometric(Math.Max(mean, 1)),
        5 => Distribution.Uniform(Whole(1, (int)Math.Ceiling(mean)), (int)Math.Ceiling(1.5 * mean)),
        6 => Distribution.Fixed((int)Math.Ceiling(mean)),
        _ => Table((int)Math.Ceiling(2 * mean)),
    };

    /// <summary>A life with an increasing failure rate.</summary>
    public Distribution WearingLife(double mean) =>
        OneOf(Distribution.Weibull(Between(1.5, 5), mean), Distribution.Gamma(4, mean / 4), Distribution.Uniform(2, (int)(2 * mean)));

    /// <summary>A machine with automatic ranges and no optional key.</summary>
    public Machine Untruncated()
    {
        var demand = Whole(1, 3);
        return new Machine
        {
            Discount = Between(0.6, 0.97),
            Demand = demand,
            Capacity = demand + Whole(1, 5),
            HoldingCost = Between(0.2, 3),
            BacklogCost = Between(1, 25),
            CmCost = Between(5, 300),
            CostRatio = Between(0, 1.1),
            Life = Time(Between(5, 20)),
            PmTime = Time(Between(1, 3)),
            CmTime = Time(Between(1, 5)),
        };
    }

    /// <summary>A small machine with its own ranges, which may well bind, and sometimes the optional keys.</summary>
    public Machine Truncated() => Untruncated() with
    {
        Discount = Between(0.5, 0.92),
        MaxAge = Whole(1, 18),
        Inventory = new StockRange(-Whole(0, 20), Whole(1, 20)),
        HedgingPoint = OneOf<double?>(null, null, null, Whole(-3, 8)),
        PmRunningCost = OneOf(0, Between(0, 10)),
        CmRunningCost = OneOf(0, Between(0, 20)),
    };

    private Distribution Table(int length)
    {
        double[] weights = [.. Enumerable.Range(1, length).Select(periods => periods < length ? OneOf(0, random.NextDouble()) : 0.3)];
        return Distribution.Table(weights.Select(weight => weight / weights.Sum()));
    }
}
