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
    private readonly DeepPaths paths;

    // Each age reads its "ahead" from one of these and writes the next one's to the other.
    private readonly StockRow evenAhead;
    private readonly StockRow oddAhead;

    // How many levels an entry of the window stands for, and where four of them cover all choices.
    private readonly int width;
    private readonly Taps taps;

    // How the oldest age at which the machine runs ends: in failure or, under a fixed PM age, perhaps in that PM.
    private AgeOutcomes last;

    public RenewalSweep(Problem problem)
    {
        var grid = problem.Grid;
        Problem = problem;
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
        paths = new DeepPaths(model, rows, flatOut, choices - model.Demand);
        rows.Stop.Span.Fill(double.MaxValue);
        for (var level = 0; level < levels; level++)
        {
            rows.Period[level] = grid.InventoryCost(grid.Period[level], 0);
            duringPm[level] = grid.Weights.Pm.Cost + grid.InventoryCost(grid.Pm[level], problem.LossCharge);
            duringCm[level] = grid.Weights.Cm.Cost + grid.InventoryCost(grid.Cm[level], problem.LossCharge);
        }

        StockRow Padded() => new(levels, before: model.Demand, after: choices);
    }

    public Problem Problem { get; }

    /// <summary>J(s,1,n) for the age last stepped to.</summary>
    public StockRow Values => rows.Values;

    /// <summary>Whether, after <see cref="Begin"/>, a failure costs no less than a PM at any level.</summary>
    public bool FailingCostsMore => Enumerable.Range(0, levels).All(level => rows.Failed[level] >= stop[level]);

    /// <summary>Sweeps down from a certain failure at the last of <paramref name="ages"/>, leaving T V in <see cref="Values"/>.</summary>
    public void Run(StockRow whenNew, int ages, CancellationToken cancellation) => Run(whenNew, ages, onBlock: null, cancellation);

    /// <summary>
    /// The same, naming each block of <see cref="DeepPaths"/> as its values are found, from the top down. The caller may then
    /// <see cref="Revise"/> V for the blocks that follow.
    /// </summary>
    public void Run(StockRow whenNew, int ages, Action<int>? onBlock, CancellationToken cancellation)
    {
        Begin(whenNew, ages);
        LeapTo(0, ages, Values, onBlock, cancellation);
    }

    /// <summary>After <see cref="Begin"/>, passes the ages above this one quickly, so that the next step can be to it.</summary>
    public void SkipTo(int age, int ages, CancellationToken cancellation) => LeapTo(age + 1, ages, Ahead(age), onBlock: null, cancellation);

    public void Revise(in BlockChange change)
    {
        Problem.Grid.AfterPm.Revise(change, stop);
        Problem.Grid.AfterCm.Revise(change, rows.Failed);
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
        var grid = Problem.Grid;
        var kernel = model.Kernel;
        grid.AfterPm.Expect(whenNew, stop);
        grid.AfterCm.Expect(whenNew, rows.Failed);
        kernel.AddScaled(1, duringPm.From(0), stop.From(0), levels);
        kernel.AddScaled(1, duringCm.From(0), rows.Failed.From(0), levels);

        last = Problem.PmAge < ages ? model.Arrivals[Problem.PmAge] : new AgeOutcomes(model.Discount, 0);
        stop.Span.CopyTo(Values.Span);
        var ahead = Ahead(Math.Min(ages, Problem.PmAge) - 1).From(0);
        kernel.Blend(0, last.Survives, stop.From(0), last.Fails, rows.Failed.From(0), ahead, levels);
    }

    /// <summary>Moves <see cref="Values"/> to this age from the one above it, on the levels from <paramref name="lowest"/> up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepTo(int age, int lowest = 0)
    {
        if (age >= Problem.PmAge)
        {
            return;
        }

        var options = Ahead(age).From(-model.Demand);
        var younger = Ahead(age - 1).From(0);
        ExtendPastEdges(options);
        var step = new AgeStep(Math.Max(lowest, 0) & -StockRow.Lanes, flatOut, model.Arrivals[age]);
        if (step.From < flatOut)
        {
            model.Kernel.StepAge(rows, step, options[choices..], default, younger);
        }

        var best = model.HedgingPoint is { } point ? FollowHedgingPoint(options, point) : width > 1 ? NarrowWindow(options) : options;
        model.Kernel.StepAge(rows, step with { From = flatOut, Until = levels }, best, taps, younger);
    }

    /// <summary>Sweeps from the oldest age to this one. The deep levels' results go to <paramref name="target"/> alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeapTo(int youngest, int ages, StockRow target, Action<int>? onBlock, CancellationToken cancellation)
    {
        var until = Math.Min(ages, Problem.PmAge);
        if (until <= youngest)
        {
            return;
        }

        paths.Begin(youngest, until);
        for (var age = until - 1; age >= youngest; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            paths.Record(age, Ahead(age));
            StepTo(age, paths.LowestAt(age));
        }

        for (var from = (paths.Top - 1) & -DeepPaths.Block; from >= 0; from -= DeepPaths.Block)
        {
            cancellation.ThrowIfCancellationRequested();
            paths.Follow(from, last, stop).CopyTo(target.From(from));
            onBlock?.Invoke(from);
        }
    }

    private StockRow Ahead(int age) => (age & 1) == 0 ? evenAhead : oddAhead;

    // In all that follows, options[i + u] is what lies ahead after making u at level i.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExtendPastEdges(Span<double> options)
    {
        var bottom = model.Demand;
        var top = bottom + levels - 1;
        var slope = model.Discount * Problem.LossCharge;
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

    private int Hedged(int point, int level) => model.HedgedProduction(point, Problem.Grid.Levels.Low + level);

    private void Choose(int age, Span<int> actions, double slack)
    {
        if (age >= Problem.PmAge)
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
