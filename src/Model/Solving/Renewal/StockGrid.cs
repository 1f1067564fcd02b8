using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>A machine on a finite range of stock levels under one discount: what a period, a PM and a repair do at each level.</summary>
internal sealed class StockGrid
{
    public StockGrid(RenewalModel model, Weights weights, StockLevels levels, CancellationToken cancellation)
    {
        Cancellation = cancellation;
        Model = model;
        Weights = weights;
        Levels = levels;
        Period = new Tally[levels.Count];
        StockRow[] down = [new(levels.Count), new(levels.Count), new(levels.Count), new(levels.Count), new(levels.Count)];
        for (var level = 0; level < levels.Count; level++)
        {
            var stock = levels.Low + level;
            var (held, owed, served) = stock >= 0 ? (stock, 0, 1) : (0, -stock, 0);
            Period[level] = new Tally(held, owed, served, 0);
            down[0][level] = held;
            down[1][level] = owed;
            down[2][level] = served;
            down[3][level] = weights.Discount * Math.Max(model.Demand - level, 0);
            down[4][level] = Math.Clamp(model.Demand - stock, 0, model.Demand);
        }

        Pm = TallyDuring(weights.Pm, down);
        AfterPm = FallOver(weights.Pm.Ends);
        Cm = TallyDuring(weights.Cm, down);
        AfterCm = FallOver(weights.Cm.Ends);
    }

    public RenewalModel Model { get; }

    public Weights Weights { get; }

    public StockLevels Levels { get; }

    /// <summary>Ends the long convolutions on this grid.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>One period at each level.</summary>
    public Tally[] Period { get; }

    /// <summary>A whole PM from each level.</summary>
    public Tally[] Pm { get; }

    /// <summary>A whole repair from each level.</summary>
    public Tally[] Cm { get; }

    public StockFall AfterPm { get; }

    public StockFall AfterCm { get; }

    /// <summary>The cost of stock and backlog, equation (1), plus a charge for each lot lost off the low end.</summary>
    public double InventoryCost(in Tally tally, double lossCharge) =>
        (Model.Holding * tally.Stock) + (Model.Backlog * tally.Backlog) + (lossCharge * tally.Lost);

    public StockFall FallOver(double[] byPeriods) => new(Model, byPeriods, Levels.Count, Cancellation);

    private Tally[] TallyDuring(WeightedDowntime downtime, StockRow[] perPeriod)
    {
        var during = FallOver(downtime.During);
        var sums = Array.ConvertAll(perPeriod, row =>
        {
            var sum = new StockRow(Levels.Count);
            during.Expect(row, sum);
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
