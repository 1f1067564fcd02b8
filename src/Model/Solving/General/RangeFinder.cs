using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Solves a machine on the ranges that it gives. Where it leaves one open, this guesses an end, checks on the solution that the end
/// does not matter, and widens it until that is so. Those checks are numerical: they are no proof.
/// </summary>
internal sealed class RangeFinder
{
    // Past this, no range is widened for the sake of the long-run figures or of a late PM alone.
    private const double OptionalStates = 4_000_000;

    // How rare a trip to the low end is meant to be, as a power of e: from start, and from the lowest reported stock.
    private const double RareFromStart = 22;
    private const double RareFromShown = 10;

    private readonly MachineDynamics dynamics;
    private readonly Wanted wanted;
    private readonly Kernel kernel;
    private readonly CancellationToken cancellation;
    private readonly AgeRange ages;

    public RangeFinder(MachineDynamics dynamics, Wanted wanted, Kernel kernel, CancellationToken cancellation)
    {
        this.dynamics = dynamics;
        this.wanted = wanted;
        this.kernel = kernel;
        this.cancellation = cancellation;
        ages = new AgeRange(dynamics);
        Shown = dynamics.Stock is { Lowest: { } low, Highest: { } high } ? new StockLevels(low, high) : dynamics.Size.Shown;
    }

    /// <summary>The stock levels whose decisions must be right. A solution may add higher ones.</summary>
    public StockLevels Shown { get; init; }

    /// <summary>The fewest levels of wear to solve on.</summary>
    public double Levels { get; init; }

    /// <summary>The solution of a like problem, to start from.</summary>
    public GeneralSolution? Near { get; init; }

    /// <summary>The optimal policy in deep backlog; null if the backlog has an end.</summary>
    public DeepBacklog? Backlog => field ??= BacklogUnder(null);

    /// <summary>Whether the cost is a long-run one and the backlog grows without end.</summary>
    public bool HasNoCost => dynamics.Discount == 1 && Backlog is { KeepsUp: false };

    public GeneralSolution Optimize() =>
        Widen(Backlog, Levels, (space, before) => GeneralSolution.Optimal(space, before ?? Near, Shown.Low, Backlog, cancellation));

    public GeneralSolution Follow(Policy policy)
    {
        var backlog = BacklogUnder(policy);
        return Widen(backlog, ages.For(policy), (space, _) => GeneralSolution.Following(space, policy, backlog, cancellation));
    }

    private DeepBacklog? BacklogUnder(Policy? policy) =>
        dynamics.Stock.Lowest is null ? new DeepBacklog(dynamics, policy, kernel, cancellation) : null;

    private GeneralSolution Widen(DeepBacklog? backlog, double levels, Func<StateSpace, GeneralSolution?, GeneralSolution> solve)
    {
        var ranges = First(backlog, levels);
        GeneralSolution? before = null;
        while (true)
        {
            var solution = solve(SpaceOn(ranges, backlog), before);
            var (wider, doubt) = double.IsFinite(solution.Cost) ? Check(solution, before, ranges) : (ranges, Doubt.None);
            before?.Dispose();
            var most = doubt is Doubt.None or Doubt.LongRun or Doubt.OldAge ? OptionalStates : Limits.States;
            if (wider == ranges || States(wider) > most)
            {
                solution.Doubt = doubt;
                return solution;
            }

            before = solution;
            ranges = wider;
        }
    }

    private Ranges First(DeepBacklog? backlog, double fewestLevels)
    {
        var levels = Math.Max(ages.First(Shown.Count), fewestLevels);
        var depth = (double)-Shown.Low;
        if (backlog is not null && (backlog.KeepsUp || dynamics.Discount < 1))
        {
            var horizon = wanted.HasFlag(Wanted.LongRun) && backlog.KeepsUp ? 1 : dynamics.Discount;
            var forFigures = backlog.Stray(RareFromStart, horizon) - Math.Min(dynamics.HedgingPoint ?? 0, 0);
            var forDecisions = wanted.HasFlag(Wanted.Decisions) ? depth + backlog.Stray(RareFromShown, dynamics.Discount) : 0;

            // A heavy tail or a slim surplus makes the guess far too deep, so it is capped and left to the checks.
            var affordable = Math.Max(depth + dynamics.Size.Outage, OptionalStates / 2 / (levels * dynamics.Calendar.Count));
            depth = Math.Ceiling(Math.Min(Math.Max(forFigures, forDecisions), affordable));
        }

        var ranges = new Ranges(-depth, Shown.High, levels);
        return States(ranges) <= Limits.States ? ranges : throw dynamics.Size.TooLarge(ranges.Count, levels);
    }

    /// <summary>The ranges to try next, and the gravest doubt about these.</summary>
    private (Ranges Wider, Doubt Doubt) Check(GeneralSolution solution, GeneralSolution? before, Ranges ranges)
    {
        var space = solution.Space;
        var wider = ranges;
        var doubt = Doubt.None;

        // An end that has just been moved without moving the figures does not matter, however often it is reached.
        var isSettled = before is not null && Agree(solution, before);
        var low = LowDoubt(solution);
        if (low is not Doubt.None && !(isSettled && before!.Space.Stock.Low > space.Stock.Low))
        {
            wider = wider with { Low = (2 * ranges.Low) - 1 };
            doubt = low;
        }

        if (dynamics.Wear.Levels is null)
        {
            var binds = ages.Binds(space, solution.Discounted) || (wanted.HasFlag(Wanted.LongRun) && ages.Binds(space, solution.LongRun));
            binds &= !(isSettled && before!.Space.Levels < space.Levels);
            var hides = wanted.HasFlag(Wanted.Decisions) && ages.MayHidePm(solution.Actions);
            wider = binds || hides ? wider with { Levels = ages.Wider(space) } : wider;
            doubt = binds && doubt is not Doubt.LowEdge ? Doubt.OldAge : doubt;
        }

        if (dynamics.Stock.Highest is null && NeededTop(solution) > ranges.High)
        {
            wider = wider with { High = Math.Max(2 * ranges.High, Math.Min(NeededTop(solution), 4 * ranges.High)) };
            doubt = Doubt.HighEdge;
        }

        return (wider, doubt);
    }

    private bool Agree(GeneralSolution solution, GeneralSolution before)
    {
        static bool Near(double? a, double? b) => a == b || Math.Abs((a - b) ?? double.NaN) <= Accuracy.EdgeOnFigures / 10 * a;

        return Near(solution.Cost, before.Cost) && (!wanted.HasFlag(Wanted.LongRun) || Near(solution.CostPerPeriod, before.CostPerPeriod));
    }

    private Doubt LowDoubt(GeneralSolution solution)
    {
        if (solution.Backlog is not { } backlog)
        {
            return Doubt.None;
        }

        if (solution.Discounted.Lost * solution.Space.LossCharge > Accuracy.EdgeOnFigures / 10 * solution.Discounted.Cost)
        {
            return Doubt.LowEdge;
        }

        if (!wanted.HasFlag(Wanted.LongRun) || !backlog.KeepsUp)
        {
            return Doubt.None;
        }

        // A lost lot would have stayed in backlog for the climb from the edge, and put off everything after it.
        var missing = 2 * solution.LongRun.Lost * solution.Space.Stock.Start / backlog.Surplus;
        return missing > Accuracy.EdgeOnFigures * Math.Max(solution.LongRun.MeanBacklog, 1e-4) ? Doubt.LongRun : Doubt.None;
    }

    /// <summary>Above the highest stock that production leads to, there must be a band in which nothing is made.</summary>
    private double NeededTop(GeneralSolution solution)
    {
        var made = Math.Max(solution.Shape.HighestAfterProduction, 0);
        var isChosen = solution.IsOptimal && dynamics.HedgingPoint is null;
        var neverThere = !solution.IsOptimal && solution.Discounted.ByStock[solution.Space.Count - 1] < Accuracy.Negligible;
        return neverThere ? 0 : made + (isChosen ? Math.Ceiling(Math.Max(made / 5.0, 2 * dynamics.MeanDemand)) : 0);
    }

    private double States(Ranges ranges) => ranges.Count * ranges.Levels * dynamics.Calendar.Count;

    private StateSpace SpaceOn(Ranges ranges, DeepBacklog? backlog)
    {
        var stock = new StockLevels((int)ranges.Low, (int)ranges.High);
        var charge = backlog?.Charge(stock.Start + Math.Min(dynamics.HedgingPoint ?? 0, 0)) ?? dynamics.Stock.LostSale ?? 0;
        return new StateSpace(dynamics, stock, (int)ranges.Levels, charge, kernel, cancellation);
    }

    /// <summary>The ends of the stock, in lots, and the number of levels of wear.</summary>
    private readonly record struct Ranges(double Low, double High, double Levels)
    {
        public double Count => High - Low + 1;
    }
}
