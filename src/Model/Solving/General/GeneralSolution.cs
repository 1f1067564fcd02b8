using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.General;

/// <summary>A policy on one state space, optimal or given. What only some callers need is worked out when first asked for.</summary>
internal sealed class GeneralSolution : ISolved
{
    // Where a policy has several closed classes, a discount of 1 leaves their values unrelated. This one relates them.
    private const double Vanishing = 1 - 1e-8;

    // Nearer 1, a tie that is relative to the whole cost would swallow real differences between actions.
    private const double TiedPeriods = 1e7;

    private readonly RelativeIteration? iteration;
    private readonly int lowestShown;
    private readonly double discount;

    private GeneralSolution(
        GridPolicy actions, RelativeIteration? iteration, double discount, int lowestShown, DeepBacklog? backlog,
        CancellationToken cancellation)
    {
        Actions = actions;
        this.iteration = iteration;
        this.discount = discount;
        this.lowestShown = Math.Max(lowestShown, actions.Space.Stock.Low);
        Backlog = backlog;
        Cancellation = cancellation;
    }

    public GridPolicy Actions { get; }

    public StateSpace Space => Actions.Space;

    /// <summary>The machine as it was asked for.</summary>
    public MachineDynamics Dynamics => Space.Dynamics with { Discount = discount };

    public CancellationToken Cancellation { get; }

    /// <summary>This policy in deep backlog; null if the backlog has an end.</summary>
    public DeepBacklog? Backlog { get; }

    public Doubt Doubt { get; set; }

    public bool IsOptimal => iteration is not null;

    public RelativeIteration Iteration => iteration ?? throw new InvalidOperationException("A given policy has no values.");

    /// <summary>Null for a given policy, and where the long-run cost depends on where the machine settles.</summary>
    public Proof? Proven { get; private init; }

    public bool FallsBehind => Backlog is { KeepsUp: false };

    /// <summary>The stock levels whose decisions are right.</summary>
    public StockLevels Shown => Space.Stock with { Low = lowestShown };

    public PolicyShape Shape => field ??= new PolicyShape(Actions.Actions, Actions.Levels, Space.Stock, Shown);

    /// <summary>Means per period, weighted by the machine's discount.</summary>
    public Occupancy Discounted => field ??= discount == 1 ? LongRun
        : Flows.FromStart(
            Actions, Space.Dynamics.Discount == discount ? Space.Discounted : new Transitions(Space, discount, Cancellation), Cancellation);

    /// <summary>Means per period over an endless run from start, within this state space.</summary>
    public Occupancy LongRun => field ??= Flows.FromStart(Actions, Space.Undiscounted, Cancellation);

    public double Cost
    {
        get
        {
            if (discount == 1 && FallsBehind)
            {
                return double.PositiveInfinity;
            }

            return Proven is not { } proven ? Discounted.Cost * Horizon
                : proven.Cost > Math.Min(proven.ErrorBound, Accuracy.Tie * Space.Dynamics.FailureCost) ? proven.Cost
                : 0;
        }
    }

    public double? CostPerPeriod =>
        FallsBehind ? null : discount == 1 ? Cost : LongRun.Cost - (Backlog is null ? 0 : LongRun.Lost * Space.LossCharge);

    /// <summary>What turns a mean per period into a cost.</summary>
    public double Horizon => discount == 1 ? 1 : 1 / (1 - discount);

    public static GeneralSolution Optimal(
        StateSpace space, GeneralSolution? near, int lowestShown, DeepBacklog? backlog, CancellationToken cancellation)
    {
        var policy = near is null ? FirstPolicy.Guess(space) : FirstPolicy.Near(space, near.Actions);
        var iteration = new RelativeIteration(policy, TiedPeriods, cancellation);
        var discount = space.Dynamics.Discount;
        var proof = iteration.Converged || discount <= Vanishing ? new Proof(iteration.Cost, iteration.ErrorBound) : null;
        if (discount > Vanishing && (!iteration.Converged || policy.CanBeTrapped))
        {
            var dynamics = space.Dynamics with { Discount = Vanishing };
            var discounted = new StateSpace(dynamics, space.Stock, space.Levels, space.LossCharge, space.Kernel, cancellation);
            using var unsettled = policy;
            iteration.Dispose();
            policy = FirstPolicy.Near(discounted, unsettled);
            iteration = new RelativeIteration(policy, TiedPeriods / 100, cancellation);
        }

        return new GeneralSolution(policy, iteration, discount, lowestShown, backlog, cancellation) { Proven = proof };
    }

    public static GeneralSolution Following(StateSpace space, Policy policy, DeepBacklog? backlog, CancellationToken cancellation) =>
        new(FirstPolicy.Given(space, policy, cancellation), null, space.Dynamics.Discount, space.Stock.Low, backlog, cancellation);

    public PolicyTable Policy() => Table(Shown, Space.Levels);

    public ScenarioResult Measure() => GeneralMeasures.Of(this);

    public Solution InFull(ScenarioResult result)
    {
        using var sequential = SequentialPolicy.Like(this, result.SequentialLimit);
        return new Solution(
            result, Policy(), sequential.Table(Shown, Space.Levels), Values(Shown, Space.Levels), sequential.Values(Shown, Space.Levels));
    }

    /// <summary>
    /// For each level and slot, the cost from each of these stocks. At a discount of 1, that cost less the one from start.
    /// </summary>
    public double[][] Values(StockLevels stocks, int levels)
    {
        var offset = discount == 1 ? 0 : Iteration.Offset;
        var rows = new double[levels * Space.Slots][];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = [.. Iteration.Sweep.Values[row].Slice(stocks.Low - Space.Stock.Low, stocks.Count)];
            foreach (ref var value in rows[row].AsSpan())
            {
                value += offset;
            }
        }

        return rows;
    }

    public void Dispose()
    {
        Actions.Dispose();
        iteration?.Dispose();
    }

    private PolicyTable Table(StockLevels shown, int levels) => new(Space.Dynamics, Actions.Actions, Space.Stock, shown, levels);
}

/// <summary>The optimal cost on a state space, and a proven bound on its error.</summary>
internal sealed record Proof(double Cost, double ErrorBound);
