namespace PmProd.Model;

/// <summary>Solves on the user's stock range, or widens a range of its own until its edges do not matter.</summary>
internal sealed class RangeSearch
{
    // Past these, a range is no longer widened for the sake of the long-run figures or the worst gap alone.
    private const double OptionalStates = 10_000_000;
    private const double OptionalDowntimeWork = 100_000_000;

    private readonly Plant plant;
    private readonly bool wantsSequential;
    private readonly bool wantsLongRun;
    private readonly LowEdge joint;

    private RangeSearch(Plant plant, Wanted wanted)
    {
        this.plant = plant;
        wantsSequential = wanted.HasFlag(Wanted.Sequential);
        wantsLongRun = wanted.HasFlag(Wanted.LongRun);
        joint = new LowEdge(plant, plant.Dynamics.Schedule is { } schedule ? schedule.Age : MaintenanceOnly.BacklogLimit(plant));
    }

    /// <summary>The most levels that the limit on states allows.</summary>
    private int MostLevels => Limits.States / plant.Life.Hazards.Length;

    private LowEdge Sequential => field ??= new LowEdge(plant, MaintenanceOnly.SequentialLimit(plant));

    public static GridSolution Solve(Plant plant, Wanted wanted, CancellationToken cancellation)
    {
        var search = new RangeSearch(plant, wanted);
        return plant.Clamp is { } clamp ? search.SolveOn(clamp, clamp, cancellation) : search.Widen(cancellation);
    }

    private GridSolution SolveOn(StockLevels levels, StockLevels reported, CancellationToken cancellation) =>
        new(plant, levels, reported, joint, wantsSequential ? Sequential : null, cancellation);

    private GridSolution Widen(CancellationToken cancellation)
    {
        var reported = plant.Size.Shown with { High = FirstTop() };
        var margin = FirstMargin(reported);
        while (true)
        {
            var solution = SolveOn(reported with { Low = reported.Low - margin }, reported, cancellation);
            var doubt = Verify(solution);
            var wider = doubt switch
            {
                Doubt.HighEdge => reported with { High = Math.Max(2 * reported.High, NeededTop(solution)) },
                Doubt.WorstGap => reported with { Low = 3 * reported.Low },
                _ => reported,
            };
            var deeper = doubt is Doubt.LowEdge or Doubt.LongRun ? (2 * margin) + plant.Size.Outage : margin;
            if (doubt is Doubt.None || !Affordable((double)wider.Count + deeper, optional: doubt is Doubt.LongRun or Doubt.WorstGap))
            {
                solution.Doubt = doubt;
                return solution;
            }

            solution.Dispose();
            (reported, margin) = (wider, deeper);
        }
    }

    /// <summary>A machine that falls behind stockpiles until a lot would be held for longer than the backlog that it saves is worth.</summary>
    private int FirstTop()
    {
        var worthHolding = Math.Log(plant.Holding / (plant.Holding + plant.Backlog)) / Math.Log(plant.Discount);
        var stockpile = plant.HedgingPoint is null ? -joint.Surplus * worthHolding : 0;
        return (int)Math.Max(plant.Size.Shown.High, Math.Min(2 * (stockpile + plant.Size.Outage), MostLevels / 2));
    }

    private int FirstMargin(StockLevels reported)
    {
        // A heavy-tailed repair makes the guess far too deep, so it is capped and left to the doubling.
        var most = (int)Math.Min(Math.Min(20.0 * plant.Size.Outage, 1000.0 * plant.Demand) + (200.0 * plant.Demand), Math.Max(MostLevels - reported.Count, 0));
        var margin = joint.Margin(plant.Discounted, most);
        margin = Math.Max(margin, wantsSequential ? Sequential.Margin(plant.Discounted, most) : 0);
        return Math.Max(margin, wantsLongRun && joint.KeepsUp ? joint.Margin(plant.Undiscounted, most) + reported.Low : 0);
    }

    private bool Affordable(double levels, bool optional)
    {
        var downtimeSteps = Math.Min(plant.Pm.Lasts.Length + plant.Cm.Lasts.Length, levels / plant.Demand);
        return levels <= MostLevels
            && (!optional || (levels * plant.Life.Hazards.Length <= OptionalStates && levels * downtimeSteps <= OptionalDowntimeWork));
    }

    private Doubt Verify(GridSolution solution)
    {
        if (plant.HedgingPoint is null && NeededTop(solution) > solution.Reported.High)
        {
            return Doubt.HighEdge;
        }

        if (solution.EdgeError > Accuracy.EdgeOnDecisions || (wantsSequential && solution.SequentialEdgeError > Accuracy.EdgeOnFigures))
        {
            return Doubt.LowEdge;
        }

        return wantsLongRun && joint.KeepsUp && solution.LongRun.EdgeError > Accuracy.EdgeOnFigures ? Doubt.LongRun
            : wantsSequential && WorstGapMayLieDeeper(solution) ? Doubt.WorstGap
            : Doubt.None;
    }

    /// <summary>
    /// Above the highest stock that any policy makes, there must be a band where none produces, as wide again and wider than a long
    /// outage. Costs rise with stock across that band, and so, by induction, at every level above it.
    /// </summary>
    private int NeededTop(GridSolution solution)
    {
        var made = Math.Max(Math.Max(solution.HighestMade, wantsSequential ? solution.SequentialHighestMade : 0), 0);
        return made + Math.Max(made, plant.Size.Outage + plant.Demand);
    }

    /// <summary>Deeper gaps lie between the last one seen and the ratio of what one more lot of backlog costs under each policy.</summary>
    private bool WorstGapMayLieDeeper(GridSolution solution)
    {
        var (optimal, sequential) = (solution.Joint.WhenNew, solution.Sequential.WhenNew);
        var level = solution.Reported.Low - solution.Joint.Problem.Grid.Levels.Low;
        var (depth, above) = (-solution.Reported.Low, level + (plant.Size.Outage / 2) + 1);
        var measured = (sequential[level] - sequential[above]) / (optimal[level] - optimal[above]);
        var expected = Sequential.TypicalCharge(depth) / joint.TypicalCharge(depth);
        return Math.Max(measured, expected) - 1 > solution.WorstGap + Accuracy.EdgeOnFigures;
    }
}
