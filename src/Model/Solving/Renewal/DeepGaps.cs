using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// The largest relative extra cost of the sequential policy over all states. With a discount near 1 it lies in a backlog far deeper
/// than any decision needs, so the two policies' values are carried down there by sweeps alone, to the digits that a gap has.
/// </summary>
internal sealed class DeepGaps
{
    // The search gives up past this many states, or this many times those of the solve itself.
    private const double MostStates = 10_000_000;
    private const double MostGrowth = 6;
    private const int MostSweeps = 400;
    private const double Settled = Accuracy.EdgeOnFigures / 10;

    private readonly GridSolution solution;
    private readonly RenewalModel model;
    private readonly CancellationToken cancellation;
    private readonly int margin;
    private readonly int ages;

    // The deepest stretch of stock so far, and both policies on it.
    private StockLevels levels;
    private Values joint;
    private Values sequential;

    // At its low end, the highest ratio at any age of what one more lot of backlog costs under each policy.
    private double marginalRatio;

    public DeepGaps(GridSolution solution, CancellationToken cancellation)
    {
        this.solution = solution;
        this.cancellation = cancellation;
        model = solution.Model;
        levels = solution.Levels;
        margin = solution.Reported.Low - levels.Low;

        // Where a policy does PM from some age on at every stock, no later age holds anything new.
        var alwaysStops = solution.Shape is { IsControlLimit: true, AlwaysStops: true }
            && solution is { Edge.Limit: not null, SequentialEdge.Limit: not null };
        ages = Past(alwaysStops ? solution.LastLimit : null, model.Life.Hazards.Length);
        joint = new Values(solution.Joint.Sweep, solution.Joint.WhenNew);
        sequential = new Values(solution.Sequential.Sweep, solution.Sequential.WhenNew);
        Worst = FindWorst(levels.Count);

        var most = Math.Max(MostStates / model.Life.Hazards.Length, MostGrowth * levels.Count) - margin - levels.High;
        while (model.Clamp is null && MayLieDeeper())
        {
            var before = Depth;
            var depth = (int)Math.Min(Math.Max(2.0 * Depth, LikelyDepth()), most);
            if (depth < 1.25 * Depth || !Deepen(depth))
            {
                IsInDoubt = true;
                return;
            }

            Worst = Math.Max(Worst, FindWorst(margin + depth - before));
        }
    }

    public double Worst { get; }

    /// <summary>Whether a worse gap may lie deeper than the search could go.</summary>
    public bool IsInDoubt { get; }

    private int Depth => -levels.Low - margin;

    private static int Past(int? age, int most) => (int)Math.Min(most, (1.25 * age) + 3 ?? most);

    /// <summary>A stop costs in proportion to the depth, and the climb out with its square. Their ratio peaks inside this.</summary>
    private double LikelyDepth() =>
        solution.Edge.KeepsUp ? 1.3 * Math.Sqrt(2 * solution.Edge.Surplus * solution.Cost / model.Backlog) : 0;

    /// <summary>The worst gap on the levels from the margin until this one.</summary>
    private double FindWorst(int until)
    {
        var peaks = new StockRow(until);
        marginalRatio = 1;
        joint.Sweep.Begin(joint.WhenNew, ages);
        sequential.Sweep.Begin(sequential.WhenNew, ages);
        for (var age = ages - 1; age >= 0; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            joint.Sweep.StepTo(age);
            sequential.Sweep.StepTo(age);

            if (age < model.Life.Trusted)
            {
                model.Kernel.RaisePeaks(sequential.Sweep.Values, joint.Sweep.Values, peaks);
                marginalRatio = Math.Max(marginalRatio, Slope(sequential.Sweep.Values) / Slope(joint.Sweep.Values));
            }
        }

        var worst = 1.0;
        foreach (var ratio in peaks.Span[margin..])
        {
            worst = Math.Max(worst, ratio);
        }

        return worst - 1;
    }

    private double Slope(StockRow values) =>
        Math.Max(values[margin] - values[Math.Min(margin + (model.Size.Outage / 2) + 1, levels.Count - 1)], Accuracy.TiniestCost);

    /// <summary>Deeper gaps lie between the last one seen and the ratio of what one more lot of backlog costs under each policy.</summary>
    private bool MayLieDeeper()
    {
        var expected = solution.SequentialEdge.TypicalCharge(Depth) / solution.Edge.TypicalCharge(Depth);
        return Math.Max(marginalRatio, expected) - 1 > Worst + Accuracy.EdgeOnFigures;
    }

    /// <summary>Moves to a deeper stretch. It reaches only as high as a machine can get in one life from its new levels.</summary>
    private bool Deepen(int depth)
    {
        var climb = ((double)Math.Min(ages, model.Discounted.Ages) * (model.Capacity - model.Demand)) + model.Size.Outage;
        var made = Math.Max(Math.Max(solution.HighestMade, solution.SequentialHighestMade), 0);
        var high = (int)Math.Min(Math.Min(levels.High, made + 1), climb - Depth);
        var grid = new StockGrid(model, model.Discounted, new StockLevels(-depth - margin, high), cancellation);
        var deeperJoint = Extend(joint, grid, solution.Edge, isJoint: true);
        var deeperSequential = deeperJoint is null ? null : Extend(sequential, grid, solution.SequentialEdge, isJoint: false);
        if (deeperJoint is null || deeperSequential is null)
        {
            return false;
        }

        levels = grid.Levels;
        joint = deeperJoint;
        sequential = deeperSequential;
        return true;
    }

    /// <summary>The known values hold where they were right, and the sweeps find the rest. Null if those do not settle.</summary>
    private Values? Extend(Values known, StockGrid grid, LowEdge edge, bool isJoint)
    {
        var unknown = levels.Low - grid.Levels.Low + margin;
        var values = new StockRow(grid.Levels.Count);
        known.WhenNew.Span.Slice(margin, values.Length - unknown).CopyTo(values.From(unknown));
        for (var level = unknown - 1; level >= 0; level--)
        {
            values[level] = values[level + 1] + edge.TypicalCharge(grid.Levels.Start - level);
        }

        var extended = new Values(new RenewalSweep(new Problem(grid, edge.TypicalCharge(grid.Levels.Start), isJoint, edge.Limit)), values);
        var reached = Math.Min(ages, model.Discounted.AgesAbove(Accuracy.EdgeOnFigures));

        // Far from an empty stock, PM comes soon after the backlog limit. One sweep over all ages then shows that it does.
        var likely = levels == solution.Levels ? reached : Past(edge.Limit, reached);
        return Settle(extended, unknown, likely) && (likely == reached || Settle(extended, unknown, reached)) ? extended : null;
    }

    private bool Settle(Values values, int unknown, int sweptAges)
    {
        var anderson = new Anderson(model.Kernel, unknown);
        var residual = new StockRow(unknown);
        var image = new StockRow(unknown);
        for (var sweeps = 0; sweeps < MostSweeps; sweeps++)
        {
            values.Sweep.Run(values.WhenNew, sweptAges, cancellation);
            values.Sweep.Values.Span[..unknown].CopyTo(image.Span);
            var isSettled = Sums.LargestChange(image.Span, values.WhenNew.Span, Accuracy.TiniestCost, 1) <= Settled;
            model.Kernel.Blend(0, 1, image.From(0), -1, values.WhenNew.From(0), residual.From(0), unknown);
            anderson.Advance(residual, image);
            image.Span.CopyTo(values.WhenNew.Span);
            if (isSettled)
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Values(RenewalSweep Sweep, StockRow WhenNew);
}
