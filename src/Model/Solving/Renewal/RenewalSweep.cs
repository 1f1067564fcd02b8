using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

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

    // Even, so that a leap ends in the row that it began in.
    private const int LeapAges = 16;

    private readonly Problem problem;
    private readonly RenewalModel model;
    private readonly int levels;
    private readonly int choices;

    // Below this level, even full production leaves a backlog. More stock is then never worse, so only that or PM can be best.
    private readonly int flatOut;
    private readonly StockRow duringPm;
    private readonly StockRow duringCm;
    private readonly StockRow stop;
    private readonly StockRow window;
    private readonly AgeRows rows;

    // Each age reads its "ahead" from one of these and writes the next one's to the other.
    private readonly StockRow evenAhead;
    private readonly StockRow oddAhead;

    // How many levels an entry of the window stands for, and where four of them cover all choices.
    private readonly int width;
    private readonly Taps taps;

    public RenewalSweep(Problem problem)
    {
        var grid = problem.Grid;
        this.problem = problem;
        model = grid.Model;
        levels = grid.Levels.Count;

        // Making more than reaches the top from the bottom changes nothing.
        choices = Math.Min(model.Capacity, model.Demand + levels - 1);
        var backlogged = grid.Levels.Start + Math.Min(model.HedgingPoint ?? 0, 0) - (model.Capacity - model.Demand);
        flatOut = Math.Clamp(backlogged, 0, levels) & -StockRow.Lanes;
        width = 1 << (2 * (int.Log2(choices) / 2));
        taps = model.HedgingPoint is null ? Taps.Covering(choices, width) : default;
        evenAhead = Padded();
        oddAhead = Padded();
        window = Padded();
        duringPm = new StockRow(levels);
        duringCm = new StockRow(levels);
        stop = new StockRow(levels);
        rows = new AgeRows(new StockRow(levels), problem.IsJoint ? stop : new StockRow(levels), new StockRow(levels), new StockRow(levels));
        rows.Stop.Span.Fill(double.MaxValue);
        for (var level = 0; level < levels; level++)
        {
            rows.Period[level] = grid.InventoryCost(grid.Period[level], 0);
            duringPm[level] = grid.Weights.Pm.Cost + grid.InventoryCost(grid.Pm[level], problem.LossCharge);
            duringCm[level] = grid.Weights.Cm.Cost + grid.InventoryCost(grid.Cm[level], problem.LossCharge);
        }

        StockRow Padded() => new(levels, before: model.Demand, after: choices);
    }

    /// <summary>J(s,1,n) for the age last stepped to.</summary>
    public StockRow Values => rows.Values;

    /// <summary>Sweeps down from a certain failure at the last of <paramref name="ages"/>, leaving T V in <see cref="Values"/>.</summary>
    /// <remarks>A machine climbs out of backlog as it ages, so the older the age, the fewer levels a new machine can get to.</remarks>
    public void Run(StockRow whenNew, int ages, CancellationToken cancellation)
    {
        Begin(whenNew, ages);
        var lowestOnceOut = Math.Max(flatOut - model.Demand, 0);
        var climb = choices - model.Demand;
        for (var age = Math.Min(ages, problem.PmAge) - 1; age >= 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            var youngest = age >= LeapAges ? age - LeapAges + 1 : 0;
            var lowest = (int)Math.Min((long)youngest * climb, lowestOnceOut);
            lowest = youngest > 0 ? Leap(age, lowest) : lowest;
            for (; age >= youngest; age--)
            {
                StepTo(age, lowest);
            }
        }
    }

    /// <summary>
    /// As <see cref="Run(StockRow, int, CancellationToken)"/>, also recording the first action within <paramref name="tie"/> of the best.
    /// </summary>
    public void Run(StockRow whenNew, int ages, ActionTable actions, double tie, CancellationToken cancellation)
    {
        Begin(whenNew, ages);
        for (var age = ages - 1; age >= 0; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            StepTo(age);
            Choose(age, actions.AtAge(age), 1 + tie);
        }
    }

    public void Begin(StockRow whenNew, int ages)
    {
        var grid = problem.Grid;
        var kernel = model.Kernel;
        grid.AfterPm.Expect(whenNew, stop);
        grid.AfterCm.Expect(whenNew, rows.Failed);
        kernel.AddScaled(1, duringPm.From(0), stop.From(0), levels);
        kernel.AddScaled(1, duringCm.From(0), rows.Failed.From(0), levels);

        // The oldest age at which the machine runs ends in failure or, under a fixed PM age, in that PM.
        var hazard = problem.PmAge < ages ? HazardBefore(problem.PmAge) : 1;
        var ahead = Ahead(Math.Min(ages, problem.PmAge) - 1).From(0);
        stop.Span.CopyTo(Values.Span);
        ahead.Clear();
        kernel.AddScaled(model.Discount * hazard, rows.Failed.From(0), ahead, levels);
        kernel.AddScaled(model.Discount * (1 - hazard), stop.From(0), ahead, levels);
    }

    /// <summary>Moves <see cref="Values"/> to this age from the one above it, on the levels from <paramref name="lowest"/> up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepTo(int age, int lowest = 0)
    {
        if (age >= problem.PmAge)
        {
            return;
        }

        var options = Ahead(age).From(-model.Demand);
        var younger = Ahead(age - 1).From(0);
        ExtendPastEdges(options);
        var step = StepBefore(age, Math.Max(lowest, 0) & -StockRow.Lanes, flatOut);
        if (step.From < flatOut)
        {
            model.Kernel.StepAge(rows, step, options[choices..], default, younger);
        }

        var best = model.HedgingPoint is { } point ? FollowHedgingPoint(options, point) : width > 1 ? NarrowWindow(options) : options;
        model.Kernel.StepAge(rows, step with { From = flatOut, Until = levels }, best, taps, younger);
    }

    /// <summary>
    /// Takes the deep levels from <paramref name="lowest"/> up through the next ages at once, and returns where they end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Leap(int oldest, int lowest)
    {
        var climb = choices - model.Demand;
        var from = lowest & -StockRow.Lanes;
        var room = flatOut - Math.Max((long)LeapAges * climb, model.Demand) - from;
        if (room < Kernel.LeapLevels)
        {
            return lowest;
        }

        var until = from + ((int)room & -Kernel.LeapLevels);
        Span<AgeStep> steps = stackalloc AgeStep[LeapAges];
        for (var i = 0; i < LeapAges; i++)
        {
            steps[i] = StepBefore(oldest - i, from, until);
        }

        model.Kernel.Leap(rows, steps, climb, Ahead(oldest).From(0));
        return until;
    }

    private StockRow Ahead(int age) => (age & 1) == 0 ? evenAhead : oddAhead;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double HazardBefore(int age) => age > 0 ? model.Life.Hazards[age - 1] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private AgeStep StepBefore(int age, int from, int until) =>
        new(from, until, model.Discount * HazardBefore(age), model.Discount * (1 - HazardBefore(age)));

    // In all that follows, options[i + u] is what lies ahead after making u at level i.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExtendPastEdges(Span<double> options)
    {
        var bottom = model.Demand;
        var top = bottom + levels - 1;
        var slope = model.Discount * problem.LossCharge;
        for (var below = 1; below <= bottom - flatOut; below++)
        {
            options[bottom - below] = options[bottom] + (below * slope);
        }

        for (var above = top + 1; above < levels + choices; above++)
        {
            options[above] = options[top];
        }
    }

    /// <summary>
    /// Each pass makes an entry the minimum of four times as many levels, so the work grows with the logarithm of capacity.
    /// </summary>
    private Span<double> NarrowWindow(Span<double> options)
    {
        var narrowed = window.From(-model.Demand);
        for (var step = 1; step < width; step *= 4)
        {
            var source = step == 1 ? options : narrowed;
            var count = levels - flatOut + choices + 1 - (4 * step);
            model.Kernel.WindowMinimum(source[flatOut..], new Taps(step, 2 * step, 3 * step), narrowed[flatOut..], count);
        }

        return narrowed;
    }

    private Span<double> FollowHedgingPoint(Span<double> options, int point)
    {
        var forced = window.From(-model.Demand);
        for (var level = flatOut; level < levels; level++)
        {
            forced[level] = options[level + Math.Min(Hedged(point, level), choices)];
        }

        return forced;
    }

    private int Hedged(int point, int level) => model.HedgedProduction(point, problem.Grid.Levels.Low + level);

    private void Choose(int age, Span<int> actions, double slack)
    {
        if (age >= problem.PmAge)
        {
            actions.Fill(ActionTable.Pm);
            return;
        }

        var options = Ahead(age).From(-model.Demand);
        model.Kernel.ChooseActions(rows, ..flatOut, options, choices..choices, slack, actions);
        if (model.HedgingPoint is { } point)
        {
            model.Kernel.ChooseActions(rows, flatOut..levels, window.From(-model.Demand), ..0, slack, actions);
            for (var level = flatOut; level < levels; level++)
            {
                actions[level] = actions[level] == ActionTable.Pm ? ActionTable.Pm : Hedged(point, level);
            }
        }
        else if (choices <= MostVectorisedChoices)
        {
            model.Kernel.ChooseActions(rows, flatOut..levels, options, ..choices, slack, actions);
        }
        else
        {
            ChooseInOnePass(options, actions, slack);
        }
    }

    /// <summary>The first best entry of a sliding window never moves back, so one pointer serves every level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseInOnePass(Span<double> options, Span<int> actions, double slack)
    {
        var period = rows.Period.Span;
        var values = Values.Span;
        var best = window.From(-model.Demand);
        var first = 0;
        for (var level = flatOut; level < levels; level++)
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
