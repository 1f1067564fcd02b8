using PmProd.Model.Distributions;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Policies;

/// <summary>What the optimal policy does in a given state, and what follows from that. Use it from one thread at a time.</summary>
internal sealed class Advisor : IDisposable
{
    // The mean time to an event is the slope of its discounted chance at a discount of 1, taken over this step.
    private const double DiscountStep = 1e-7;

    private readonly GeneralSolution solution;

    /// <summary>Solves a machine on ranges that hold all of these states, which must lie within its own ends and levels.</summary>
    /// <exception cref="ModelException">The machine is impossible, or a state lies too far out for the limit on states.</exception>
    public Advisor(MachineDynamics dynamics, IReadOnlyCollection<UpState> states, CancellationToken cancellation)
    {
        var shown = dynamics.Size.Shown;
        var ranges = new RangeFinder(dynamics, Wanted.Decisions, Kernel.Widest, cancellation)
        {
            Shown = new StockLevels(
                Math.Min(shown.Low, states.Min(state => state.Stock)), Math.Max(shown.High, states.Max(state => state.Stock))),
            Levels = new AgeRange(dynamics).Covering(states.Max(state => state.Level)),
        };
        solution = ranges.HasNoCost ? throw ranges.Backlog!.Refusal() : ranges.Optimize();
    }

    private Transitions Nearly => field ??= new Transitions(solution.Space, 1 - DiscountStep, solution.Cancellation);

    public Outlook At(UpState state)
    {
        var space = solution.Space;

        // A machine whose hazard never changes has a single level.
        var level = Math.Min(state.Level, space.Levels - 1);
        var stock = state.Stock - space.Stock.Low;
        var action = solution.Actions.Actions.AtAge(level, state.Slot)[stock];
        var row = space.Row(level, state.Slot);
        var plain = Flows.UntilFirstStop(solution.Actions, space.Undiscounted, row, stock, solution.Cancellation);
        var discounted = Flows.UntilFirstStop(solution.Actions, Nearly, row, stock, solution.Cancellation);
        var pmChance = plain.Pms * plain.Periods;
        return new Outlook
        {
            IsPm = action == ActionTable.Pm,
            Lots = Math.Max(action, 0),
            PmPenalty = space.MayStop(level, state.Slot) ? solution.Iteration.StopPenalties(level, state.Slot)[stock] : null,
            PeriodsToPm = pmChance > 1e-200 ? MeanPeriods(discounted.Pms * discounted.Periods / pmChance) : null,
            FailureRisk = Math.Clamp(plain.Failures * plain.Periods, 0, 1),
        };
    }

    public void Dispose() => solution.Dispose();

    private static double MeanPeriods(double meanDiscount) =>
        Digits.Round(Math.Round(Math.Max(Math.Log(meanDiscount) / LogTails.OneMinus(DiscountStep), 0), 4), 5) + 0.0;
}

/// <summary>A machine that is up: its stock in lots, its age or level, and the period of its calendar.</summary>
internal readonly record struct UpState(int Stock, int Level, int Slot);

/// <summary>The best action in a state, and what lies ahead under the optimal policy.</summary>
internal sealed record Outlook
{
    public required bool IsPm { get; init; }

    /// <summary>The lots to make.</summary>
    public required int Lots { get; init; }

    /// <summary>What starting a PM now costs over the best production; null if the calendar forbids one.</summary>
    public required double? PmPenalty { get; init; }

    /// <summary>The mean wait until PM, given that nothing fails first; null if the policy never gets to one.</summary>
    public required double? PeriodsToPm { get; init; }

    /// <summary>The chance of a failure before that PM.</summary>
    public required double FailureRisk { get; init; }
}
