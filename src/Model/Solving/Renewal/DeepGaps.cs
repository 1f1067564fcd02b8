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

    private readonly GridSolution solution;
    private readonly RenewalModel model;
    private readonly CancellationToken cancellation;
    private readonly int margin;
    private readonly int ages;

    // The deepest stretch of stock so far, and both policies on it.
    private StockLevels levels;
    private DeepValues joint;
    private DeepValues sequential;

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
        joint = new DeepValues(solution.Joint.Sweep, solution.Joint.WhenNew, solution.Edge);
        sequential = new DeepValues(solution.Sequential.Sweep, solution.Sequential.WhenNew, solution.SequentialEdge);
        Worst = FindWorst(levels.Count);

        var most = Math.Max(MostStates / Reached, MostGrowth * levels.Count) - margin - levels.High;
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

    // The ages that show in a gap.
    private int Reached => Math.Min(ages, model.Discounted.AgesAbove(Accuracy.EdgeOnFigures));

    private static int Past(int? age, int most) => (int)Math.Min(most, (1.25 * age) + 3 ?? most);

    /// <summary>A stop costs in proportion to the depth, and the climb out with its square. Their ratio peaks inside this.</summary>
    private double LikelyDepth() =>
        solution.Edge.KeepsUp ? 1.3 * Math.Sqrt(2 * solution.Edge.Surplus * solution.Cost / model.Backlog) : 0;

    /// <summary>The worst gap on the levels from the margin until this one.</summary>
    private double FindWorst(int until)
    {
        var peaks = new StockRow(until);
        marginalRatio = 1;
        for (var age = BeginAtOldestGap(); age >= 0; age--)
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

    /// <summary>
    /// Readies both sweeps for the oldest age that can hold the worst gap, and returns it. From its PM age on, the sequential policy
    /// costs the same at every age, and the joint one no less if the hazard rises and failing costs more than PM.
    /// </summary>
    private int BeginAtOldestGap()
    {
        sequential.Sweep.Begin(sequential.WhenNew, ages);
        if (solution.SequentialEdge.Limit is { } limit && limit < ages && limit >= model.Life.WearsFrom)
        {
            var felt = Math.Min(ages, model.Life.AgesFeltFrom(limit, model.Discount, Accuracy.EdgeOnFigures));
            joint.Sweep.Begin(joint.WhenNew, felt);
            if (joint.Sweep.FailingCostsMore)
            {
                joint.Sweep.SkipTo(limit, felt, cancellation);
                return limit;
            }
        }

        joint.Sweep.Begin(joint.WhenNew, ages);
        return ages - 1;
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
        var deeperJoint = Extend(joint, grid);
        var deeperSequential = deeperJoint is null ? null : Extend(sequential, grid);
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
    private DeepValues? Extend(DeepValues known, StockGrid grid)
    {
        var extended = known.GuessedOn(grid, margin);
        var unknown = levels.Low - grid.Levels.Low + margin;
        var problem = known.Sweep.Problem;
        var reached = (int)Math.Min(Reached, problem.PmAge + 1L);

        // Far from an empty stock, PM comes soon after the backlog limit. One sweep over all ages then shows that it does.
        var likely = levels == solution.Levels ? reached : Past(problem.Limit, reached);
        return Settles(likely) && (likely == reached || Settles(reached)) ? extended : null;

        bool Settles(int swept) => extended.Settle(unknown, swept, cancellation);
    }
}
