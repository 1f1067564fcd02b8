using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>How the stock moves on a state space under one discount. With a discount of 1 these give the long run.</summary>
internal sealed class Transitions
{
    private readonly Depletion[] demands;
    private readonly double[][] shortfalls;

    public Transitions(StateSpace space, double discount, CancellationToken cancellation)
    {
        Discount = discount;
        var highest = space.CountAfterProduction - 1;

        // The step of a constant demand can take the deepest fall up to half as far again.
        var room = 2 * (highest + StockRow.Lanes);
        var sweepRoom = new SweepRoom(space.Kernel, new StockRow(space.Count, before: room, after: 2 * room), cancellation);
        var known = new Dictionary<LotDemand, (Depletion Fall, double[] Shortfalls)>();
        foreach (var demand in space.Dynamics.Calendar.Select(period => period.Demand).Distinct())
        {
            var unmet = new double[StockRow.Padded(highest + 1)];
            demand.Shortfalls(unmet);
            known[demand] = (Falls.Of(demand, discount, highest).ToDepletion(sweepRoom), unmet);
        }

        demands = [.. space.Dynamics.Calendar.Select(period => known[period.Demand].Fall)];
        shortfalls = [.. space.Dynamics.Calendar.Select(period => known[period.Demand].Shortfalls)];
        StaysForACycle = demands.Aggregate(1.0, (stays, demand) => stays * demand.Stays);
        IdleRuns = new IdleRuns(space.Kernel, demands[0], space.Count);
        Pm = new StopKernel(space, space.Dynamics.Pm, discount, sweepRoom);
        Repair = new StopKernel(space, space.Dynamics.Repair, discount, sweepRoom);
    }

    public double Discount { get; }

    /// <summary>The weight of a whole calendar going by with no demand.</summary>
    public double StaysForACycle { get; }

    public IdleRuns IdleRuns { get; }

    public StopKernel Pm { get; }

    public StopKernel Repair { get; }

    /// <summary>One period's demand, discounted.</summary>
    public Depletion Demand(int slot) => demands[slot];

    /// <summary>For 0, 1, 2, ... lots at hand after production, the mean demand that they leave unmet.</summary>
    public ReadOnlySpan<double> Shortfalls(int slot) => shortfalls[slot];
}
