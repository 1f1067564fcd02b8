using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;

namespace PmProd.Model.Solving.Renewal;

/// <summary>Solves on the user's stock range, or widens a range of its own until its edges do not matter.</summary>
internal sealed class RangeSearch
{
    // Past these, a range is no longer widened for the sake of the long-run figures alone.
    private const double OptionalStates = 10_000_000;
    private const double OptionalDowntimeWork = 100_000_000;

    private readonly RenewalModel model;
    private readonly bool wantsSequential;
    private readonly bool wantsLongRun;
    private readonly bool wantsDecisions;
    private readonly LowEdge joint;

    private RangeSearch(RenewalModel model, Wanted wanted)
    {
        this.model = model;
        wantsSequential = wanted.HasFlag(Wanted.Sequential);
        wantsLongRun = wanted.HasFlag(Wanted.LongRun);
        wantsDecisions = wanted.HasFlag(Wanted.Decisions);
        joint = new LowEdge(model, model.Dynamics.Schedule is { } schedule ? schedule.Age : MaintenanceOnly.BacklogLimit(model));
    }

    /// <summary>The most levels that the limit on states allows.</summary>
    private int MostLevels => Limits.States / model.Life.Hazards.Length;

    /// <summary>The levels whose values must be right. For the cost alone, those around the start and the hedging point.</summary>
    private StockLevels Needed => wantsDecisions ? model.Size.Shown : new StockLevels(
        Math.Min(model.HedgingPoint ?? 0, 0), Math.Max(model.HedgingPoint ?? 0, 0) + (3 * (model.Size.Outage + model.Demand)));

    private LowEdge Sequential => field ??= new LowEdge(model, MaintenanceOnly.SequentialLimit(model));

    public static GridSolution Solve(RenewalModel model, Wanted wanted, CancellationToken cancellation)
    {
        var search = new RangeSearch(model, wanted);
        return model.Clamp is { } clamp ? search.SolveOn(clamp, clamp, null, cancellation) : search.Widen(cancellation);
    }

    private GridSolution SolveOn(StockLevels levels, StockLevels reported, GridSolution? narrower, CancellationToken cancellation) =>
        new(model, levels, reported, joint, wantsSequential ? Sequential : null, narrower, cancellation);

    private GridSolution Widen(CancellationToken cancellation)
    {
        var reported = Needed with { High = FirstTop() };

        // A machine that falls behind drifts down the whole range.
        model.MixesSlowly = !joint.KeepsUp;
        var margin = FirstMargin(reported);
        GridSolution? solution = null;
        while (true)
        {
            solution = SolveOn(reported with { Low = model.LowEndFrom(reported.Low - margin) }, reported, solution, cancellation);
            var doubt = Verify(solution);
            if (doubt is Doubt.LongRun && solution.EndsInDeepBacklog)
            {
                solution.Doubt = DeepenLongRun(solution, margin);
                return solution;
            }

            var wider = doubt is Doubt.HighEdge ? reported with { High = Math.Max(2 * reported.High, NeededTop(solution)) } : reported;
            var deeper = doubt is Doubt.LowEdge or Doubt.LongRun ? (2 * margin) + model.Size.Outage : margin;
            if (doubt is Doubt.None || !Affordable((double)wider.Count + deeper, optional: doubt is Doubt.LongRun))
            {
                solution.Doubt = doubt;
                return solution;
            }

            // Its values outlive its work arrays.
            solution.Dispose();
            reported = wider;
            margin = deeper;
        }
    }

    /// <summary>No decision is left to find further down, so only the policy's own chain is followed there.</summary>
    private Doubt DeepenLongRun(GridSolution solution, int margin)
    {
        while (solution.LongRun.EdgeError > Accuracy.EdgeOnFigures)
        {
            margin = (2 * margin) + model.Size.Outage;
            if (!Affordable((double)solution.Reported.Count + margin, optional: true))
            {
                return Doubt.LongRun;
            }

            solution.FollowDownTo(model.LowEndFrom(solution.Reported.Low - margin));
        }

        return Doubt.None;
    }

    /// <summary>
    /// A machine that falls behind stockpiles until a lot would be held for longer than the backlog that it saves is worth.
    /// </summary>
    private int FirstTop()
    {
        var worthHolding = Math.Log(model.Holding / (model.Holding + model.Backlog)) / Math.Log(model.Discount);

        // The sequential policy falls behind faster, but seldom stockpiles much more.
        var shortfall = wantsSequential ? Math.Min(-Sequential.Surplus, -1.25 * joint.Surplus) : -joint.Surplus;
        var stockpile = model.HedgingPoint is null ? Math.Max(shortfall, -joint.Surplus) * worthHolding : 0;
        return (int)Math.Max(Needed.High, Math.Min(2 * (stockpile + model.Size.Outage), MostLevels / 2));
    }

    private int FirstMargin(StockLevels reported)
    {
        // A heavy-tailed repair makes the guess far too deep, so it is capped and left to the doubling.
        var most = (int)Math.Min(
            Math.Min(20.0 * model.Size.Outage, 1000.0 * model.Demand) + (200.0 * model.Demand), Math.Max(MostLevels - reported.Count, 0));
        var margin = joint.Margin(model.Discounted, most);

        // An end so near the stocks that a machine keeps returning to is tried again and again.
        margin = wantsDecisions ? margin : Math.Min(margin + (margin / 3), most);
        margin = Math.Max(margin, wantsSequential ? Sequential.Margin(model.Discounted, most) : 0);
        return Math.Max(margin, wantsLongRun && joint.KeepsUp ? joint.Margin(model.Undiscounted, most) + reported.Low : 0);
    }

    private bool Affordable(double levels, bool optional)
    {
        var downtimeSteps = Math.Min(model.Pm.Lasts.Length + model.Cm.Lasts.Length, levels / model.Demand);
        return levels <= MostLevels
            && (!optional || (levels * model.Life.Hazards.Length <= OptionalStates && levels * downtimeSteps <= OptionalDowntimeWork));
    }

    private Doubt Verify(GridSolution solution)
    {
        if (model.HedgingPoint is null && NeededTop(solution) > solution.Reported.High)
        {
            return Doubt.HighEdge;
        }

        if (solution.EdgeError > Accuracy.EdgeOnDecisions || (wantsSequential && solution.SequentialEdgeError > Accuracy.EdgeOnFigures))
        {
            return Doubt.LowEdge;
        }

        return wantsLongRun && joint.KeepsUp && solution.LongRun.EdgeError > Accuracy.EdgeOnFigures ? Doubt.LongRun : Doubt.None;
    }

    /// <summary>
    /// Above the highest stock that any policy makes, there must be a band where none produces, as wide again and wider than a long
    /// outage. Costs rise with stock across that band, and so, by induction, at every level above it.
    /// </summary>
    private int NeededTop(GridSolution solution)
    {
        var made = Math.Max(Math.Max(solution.HighestMade, wantsSequential ? solution.SequentialHighestMade : 0), 0);
        return made + Math.Max(made, model.Size.Outage + model.Demand);
    }
}
