namespace PmProd.Model;

/// <summary>
/// The map T from V(s) = J(s,1,0), the cost of a new machine, to a better V. Equations (16) and (17) turn V into the costs
/// of a PM and of a failure; then, from the oldest age down, equations (4) to (6) read
/// <code>
/// ahead(s)  = b f(n) failed(s) + b (1 - f(n)) J(s,1,n+1)
/// J(s,1,n)  = min(stop(s), g(s) + min over u of ahead(s + u - d))
/// </code>
/// One sweep covers a whole life, so T contracts by the discount over a cycle rather than a period.
/// </summary>
internal sealed class RenewalSweep
{
    // Up to here, testing each quantity on a whole vector of levels beats one scalar pass.
    private const int MostVectorisedChoices = 24;

    private readonly Problem problem;
    private readonly Plant plant;
    private readonly int levels;
    private readonly int choices;
    private readonly Row duringPm;
    private readonly Row duringCm;
    private readonly Row stop;
    private readonly Row window;
    private readonly AgeRows rows;
    private Row ahead;
    private Row younger;

    public RenewalSweep(Problem problem)
    {
        var grid = problem.Grid;
        (this.problem, plant, levels) = (problem, grid.Plant, grid.Levels.Count);

        // Making more than reaches the top from the bottom changes nothing.
        choices = Math.Min(plant.Capacity, plant.Demand + levels - 1);
        (ahead, younger, window) = (Padded(), Padded(), Padded());
        (duringPm, duringCm, stop) = (new Row(levels), new Row(levels), new Row(levels));
        rows = new AgeRows(new Row(levels), problem.IsJoint ? stop : new Row(levels), new Row(levels), new Row(levels));
        rows.Stop.Span.Fill(double.MaxValue);
        for (var level = 0; level < levels; level++)
        {
            rows.Period[level] = grid.InventoryCost(grid.Period[level], 0);
            duringPm[level] = grid.Weights.Pm.Cost + grid.InventoryCost(grid.Pm[level], problem.LossCharge);
            duringCm[level] = grid.Weights.Cm.Cost + grid.InventoryCost(grid.Cm[level], problem.LossCharge);
        }

        Row Padded() => new(levels, before: plant.Demand, after: choices);
    }

    /// <summary>J(s,1,n) for the age last stepped to.</summary>
    public Row Values => rows.Values;

    /// <summary>Sweeps down from a certain failure at the last of <paramref name="ages"/>, leaving T V in <see cref="Values"/>.</summary>
    public void Run(Row whenNew, int ages, CancellationToken cancellation)
    {
        Begin(whenNew, ages);
        for (var age = Math.Min(ages, problem.PmAge) - 1; age >= 0; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            StepTo(age);
        }
    }

    /// <summary>As <see cref="Run(Row, int, CancellationToken)"/>, also recording the first action within <paramref name="tie"/> of the best.</summary>
    public void Run(Row whenNew, int ages, ActionTable actions, double tie, CancellationToken cancellation)
    {
        Begin(whenNew, ages);
        for (var age = ages - 1; age >= 0; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            StepTo(age);
            Choose(age, actions.AtAge(age), 1 + tie);
        }
    }

    public void Begin(Row whenNew, int ages)
    {
        var (grid, kernel) = (problem.Grid, plant.Kernel);
        grid.AfterPm.Expect(whenNew, stop);
        grid.AfterCm.Expect(whenNew, rows.Failed);
        kernel.AddScaled(1, duringPm.From(0), stop.From(0), levels);
        kernel.AddScaled(1, duringCm.From(0), rows.Failed.From(0), levels);

        // The oldest age at which the machine runs ends in failure or, under a fixed PM age, in that PM.
        var hazard = problem.PmAge < ages ? HazardBefore(problem.PmAge) : 1;
        stop.Span.CopyTo(Values.Span);
        younger.From(0).Clear();
        kernel.AddScaled(plant.Discount * hazard, rows.Failed.From(0), younger.From(0), levels);
        kernel.AddScaled(plant.Discount * (1 - hazard), stop.From(0), younger.From(0), levels);
    }

    /// <summary>Moves <see cref="Values"/> to this age from the one above it.</summary>
    public void StepTo(int age)
    {
        if (age >= problem.PmAge)
        {
            return;
        }

        (ahead, younger) = (younger, ahead);
        ExtendPastEdges();
        var (best, taps) = plant.HedgingPoint is { } point ? FollowHedgingPoint(point) : NarrowWindow();
        var hazard = HazardBefore(age);
        plant.Kernel.StepAge(rows, best.From(-plant.Demand), taps, plant.Discount * hazard, plant.Discount * (1 - hazard), younger.From(0));
    }

    private double HazardBefore(int age) => age > 0 ? plant.Life.Hazards[age - 1] : 0;

    private void ExtendPastEdges()
    {
        var (bottom, top, slope) = (ahead[0], ahead[levels - 1], plant.Discount * problem.LossCharge);
        for (var below = 1; below <= plant.Demand; below++)
        {
            ahead[-below] = bottom + (below * slope);
        }

        for (var above = choices - plant.Demand - 1; above >= 0; above--)
        {
            ahead[levels + above] = top;
        }
    }

    /// <summary>Each pass makes an entry the minimum of four times as many levels, so the work grows with the logarithm of capacity.</summary>
    private (Row Best, Taps Taps) NarrowWindow()
    {
        var (source, width) = (ahead, 1);
        for (; 4 * width <= choices; source = window, width *= 4)
        {
            var count = levels + choices + 1 - (4 * width);
            plant.Kernel.WindowMinimum(source.From(-plant.Demand), new Taps(width, 2 * width, 3 * width), window.From(-plant.Demand), count);
        }

        return (source, Taps.Covering(choices, width));
    }

    private (Row Best, Taps Taps) FollowHedgingPoint(int point)
    {
        for (var level = 0; level < levels; level++)
        {
            var idle = level - plant.Demand;
            window[idle] = ahead[Math.Min(idle + Hedged(point, level), levels - 1)];
        }

        return (window, default);
    }

    private int Hedged(int point, int level) => plant.HedgedProduction(point, problem.Grid.Levels.Low + level);

    private void Choose(int age, Span<int> actions, double slack)
    {
        if (age >= problem.PmAge)
        {
            actions.Fill(ActionTable.Pm);
        }
        else if (plant.HedgingPoint is { } point)
        {
            plant.Kernel.ChooseActions(rows, window.From(-plant.Demand), 0, slack, actions);
            for (var level = 0; level < levels; level++)
            {
                actions[level] = actions[level] == ActionTable.Pm ? ActionTable.Pm : Hedged(point, level);
            }
        }
        else if (choices <= MostVectorisedChoices)
        {
            plant.Kernel.ChooseActions(rows, ahead.From(-plant.Demand), choices, slack, actions);
        }
        else
        {
            ChooseInOnePass(actions, slack);
        }
    }

    /// <summary>The first best entry of a sliding window never moves back, so one pointer serves every level.</summary>
    private void ChooseInOnePass(Span<int> actions, double slack)
    {
        var period = rows.Period.Span;
        var values = Values.Span;
        var options = ahead.From(-plant.Demand);
        var best = window.From(-plant.Demand);
        var taps = Taps.Covering(choices, 1 << (2 * (int.Log2(choices) / 2)));
        for (var (level, first) = (0, 0); level < levels; level++)
        {
            var least = Math.Min(
                Math.Min(best[level], best[level + taps.Second]), Math.Min(best[level + taps.Third], best[level + taps.Last]));
            var limit = values[level] * slack;
            if (period[level] + least > limit)
            {
                actions[level] = ActionTable.Pm;
                continue;
            }

            for (first = Math.Max(first, level); first < level + choices && period[level] + options[first] > limit;)
            {
                first++;
            }

            actions[level] = first - level;
        }
    }
}

/// <summary>What a sweep optimises.</summary>
/// <param name="Grid">The plant on its stock range.</param>
/// <param name="LossCharge">The cost of each lot that falls off the low end of the range; 0 is the paper's clamp.</param>
/// <param name="IsJoint">Whether PM is optimised too, or only production, with PM at <paramref name="Limit"/> as in equation (10).</param>
/// <param name="Limit">The PM age in deep backlog; null for never.</param>
internal sealed record Problem(StockGrid Grid, double LossCharge, bool IsJoint, int? Limit)
{
    /// <summary>The age from which PM is forced.</summary>
    public int PmAge { get; } = IsJoint ? int.MaxValue : Limit ?? int.MaxValue;
}
