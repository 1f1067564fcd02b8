using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>A machine solved on one range of stock levels. What only some callers need is worked out when first asked for.</summary>
internal sealed class GridSolution : ISolved
{
    private readonly CancellationToken cancellation;
    private readonly PolicyIteration? sequential;
    private readonly LowEdge? sequentialEdge;
    private LongRun? longRun;
    private int? sequentialHighestMade;

    /// <param name="model">The machine.</param>
    /// <param name="levels">The levels to solve on.</param>
    /// <param name="reported">Those of them whose values and decisions must be right.</param>
    /// <param name="edge">The optimal policy in deep backlog.</param>
    /// <param name="sequentialEdge">The sequential policy in deep backlog; null to leave that policy unsolved.</param>
    /// <param name="narrower">A solution on fewer levels, to start from.</param>
    /// <param name="cancellation">Ends the solve and everything asked of it later.</param>
    public GridSolution(
        RenewalModel model,
        StockLevels levels,
        StockLevels reported,
        LowEdge edge,
        LowEdge? sequentialEdge,
        GridSolution? narrower,
        CancellationToken cancellation)
    {
        Model = model;
        Reported = reported;
        Edge = edge;
        this.sequentialEdge = sequentialEdge;
        this.cancellation = cancellation;
        var grid = new StockGrid(model, model.Discounted, levels, cancellation);
        Visited = model.Clamp is null && edge.KeepsUp ? levels with { Low = Math.Max(levels.Low, edge.LowestVisited(levels)) } : levels;
        var isJoint = model.Dynamics.Schedule is null;
        Joint = new PolicyIteration(
            new Problem(grid, edge.Charge(levels), isJoint, edge.Limit), narrower?.Joint.ValuesOn(levels), cancellation);
        ErrorBound = Joint.Conclude();
        if (model.Clamp is null)
        {
            (var atStart, EdgeError) = edge.Error(Joint, reported, Accuracy.EdgeOnDecisions, cancellation);
            ErrorBound += atStart;
        }

        Shape = new PolicyShape(Joint.Actions, Math.Min(model.Life.Trusted, Joint.ChosenAges), levels, reported);
        if (sequentialEdge is not null)
        {
            var problem = new Problem(grid, sequentialEdge.Charge(levels), IsJoint: false, sequentialEdge.Limit);
            sequential = new PolicyIteration(problem, narrower?.sequential?.ValuesOn(levels) ?? Joint.WhenNew, cancellation);
        }
    }

    public RenewalModel Model { get; }

    public StockLevels Levels => Joint.Problem.Grid.Levels;

    public StockLevels Reported { get; }

    public LowEdge Edge { get; }

    public PolicyIteration Joint { get; }

    public PolicyShape Shape { get; }

    public NoFailurePath Path => field ??= NoFailurePath.Of(Joint.Actions, Model, Levels);

    /// <summary>The highest stock that production leads to.</summary>
    public int HighestMade => Shape.HighestAfterProduction - Model.Demand;

    /// <summary>The stock levels of curves and tables.</summary>
    public StockLevels Shown => Reported with { Low = Model.Size.Shown.Low };

    public double Cost => Joint.Cost;

    public double? CostPerPeriod => LongRun.CostPerPeriod;

    /// <summary>A proven bound on the error of the cost from start.</summary>
    public double ErrorBound { get; }

    /// <summary>The most that the low edge does to a reported value, relatively.</summary>
    public double EdgeError { get; }

    public Doubt Doubt { get; set; }

    public PolicyIteration Sequential => sequential ?? throw new InvalidOperationException("The sequential policy was not solved.");

    public LowEdge SequentialEdge => sequentialEdge ?? throw new InvalidOperationException("The sequential policy was not solved.");

    public double SequentialEdgeError => SequentialEdge.Error(Sequential, Reported, Accuracy.EdgeOnFigures, cancellation).Relative;

    /// <summary>The highest stock that the sequential policy raises a new machine to.</summary>
    public int SequentialHighestMade => sequentialHighestMade ??= Sequential.HighestMade();

    /// <summary>The highest age at which any policy solved here first does PM, at a reported level or in deep backlog.</summary>
    public int LastLimit => Math.Max(Shape.LastLimit, Math.Max(Edge.Limit ?? 0, sequentialEdge?.Limit ?? 0));

    public LongRun LongRun => longRun ??=
        Visited != Levels && LongRun.Of(this, Visited, cancellation) is { EdgeError: <= Accuracy.EdgeOnDecisions } near
            ? near
            : LongRun.Of(this, Levels, cancellation);

    /// <summary>A guess at the levels that a machine gets to from start. The rest are there for the sake of their decisions.</summary>
    public StockLevels Visited { get; }

    /// <summary>Whether the policy at the lowest level is already that of any deeper backlog.</summary>
    public bool EndsInDeepBacklog =>
        Enumerable.Range(0, Math.Min(Model.Undiscounted.Ages, Joint.ChosenAges)).Where(age => age <= (Edge.Limit ?? age))
            .All(age => Joint.Actions.At(0, age) == (age == Edge.Limit ? ActionTable.Pm : Model.Capacity));

    public DeepGaps Gaps => field ??= new DeepGaps(this, cancellation);

    /// <summary>Takes the long run from levels that reach further down. The solution must end in deep backlog.</summary>
    public void FollowDownTo(int low) => longRun = LongRun.Of(this, Levels with { Low = low }, cancellation);

    /// <summary>The optimal policy from start. Below the solved levels it runs flat out up to its backlog limit.</summary>
    public RenewalChain ChainOn(StockLevels levels, Weights weights)
    {
        var chain = new RenewalChain(new StockGrid(Model, weights, levels, cancellation));
        chain.Trace(new Shifted(Joint.Actions, Levels.Low - levels.Low, Edge.Limit, Model.Capacity), levels.Start, cancellation);
        return chain;
    }

    public ScenarioResult Measure() => RenewalMeasures.Of(this, cancellation);

    public PolicyTable Policy() => TableOf(Joint);

    public Solution InFull(ScenarioResult result)
    {
        Sequential.Conclude();
        var optimal = Policy();
        var values = new double[optimal.Ages][];
        var sequentialValues = new double[optimal.Ages][];
        VisitValues((age, joint, separate) =>
        {
            if (age < optimal.Ages)
            {
                values[age] = [.. joint.Span[^Shown.Count..]];
                sequentialValues[age] = [.. separate.Span[^Shown.Count..]];
            }
        });
        return new Solution(result, optimal, TableOf(Sequential), values, sequentialValues);
    }

    public void Dispose()
    {
        Joint.Dispose();
        sequential?.Dispose();
    }

    private PolicyTable TableOf(PolicyIteration solved)
    {
        var ages = Math.Max((int)Model.Ages.Shown, LastLimit + 1);
        if (ages > solved.ChosenAges)
        {
            solved.Actions.AtAge(solved.ChosenAges, rows: ages - solved.ChosenAges).Fill(ActionTable.Pm);
        }

        return new PolicyTable(Model.Dynamics, solved.Actions, Levels, Shown, ages);
    }

    /// <summary>Shows J(s,1,n) under both policies for each trusted age, oldest first, without storing either.</summary>
    private void VisitValues(Action<int, StockRow, StockRow> visit)
    {
        var ages = Model.Life.Hazards.Length;
        Joint.Sweep.Begin(Joint.WhenNew, ages);
        Sequential.Sweep.Begin(Sequential.WhenNew, ages);
        for (var age = ages - 1; age >= 0; age--)
        {
            cancellation.ThrowIfCancellationRequested();
            Joint.Sweep.StepTo(age);
            Sequential.Sweep.StepTo(age);
            if (age < Model.Life.Trusted)
            {
                visit(age, Joint.Sweep.Values, Sequential.Sweep.Values);
            }
        }
    }

    private readonly struct Shifted(ActionTable solved, int added, int? limit, int capacity) : IActions
    {
        public int At(int level, int age) => level >= added ? solved.At(level - added, age) : age >= limit ? ActionTable.Pm : capacity;
    }
}
