namespace PmProd.Model;

/// <summary>
/// Solves V = T V by policy iteration on the renewal chain: a few cheap sweeps improve the policy, and one linear solve gives
/// its exact values. The number of rounds hardly depends on the discount. It stops when a sweep no longer changes V. Since T is
/// monotone and contracts by r = max(E[b^tp], b E[b^tr]), a last sweep over every age then proves
/// <code>|V - V*| &lt;= max |T V - V| / (1 - r)</code>
/// </summary>
internal sealed class PolicyIteration : IDisposable
{
    // A round's linear solve costs about ten sweeps. These counts save the most rounds for the fewest sweeps on the benchmark study.
    private const int WarmSweeps = 6;
    private const int SweepsPerRound = 4;

    private readonly Pooled<int> storage;
    private readonly CancellationToken cancellation;
    private readonly int levels;
    private int tracedTo = -1;

    /// <param name="problem">What to solve.</param>
    /// <param name="guess">Values to start from; null to start from scratch.</param>
    /// <param name="cancellation">Ends the solve.</param>
    public PolicyIteration(Problem problem, StockRow? guess, CancellationToken cancellation)
    {
        (Problem, this.cancellation, levels) = (problem, cancellation, problem.Grid.Levels.Count);
        storage = new Pooled<int>(ActionTable.Size(levels, Plant.Life.Hazards.Length));
        Actions = new ActionTable(storage.Items, levels);
        Sweep = new RenewalSweep(problem);
        Chain = new RenewalChain(problem.Grid);
        WhenNew = new StockRow(levels);
        guess?.Span.CopyTo(WhenNew.Span);
        WarmUp(guess is null ? WarmSweeps : WarmSweeps / 2);
        Iterate();
    }

    public Problem Problem { get; }

    public RenewalSweep Sweep { get; }

    /// <summary>The chain of the last policy traced. It is the optimal one but for rarely met states, until <see cref="TraceActions"/> has run.</summary>
    public RenewalChain Chain { get; }

    /// <summary>V: the cost of a new machine at each level.</summary>
    public StockRow WhenNew { get; }

    public double Cost => WhenNew[Problem.Grid.Levels.Start];

    /// <summary>The optimal actions at every swept age, once <see cref="Conclude"/> has run.</summary>
    public ActionTable Actions { get; }

    private Plant Plant => Problem.Grid.Plant;

    // Older ages carry no weight from a new machine, so only the last sweep needs them.
    private int LiveAges => Math.Min(Plant.Discounted.Ages - 1, Problem.PmAge) + 1;

    /// <summary>A little past an age at which PM is expected. Sweeps that only have to get near the answer stop there.</summary>
    private int AgesUpTo(int? pmAge) => (int)Math.Min(LiveAges, (1.25 * pmAge) + 3 ?? LiveAges);

    /// <summary>Fills <see cref="Actions"/> with ties broken as promised, and returns the bound on the error of V at any level.</summary>
    public double Conclude()
    {
        Sweep.Run(WhenNew, Plant.Life.Hazards.Length, Actions, Accuracy.Tie, cancellation);
        var residual = 0.0;
        for (var level = 0; level < levels; level++)
        {
            residual = Math.Max(residual, Math.Abs(Sweep.Values[level] - WhenNew[level]));
        }

        var contraction = Math.Max(Plant.Discounted.Pm.Renews, Plant.Discount * Plant.Discounted.Cm.Renews);
        return (residual / (1 - contraction)) + RoundingError();
    }

    /// <summary>Makes <see cref="Chain"/> that of the concluded actions, from the levels up to <paramref name="top"/> at least.</summary>
    public void TraceActions(int top)
    {
        if (top > tracedTo)
        {
            Chain.Trace(Actions, top, cancellation);
            tracedTo = top;
        }
    }

    /// <summary>What rounding in every period, discounted, can add up to.</summary>
    public double RoundingError() =>
        Accuracy.Rounding * (Math.Max(WhenNew[0], WhenNew[levels - 1]) + Plant.Discounted.Cm.Cost) / (1 - Plant.Discount);

    public void Dispose()
    {
        storage.Dispose();
        Chain.Dispose();
    }

    /// <summary>Gets near the answer cheaply. After each sweep V is lifted by what its change at start says is still to come.</summary>
    private void WarmUp(int sweeps)
    {
        var leak = (1 - Plant.Discount) * Plant.Discounted.CycleWithPmAt(Problem.Limit).Periods;
        var start = Problem.Grid.Levels.Start;
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            Sweep.Run(WhenNew, AgesUpTo(Problem.Limit), cancellation);
            var lift = Math.Max((Sweep.Values[start] - WhenNew[start]) * (1 - leak) / leak, -Sweep.Values[start]);
            for (var level = 0; level < levels; level++)
            {
                WhenNew[level] = Math.Max(Sweep.Values[level] + lift, 0);
            }
        }
    }

    private void Iterate()
    {
        for (var (round, previous) = (1, 0.0); ; round++)
        {
            Sweep.Run(WhenNew, LiveAges, Actions, 0, cancellation);
            var total = Evaluate();

            // The first round may have swept too few ages. Every later one lowers the values, until rounding takes over.
            if ((round > 2 && !(total < previous)) || Polish(round == 1 ? AgesUpTo(Chain.OldestAge) : LiveAges))
            {
                return;
            }

            previous = total;
        }
    }

    /// <summary>Sweeps for as long as that gains digits quickly, which it does if only rarely met states were wrong. True if V has settled.</summary>
    private bool Polish(int ages)
    {
        for (var (sweeps, before) = (1, double.PositiveInfinity); ; sweeps++)
        {
            var change = SweepChange(ages);
            if (change <= Accuracy.Residual && ages < LiveAges)
            {
                ages = LiveAges;
                change = SweepChange(ages);
            }

            if (change <= Accuracy.Residual)
            {
                return true;
            }

            Sweep.Values.Span.CopyTo(WhenNew.Span);
            if (sweeps >= SweepsPerRound && !(change < before / 20))
            {
                return false;
            }

            before = change;
        }
    }

    /// <summary>The most that one sweep changes V at any level, relatively.</summary>
    private double SweepChange(int ages)
    {
        Sweep.Run(WhenNew, ages, cancellation);
        var before = WhenNew.Span;
        var after = Sweep.Values.Span;
        var change = 0.0;
        for (var level = 0; level < before.Length; level++)
        {
            change = double.MaxNative(change, Math.Abs(before[level] - after[level]) / (before[level] + Accuracy.TiniestCost));
        }

        return change;
    }

    /// <summary>Sets V to the exact cost of the present actions, and returns its sum.</summary>
    private double Evaluate()
    {
        Chain.Trace(Actions, levels - 1, cancellation);
        var paths = Chain.Paths;
        for (var level = 0; level < levels; level++)
        {
            WhenNew[level] = paths[level].Cycle.MaintenanceCost + Problem.Grid.InventoryCost(paths[level].Stock, Problem.LossCharge);
        }

        Chain.SumOverCycles(WhenNew, cancellation);
        var total = 0.0;
        foreach (var value in WhenNew.Span)
        {
            total += value;
        }

        return total;
    }
}
