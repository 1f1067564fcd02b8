using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// One age of a <see cref="RenewalSweep"/>. How much to make is a question only on the levels in the middle: below them the machine
/// runs flat out, and above them it idles.
/// </summary>
internal sealed class AgeStepper
{
    // Up to here, testing each quantity on a whole vector of levels beats one scalar pass.
    private const int MostVectorisedChoices = 24;

    private readonly Problem problem;
    private readonly RenewalModel model;
    private readonly AgeRows rows;
    private readonly int levels;
    private readonly int choices;
    private readonly int flatOut;
    private readonly StockRow window;

    // Each age reads its "ahead" from one of these and writes the next one's to the other.
    private readonly StockRow evenAhead;
    private readonly StockRow oddAhead;

    // How many levels an entry of the window stands for, and where four of them cover all choices.
    private readonly int width;
    private readonly Taps taps;
    private int idle;

    public AgeStepper(Problem problem, AgeRows rows)
    {
        this.problem = problem;
        this.rows = rows;
        model = problem.Grid.Model;
        levels = problem.Grid.Levels.Count;

        // Making more than reaches the top from the bottom changes nothing.
        choices = Math.Min(model.Capacity, model.Demand + levels - 1);
        var backlogged = problem.Grid.Levels.Start + Math.Min(model.HedgingPoint ?? 0, 0) - (model.Capacity - model.Demand);
        flatOut = Math.Clamp(backlogged, 0, levels) & -StockRow.Lanes;
        width = 1 << (2 * (int.Log2(choices) / 2));
        taps = model.HedgingPoint is null ? Taps.Covering(choices, width) : default;
        evenAhead = Padded();
        oddAhead = Padded();
        window = Padded();

        StockRow Padded() => new(levels, before: model.Demand, after: choices);
    }

    /// <summary>Below this level even full production leaves a backlog. More stock is then no worse, so that or PM is best.</summary>
    public int FlatOut => flatOut;

    /// <summary>The levels gained in a period at full production.</summary>
    public int Climb => choices - model.Demand;

    /// <summary>No choice of production looks at this level, or any above.</summary>
    public long Unseen => (long)idle + Climb;

    /// <summary>What lies ahead of each level after the production and demand of this age.</summary>
    public StockRow Ahead(int age) => (age & 1) == 0 ? evenAhead : oddAhead;

    /// <summary>
    /// Finds the level from which a period, a PM and a failure all cost more with more stock. So then does J at every age, and a
    /// period's demand above it nothing is worth making.
    /// </summary>
    public void Begin(StockRow stop)
    {
        var rising = levels - 1;
        while (rising > problem.Grid.Levels.Start && stop[rising] >= stop[rising - 1] && rows.Failed[rising] >= rows.Failed[rising - 1])
        {
            rising--;
        }

        idle = model.HedgingPoint is null ? Math.Clamp(StockRow.Padded(rising + model.Demand), flatOut, levels) : levels;
    }

    /// <summary>Moves the values to this age from the one above it, on the levels from one until another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepTo(int age, int from, int until)
    {
        var options = Ahead(age).From(-model.Demand);
        var younger = Ahead(age - 1).From(0);
        ExtendPastEdges(options);
        var step = new AgeStep(Math.Max(from, 0) & -StockRow.Lanes, flatOut, idle, until, choices, model.Arrivals[age]);
        var windows = model.HedgingPoint is { } point ? FollowHedgingPoint(options, point) : width > 1 ? NarrowWindow(options) : options;
        model.Kernel.StepAge(rows, step, options, windows, taps, younger);
    }

    /// <summary>After a step on every level, the first actions that cost no more than <paramref name="slack"/> times the best.</summary>
    public void Choose(int age, Span<int> actions, double slack)
    {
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
            model.Kernel.ChooseActions(rows, flatOut..idle, options, ..choices, slack, actions);
        }
        else
        {
            ChooseInOnePass(options, actions, slack);
        }

        model.Kernel.ChooseActions(rows, idle..levels, options, ..0, slack, actions);
    }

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

        for (var above = top + 1; above < idle + choices; above++)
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
            var count = idle - flatOut + choices + 1 - (4 * step);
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

    /// <summary>The first best entry of a sliding window never moves back, so one pointer serves every level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseInOnePass(Span<double> options, Span<int> actions, double slack)
    {
        var period = rows.Period.Span;
        var values = rows.Values.Span;
        var best = window.From(-model.Demand);
        var first = 0;
        for (var level = flatOut; level < idle; level++)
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
