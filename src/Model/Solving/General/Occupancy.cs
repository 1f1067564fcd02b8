using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Where a machine spends its time under a policy, and what it does there: each figure is a mean per period, with periods weighted
/// by the discount that it was found under. Quantities are in lots.
/// </summary>
internal sealed class Occupancy
{
    private readonly StateSpace space;

    // For each slot: the mass at each level after production, and the mass that starts a PM or a repair at each stock level.
    private readonly double[][] afterProduction;
    private readonly double[][] pmStarts;
    private readonly double[][] repairStarts;
    private double working, stopped, failures, pms, pmLevels, made, lost, unmet, maintenance;

    public Occupancy(StateSpace space)
    {
        this.space = space;
        ByStock = new double[StockRow.Padded(space.Count)];
        ByLevel = new double[space.Levels];
        afterProduction = Rows(space.CountAfterProduction);
        pmStarts = Rows(space.Count);
        repairStarts = Rows(space.Count);

        double[][] Rows(int length) => [.. Enumerable.Range(0, space.Slots).Select(_ => new double[StockRow.Padded(length)])];
    }

    /// <summary>The share of periods that start at each stock level.</summary>
    public double[] ByStock { get; }

    /// <summary>The share of periods of wear at each level.</summary>
    public double[] ByLevel { get; }

    /// <summary>The periods that all figures were divided by.</summary>
    public double Periods { get; private set; } = 1;

    /// <summary>Up, and not starting a PM.</summary>
    public double Working => working / Periods;

    /// <summary>In a PM or a repair.</summary>
    public double Stopped => stopped / Periods;

    public double Failures => failures / Periods;

    public double Pms => pms / Periods;

    public double Made => made / Periods;

    /// <summary>Demand that falls below the lowest stock level.</summary>
    public double Lost => lost / Periods;

    /// <summary>Demand that is not met in its own period.</summary>
    public double Unmet => unmet / Periods;

    public double MaintenanceCost => maintenance / Periods;

    public double InventoryCost =>
        (space.Dynamics.Stock.Holding * MeanStock) + (space.Dynamics.Stock.Backlog * MeanBacklog) + (space.LossCharge * Lost);

    public double Cost => InventoryCost + MaintenanceCost;

    public double MeanStock => OverStock(stock => Math.Max(stock, 0));

    public double MeanBacklog => OverStock(stock => Math.Max(-stock, 0));

    public double ServiceLevel => OverStock(stock => stock >= 0 ? 1 : 0);

    /// <summary>The mean level at which a PM starts.</summary>
    public double PmLevel => pmLevels / pms;

    /// <summary>The mean stock at which a PM starts.</summary>
    public double PmStock => pmStarts.Sum(row => row.Select((mass, level) => mass * (space.Stock.Low + level)).Sum()) / pms;

    /// <summary>Counts the mass in one row, by what the policy does with it.</summary>
    public void Add(int stage, int slot, ReadOnlySpan<double> mass, ReadOnlySpan<int> actions)
    {
        var isUp = space.IsUp(stage);
        var starts = (isUp ? pmStarts : repairStarts)[slot];
        var after = afterProduction[slot];
        var fewestWearing = space.IdlesInPlace(stage) ? 1 : 0;
        double stopping = 0, staying = 0, wearing = 0, output = 0;
        for (var level = 0; level < space.Count; level++)
        {
            var lots = actions[level];
            if (lots == ActionTable.Pm)
            {
                starts[level] += mass[level];
                stopping += mass[level];
                continue;
            }

            ByStock[level] += mass[level];
            after[level + lots] += mass[level];
            staying += mass[level];
            wearing += lots >= fewestWearing ? mass[level] : 0;
            output += lots * mass[level];
        }

        if (isUp)
        {
            var wear = space.Dynamics.Wear;
            ByLevel[stage] += wearing;
            working += staying;
            made += output;
            pms += stopping;
            pmLevels += stopping * stage;
            maintenance += (wearing * wear.OperatingCost(stage))
                + (stopping * (space.Dynamics.Calendar[slot].PmCost + wear.ExtraPmCost(stage)));
        }
    }

    public void AddFailures(double mass) => failures += mass;

    /// <summary>Adds the time in stops, and turns the sums into means.</summary>
    public void Finish(Transitions transitions)
    {
        maintenance += transitions.Discount * space.Dynamics.FailureCost * failures;
        AddStops(transitions.Pm, pmStarts, period => period.PmRunningCost);
        AddStops(transitions.Repair, repairStarts, period => period.RepairRunningCost);
        for (var slot = 0; slot < space.Slots; slot++)
        {
            var after = afterProduction[slot].AsSpan(0, space.CountAfterProduction);
            var shortfalls = transitions.Shortfalls(slot);
            lost += Sums.Dot(after, shortfalls);
            unmet += (Sums.Total(after[..space.Stock.Start]) * shortfalls[0]) + Sums.Dot(after[space.Stock.Start..], shortfalls);
        }

        Periods = Sums.Total(ByStock);
        foreach (var shares in (ReadOnlySpan<double[]>)[ByStock, ByLevel])
        {
            for (var i = 0; i < shares.Length; i++)
            {
                shares[i] = Math.Max(shares[i] / Periods, 0);
            }
        }
    }

    private void AddStops(StopKernel stop, double[][] starts, Func<CalendarPeriod, double> runningCost)
    {
        var down = new double[ByStock.Length];
        for (var start = 0; start < space.Slots; start++)
        {
            foreach (var leg in stop.During(start))
            {
                Array.Clear(down);
                leg.Fall.Spread(starts[start], space.Count, down);
                space.Kernel.AddScaled(1, down, ByStock, space.Count);
                space.Kernel.AddScaled(1, down, afterProduction[leg.Slot], space.Count);
                var periods = Sums.Total(down);
                stopped += periods;
                maintenance += periods * runningCost(space.Dynamics.Calendar[leg.Slot]);
            }
        }
    }

    private double OverStock(Func<int, int> figure)
    {
        var mean = 0.0;
        for (var level = 0; level < space.Count; level++)
        {
            mean += ByStock[level] * figure(space.Stock.Low + level);
        }

        return mean;
    }
}
