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
    private readonly RenewalModel model;
    private readonly int levels;
    private readonly StockRow duringPm;
    private readonly StockRow duringCm;
    private readonly StockRow stop;
    private readonly AgeRows rows;
    private readonly AgeStepper stepper;
    private readonly DeepPaths paths;

    // How the oldest age at which the machine runs ends.
    private AgeOutcomes last;

    public RenewalSweep(Problem problem)
    {
        var grid = problem.Grid;
        Problem = problem;
        model = grid.Model;
        levels = grid.Levels.Count;
        duringPm = new StockRow(levels);
        duringCm = new StockRow(levels);
        stop = new StockRow(levels);
        rows = new AgeRows(new StockRow(levels), problem.IsJoint ? stop : new StockRow(levels), new StockRow(levels), new StockRow(levels));
        stepper = new AgeStepper(problem, rows);
        paths = new DeepPaths(model, rows, stepper.FlatOut, stepper.Climb);
        rows.Stop.Span.Fill(double.MaxValue);
        for (var level = 0; level < levels; level++)
        {
            rows.Period[level] = grid.InventoryCost(grid.Period[level], 0);
            duringPm[level] = grid.Weights.Pm.Cost + grid.InventoryCost(grid.Pm[level], problem.LossCharge);
            duringCm[level] = grid.Weights.Cm.Cost + grid.InventoryCost(grid.Cm[level], problem.LossCharge);
        }
    }

    public Problem Problem { get; }

    /// <inheritdoc cref="AgeStepper.FlatOut"/>
    public int FlatOut => stepper.FlatOut;

    /// <summary>J(s,1,n) for the age last stepped to.</summary>
    public StockRow Values => rows.Values;

    /// <summary>Whether, after <see cref="Begin"/>, a failure costs no less than a PM at any level.</summary>
    public bool FailingCostsMore
    {
        get
        {
            var level = 0;
            while (level < levels && rows.Failed[level] >= stop[level])
            {
                level++;
            }

            return level == levels;
        }
    }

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
    public void SkipTo(int age, int ages, CancellationToken cancellation) =>
        LeapTo(age + 1, ages, stepper.Ahead(age), onBlock: null, cancellation);

    public void Revise(in BlockChange change)
    {
        Problem.Grid.AfterPm.Revise(change, stop);
        Problem.Grid.AfterCm.Revise(change, rows.Failed);
    }

    /// <summary>
    /// As <see cref="Run(StockRow, int, CancellationToken)"/>, also recording the first action within <paramref name="tie"/> of the best.
    /// Returns the ages recorded. At all later ones, the action is PM.
    /// </summary>
    public int Run(StockRow whenNew, int ages, ActionTable actions, double tie, CancellationToken cancellation)
    {
        Begin(whenNew, ages);
        var recorded = Math.Min(ages - 1, Problem.PmAge) + 1;
        if (Problem.IsJoint && FailingCostsMore)
        {
            // Once every level would rather stop than run one more period, a higher hazard only adds to that.
            recorded = (int)Horizon.FirstAge(count => count >= ages || (count > model.Life.WearsFrom && AllStopAt((int)count - 1)));
            EndAt(recorded, ages);
        }

        for (var age = recorded - 1; age >= 0; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (age == Problem.PmAge)
            {
                actions.AtAge(age).Fill(ActionTable.Pm);
                continue;
            }

            StepTo(age);
            stepper.Choose(age, actions.AtAge(age), 1 + tie);
        }

        return recorded;

        bool AllStopAt(int age)
        {
            EndAt(age + 1, ages);
            StepTo(age);
            stepper.Choose(age, actions.AtAge(0), 1 + tie);
            return !actions.AtAge(0)[..levels].ContainsAnyExcept(ActionTable.Pm);
        }
    }

    public void Begin(StockRow whenNew, int ages)
    {
        Problem.Grid.AfterPm.Expect(whenNew, stop);
        Problem.Grid.AfterCm.Expect(whenNew, rows.Failed);
        model.Kernel.AddScaled(1, duringPm.From(0), stop.From(0), levels);
        model.Kernel.AddScaled(1, duringCm.From(0), rows.Failed.From(0), levels);
        stop.Span.CopyTo(Values.Span);
        stepper.Begin(stop);
        EndAt(Problem.PmAge, ages);
    }

    /// <summary>Moves <see cref="Values"/> to this age from the one above it.</summary>
    public void StepTo(int age)
    {
        if (age < Problem.PmAge)
        {
            stepper.StepTo(age, 0, levels);
        }
    }

    /// <summary>Ends the life with PM at this age or, if that is not among the ages, with a certain failure at the last of them.</summary>
    private void EndAt(int pmAge, int ages)
    {
        last = pmAge < ages ? model.Arrivals[pmAge] : new AgeOutcomes(model.Discount, 0);
        var ahead = stepper.Ahead(Math.Min(pmAge, ages) - 1);
        model.Kernel.Blend(0, last.Survives, stop.From(0), last.Fails, rows.Failed.From(0), ahead.From(0), levels);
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
            paths.Record(age, stepper.Ahead(age));

            // Above the levels that production looks at, a machine only idles its way down.
            var idledTo = levels - ((long)(age - youngest) * model.Demand);
            stepper.StepTo(age, paths.LowestAt(age), (int)Math.Min(Math.Max(idledTo, stepper.Unseen), levels));
        }

        for (var from = (paths.Top - 1) & -DeepPaths.Block; from >= 0; from -= DeepPaths.Block)
        {
            cancellation.ThrowIfCancellationRequested();
            paths.Follow(from, last, stop).CopyTo(target.From(from));
            onBlock?.Invoke(from);
        }
    }
}
