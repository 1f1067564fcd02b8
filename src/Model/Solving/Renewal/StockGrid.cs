namespace PmProd.Model;

/// <summary>A plant on a finite range of stock levels under one discount: what a period, a PM and a repair do at each level.</summary>
internal sealed class StockGrid
{
    public StockGrid(Plant plant, Weights weights, StockLevels levels, CancellationToken cancellation)
    {
        (Plant, Weights, Levels) = (plant, weights, levels);
        Period = new Tally[levels.Count];
        StockRow[] down = [new(levels.Count), new(levels.Count), new(levels.Count), new(levels.Count), new(levels.Count)];
        for (var level = 0; level < levels.Count; level++)
        {
            var stock = levels.Low + level;
            var (held, owed, served) = stock >= 0 ? (stock, 0, 1) : (0, -stock, 0);
            Period[level] = new Tally(held, owed, served, 0);
            (down[0][level], down[1][level], down[2][level]) = (held, owed, served);
            down[3][level] = weights.Discount * Math.Max(plant.Demand - level, 0);
            down[4][level] = Math.Clamp(plant.Demand - stock, 0, plant.Demand);
        }

        Pm = TallyDuring(weights.Pm, down, cancellation);
        Cm = TallyDuring(weights.Cm, down, cancellation);
        AfterPm = new Drawdown(plant, weights.Pm.Ends, levels.Count);
        AfterCm = new Drawdown(plant, weights.Cm.Ends, levels.Count);
    }

    public Plant Plant { get; }

    public Weights Weights { get; }

    public StockLevels Levels { get; }

    /// <summary>One period at each level.</summary>
    public Tally[] Period { get; }

    /// <summary>A whole PM from each level.</summary>
    public Tally[] Pm { get; }

    /// <summary>A whole repair from each level.</summary>
    public Tally[] Cm { get; }

    public Drawdown AfterPm { get; }

    public Drawdown AfterCm { get; }

    /// <summary>The cost of stock and backlog, equation (1), plus a charge for each lot lost off the low end.</summary>
    public double InventoryCost(in Tally tally, double lossCharge) =>
        (Plant.Holding * tally.Stock) + (Plant.Backlog * tally.Backlog) + (lossCharge * tally.Lost);

    private Tally[] TallyDuring(WeightedDowntime downtime, StockRow[] perPeriod, CancellationToken cancellation)
    {
        var during = new Drawdown(Plant, downtime.During, Levels.Count);
        var sums = Array.ConvertAll(perPeriod, row =>
        {
            var sum = new StockRow(Levels.Count);
            during.Expect(row, sum, cancellation);
            return sum;
        });
        var tallies = new Tally[Levels.Count];
        for (var level = 0; level < tallies.Length; level++)
        {
            tallies[level] = new Tally(sums[0][level], sums[1][level], sums[2][level], sums[3][level], sums[4][level]);
        }

        return tallies;
    }
}
