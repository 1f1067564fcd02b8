using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// Solves V = T V, where T is a sweep over a whole life. A long life forgets the stock that it began with, so accelerated sweeps
/// alone settle in a few steps. Where they do not, policy iteration takes over: one linear solve on the renewal chain gives a
/// policy's exact values. Neither depends much on the discount. Since T is monotone and contracts by r = max(E[b^tp], b E[b^tr]),
/// a last sweep over every age proves
/// <code>|V - V*| &lt;= max |T V - V| / (1 - r)</code>
/// </summary>
internal sealed class PolicyIteration : IDisposable
{
    // A round's linear solve costs at least ten sweeps. These counts save the most rounds for the fewest sweeps on the benchmarks.
    private const int WarmSweeps = 2;
    private const int SweepsPerRound = 4;

    // A policy is costed only until its residual is this share of what its round has changed, as the next may differ anyway.
    private const double FirstRoughness = 1e-4;

    private readonly CancellationToken cancellation;
    private readonly int levels;
    private readonly RenewalChain chain;
    private readonly Pooled<int> storage;
    private int settledAges;
    private double? residual;

    // The top level from which the chain follows the concluded actions.
    private int tracedTo = -1;

    /// <param name="problem">What to solve.</param>
    /// <param name="guess">Values to start from; null to start from scratch.</param>
    /// <param name="cancellation">Ends the solve.</param>
    public PolicyIteration(Problem problem, StockRow? guess, CancellationToken cancellation)
    {
        Problem = problem;
        this.cancellation = cancellation;
        levels = problem.Grid.Levels.Count;
        storage = new Pooled<int>(ActionTable.Size(levels, Model.Life.Hazards.Length));
        Actions = new ActionTable(storage.Items, levels);
        Sweep = new RenewalSweep(problem);
        chain = new RenewalChain(problem.Grid);
        WhenNew = new StockRow(levels);
        if (guess is { } values)
        {
            values.Span.CopyTo(WhenNew.Span);
        }
        else
        {
            WarmUp();
        }

        Settle(AgesUpTo(problem.Limit));
    }

    public Problem Problem { get; }

    public RenewalSweep Sweep { get; }

    /// <summary>V: the cost of a new machine at each level.</summary>
    public StockRow WhenNew { get; }

    public double Cost => WhenNew[Problem.Grid.Levels.Start];

    /// <summary>The optimal actions, once <see cref="Conclude"/> has run.</summary>
    public ActionTable Actions { get; }

    /// <summary>The ages in <see cref="Actions"/>. At all later ones, the action is that of the last: PM.</summary>
    public int ChosenAges { get; private set; }

    private RenewalModel Model => Problem.Grid.Model;

    // Older ages carry no weight from a new machine, so only the last sweep needs them.
    private int LiveAges => Math.Min(Model.Discounted.Ages - 1, Problem.PmAge) + 1;

    /// <summary>Fills <see cref="Actions"/> with ties broken as promised, and returns the bound on the error of V at any level.</summary>
    public double Conclude()
    {
        while (residual is null)
        {
            ChosenAges = Sweep.Run(WhenNew, Model.Life.Hazards.Length, Actions, Accuracy.Tie, cancellation);
            if (settledAges < LiveAges && Change() > 2 * Accuracy.Residual)
            {
                Settle(LiveAges);
                continue;
            }

            residual = Sums.LargestChange(WhenNew.Span, Sweep.Values.Span, 1, 0);
        }

        return (residual.Value / (1 - Model.Contraction)) + RoundingError();
    }

    /// <summary>The chain of the concluded actions, from the levels up to <paramref name="top"/> at least.</summary>
    public RenewalChain ChainTo(int top)
    {
        Conclude();
        if (top > tracedTo)
        {
            chain.Trace(Actions, top, cancellation);
            tracedTo = top;
        }

        return chain;
    }

    /// <summary>The same for a policy that is the optimal one but for rarely met states, which may be at hand already.</summary>
    public RenewalChain NearChain(int top) => chain.Count == levels ? chain : ChainTo(top);

    /// <summary>For the concluded actions.</summary>
    public LossBound BoundOnLoss() => new(Problem, Sweep.FlatOut, Problem.IsJoint ? FirstPmInBacklog() : Problem.PmAge);

    /// <summary>The highest stock that production leads to at any age that a new machine reaches.</summary>
    public int HighestMade()
    {
        Conclude();
        var all = Problem.Grid.Levels;
        return new PolicyShape(Actions, Math.Min(LiveAges, ChosenAges), all, all).HighestAfterProduction - Model.Demand;
    }

    /// <summary>V on a wider range, going on in a straight line past either end.</summary>
    public StockRow ValuesOn(StockLevels wider)
    {
        var values = new StockRow(wider.Count);
        var added = Problem.Grid.Levels.Low - wider.Low;
        var topSlope = levels > 1 ? Math.Max(WhenNew[levels - 1] - WhenNew[levels - 2], 0) : 0;
        for (var level = 0; level < wider.Count; level++)
        {
            var nearest = Math.Clamp(level - added, 0, levels - 1);
            var past = level - added - nearest;
            values[level] = WhenNew[nearest] + (past * (past < 0 ? -Problem.LossCharge : topSlope));
        }

        return values;
    }

    /// <summary>What rounding in every period, discounted, can add up to.</summary>
    public double RoundingError() =>
        Accuracy.Rounding * (Math.Max(WhenNew[0], WhenNew[levels - 1]) + Model.Discounted.Cm.Cost) / (1 - Model.Discount);

    public void Dispose()
    {
        storage.Dispose();
        chain.Dispose();
    }

    private int FirstPmInBacklog()
    {
        Conclude();
        var age = 0;
        while (age < LiveAges && !Actions.AtAge(age)[..Sweep.FlatOut].Contains(ActionTable.Pm))
        {
            age++;
        }

        return age;
    }

    /// <summary>A little past an age at which PM is expected. The last sweep shows whether that was far enough.</summary>
    private int AgesUpTo(int? pmAge) => (int)Math.Min(LiveAges, (1.25 * pmAge) + 3 ?? LiveAges);

    /// <summary>
    /// Gets near the cost of PM at the backlog limit. From above, each lift is a safe step towards the optimum; from below, PM would
    /// look free, and cycles far shorter than the lift assumes.
    /// </summary>
    private void WarmUp()
    {
        var fixedAge = Problem.IsJoint
            ? new RenewalSweep(new Problem(Problem.Grid, Problem.LossCharge, IsJoint: false, Problem.Limit))
            : Sweep;
        var ages = Math.Min(AgesUpTo(Problem.Limit), Model.Discounted.AgesAbove(1e-4));
        for (var sweep = 0; sweep < WarmSweeps; sweep++)
        {
            fixedAge.Run(WhenNew, ages, cancellation);
            Lift(fixedAge.Values);
        }
    }

    /// <summary>Sets V to a sweep's values, lifted by what their change at start says is still to come.</summary>
    private void Lift(StockRow swept)
    {
        var start = Problem.Grid.Levels.Start;
        var leak = (1 - Model.Discount) * Model.Discounted.CycleWithPmAt(Problem.Limit).Periods;
        var lift = Math.Max((swept[start] - WhenNew[start]) * (1 - leak) / leak, -swept[start]);
        Model.Kernel.Blend(lift, 1, swept.From(0), 0, swept.From(0), WhenNew.From(0), levels);
    }

    private void Settle(int ages)
    {
        settledAges = ages;
        if (Model.MixesSlowly || !Accelerate(ages))
        {
            Iterate();
            settledAges = LiveAges;
        }
    }

    /// <summary>Sweeps, lifts and mixes for as long as that gains digits quickly. True if V has settled.</summary>
    private bool Accelerate(int ages)
    {
        var anderson = new Anderson(Model.Kernel, levels);
        var difference = new StockRow(levels);
        var best = new StockRow(levels);
        var changes = new List<double>();
        while (!HasStalled(changes))
        {
            Sweep.Run(WhenNew, ages, cancellation);
            changes.Add(Change());
            if (changes[^1] <= Accuracy.Residual)
            {
                return true;
            }

            if (changes[^1] <= changes.Min())
            {
                Sweep.Values.Span.CopyTo(best.Span);
            }

            Model.Kernel.Blend(0, 1, Sweep.Values.From(0), -1, WhenNew.From(0), difference.From(0), levels);
            Lift(Sweep.Values);
            anderson.Advance(difference, WhenNew);
            foreach (ref var value in WhenNew.Span)
            {
                value = value > 0 ? value : 0;
            }
        }

        best.Span.CopyTo(WhenNew.Span);
        return false;
    }

    /// <summary>
    /// The wider the band of the chain, the dearer a round of policy iteration, and the longer sweeps are worth going on with.
    /// </summary>
    private bool HasStalled(List<double> changes)
    {
        var patience = Math.Clamp(levels / 40, SweepsPerRound, 8);
        return changes.Count > patience && !(changes[^1] < changes[^(patience + 1)] / 100);
    }

    private void Iterate()
    {
        var previous = 0.0;
        var roughness = FirstRoughness;
        for (var round = 1; ; round++)
        {
            Sweep.Run(WhenNew, LiveAges, Actions, 0, cancellation);
            var total = Evaluate(roughness * Math.Min(Change(), 1));

            // The first round may have swept too few ages. Every later one lowers the values, until roughness or rounding takes over.
            var isStuck = round > 2 && !(total < previous);
            if ((isStuck && roughness == 0) || Polish(round == 1 ? AgesUpTo(chain.OldestAge) : LiveAges))
            {
                return;
            }

            roughness = isStuck ? 0 : roughness;
            previous = isStuck ? double.PositiveInfinity : total;
        }
    }

    /// <summary>
    /// Sweeps for as long as that gains digits quickly, which it does if only rarely met states were wrong. True if V has settled.
    /// </summary>
    private bool Polish(int ages)
    {
        var before = double.PositiveInfinity;
        for (var sweeps = 1; ; sweeps++)
        {
            Sweep.Run(WhenNew, ages, cancellation);
            if (Change() <= Accuracy.Residual && ages < LiveAges)
            {
                ages = LiveAges;
                Sweep.Run(WhenNew, ages, cancellation);
            }

            var change = Change();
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

    /// <summary>The most that the last sweep changed V at any level, relatively.</summary>
    private double Change() => Sums.LargestChange(WhenNew.Span, Sweep.Values.Span, Accuracy.TiniestCost, 1);

    /// <summary>Sets V to the cost of the present actions, and returns its sum.</summary>
    private double Evaluate(double tolerance)
    {
        chain.Trace(Actions, levels - 1, cancellation);
        var paths = chain.Paths;
        for (var level = 0; level < levels; level++)
        {
            WhenNew[level] = paths[level].Cycle.MaintenanceCost + Problem.Grid.InventoryCost(paths[level].Stock, Problem.LossCharge);
        }

        chain.SumOverCycles(WhenNew, new Approach(Sweep.Values, tolerance), cancellation);
        return Sums.Total(WhenNew.Span);
    }
}
