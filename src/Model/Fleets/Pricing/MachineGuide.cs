using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Fleets.Pricing;

/// <summary>
/// What a priced machine's relative values H say in every state: what to make, and what its PM or repair costs over doing that.
/// It also gives the regret of any move, Q - H. A state outside its ranges is read at the nearest inside.
/// </summary>
internal sealed class MachineGuide
{
    /// <summary>The values come in single precision.</summary>
    public const double Precision = 2e-7;

    private readonly StateSpace space;
    private readonly int lowest;
    private readonly int count;
    private readonly float[] values;
    private readonly int[] lots;
    private readonly float[] penalties;

    // For regrets only: the regret of stopping, and the expectation of H over demand from each stock after production.
    private readonly float[] stopRegrets;
    private readonly double[] ahead;

    public MachineGuide(MachineDynamics unpriced, CrewTerms terms, PricedOptimum optimum, bool withRegrets, CancellationToken cancellation)
    {
        Terms = terms;
        Optimum = optimum;
        space = new StateSpace(terms.Applied(unpriced), optimum.Stock, optimum.Levels, optimum.LossCharge, Kernel.Widest, cancellation);
        lowest = space.Stock.Low;
        count = space.Count;
        values = optimum.Values;
        lots = new int[values.Length];
        penalties = new float[values.Length];
        stopRegrets = new float[withRegrets ? values.Length : 0];
        ahead = new double[withRegrets ? space.Stages * space.Slots * space.CountAfterProduction : 0];
        using var options = new ActionValues(space);
        Load(options);
        var stopping = Tabulate(options, cancellation);
        Countdown = new Countdown(space, options, Gain, values, stopping, cancellation);
        Ageing = [.. Enumerable.Range(0, space.Levels).Select(AgeingAt)];
        FirstDueLevel = Array.FindIndex(penalties, penalty => penalty < 0) / (space.Slots * count);
    }

    public CrewTerms Terms { get; }

    public PricedOptimum Optimum { get; }

    /// <summary>The priced machine's cost per period.</summary>
    public double Gain => Optimum.Cost;

    public Countdown Countdown { get; }

    public StockLevels Stock => space.Stock;

    /// <summary>For each level, what one step of wear does.</summary>
    public (double Survives, double Rise)[] Ageing { get; }

    /// <summary>Below this level PM never pays.</summary>
    public int FirstDueLevel { get; }

    /// <summary>Where a state stands in the tables.</summary>
    public int Find(bool hasFailed, int level, int slot, long stock)
    {
        level = Math.Min(level, space.Levels - 1);
        var row = space.Row(hasFailed ? space.Failed(level) : level, slot);
        return (row * count) + (int)Math.Clamp(stock - lowest, 0, count - 1);
    }

    /// <summary>The best production, if no work starts.</summary>
    public int Lots(int state) => lots[state];

    /// <summary>What starting the work costs over that. Below 0 it is the price of waiting a period; infinite if it is forbidden.</summary>
    public double Penalty(int state) => penalties[state];

    public double Regret(int state, Move move)
    {
        if (move.StartsWork)
        {
            return stopRegrets[state];
        }

        var (row, index) = Math.DivRem(state, count);
        var (stage, slot) = Math.DivRem(row, space.Slots);
        var made = Math.Min(move.Lots, space.Capacity(stage, slot));
        var regret = space.Dynamics.Stock.CostAt(lowest + index) - Gain - values[state];
        if (made == 0 && space.IdlesInPlace(stage))
        {
            return regret + Ahead(stage);
        }

        var step = space.Wear.Step(stage, made);
        regret += space.Dynamics.Wear.OperatingCost(stage) + (step.Stays * Ahead(stage));
        regret += step.Fails * (space.Dynamics.FailureCost + Ahead(space.Failed(step.Left)));
        for (var next = 0; next < step.Moves.Length; next++)
        {
            regret += step.Moves[next] * Ahead(step.First + next);
        }

        return regret;

        double Ahead(int nextStage) => ahead[(space.Row(nextStage, slot) * space.CountAfterProduction) + index + made];
    }

    /// <summary>Returns the value of starting the work in each state.</summary>
    private double[] Tabulate(ActionValues options, CancellationToken cancellation)
    {
        var stopping = new double[values.Length];
        var choice = new RowChoice(space, options);
        var best = new StockRow(count);
        var chosen = new int[StockRow.Padded(count)];
        var tie = new Tie(Precision * Gain, Precision);
        foreach (var stage in space.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            options.PrepareStop(stage);
            if (space.IsUp(stage))
            {
                options.PrepareWear(stage);
            }

            for (var slot = 0; slot < space.Slots; slot++)
            {
                choice.Choose(stage, slot, tie, best.From(0), chosen, mayStop: false);
                var row = stopping.AsSpan(space.Row(stage, slot) * count, count);
                options.Stopping(stage, slot)[..count].CopyTo(row);
                Keep(stage, slot, best.Span, chosen, row, tie);
            }
        }

        return stopping;
    }

    private void Load(ActionValues options)
    {
        for (var state = 0; state < values.Length; state++)
        {
            options.Values[state / count][state % count] = values[state];
        }

        options.Begin(new Charges(1, Gain));
        for (var row = 0; row < space.Stages * space.Slots; row++)
        {
            var (stage, slot) = Math.DivRem(row, space.Slots);
            options.LookAhead(stage, slot);
            if (ahead.Length > 0)
            {
                options.Resting(stage, slot)[..space.CountAfterProduction].CopyTo(ahead.AsSpan(row * space.CountAfterProduction));
            }
        }
    }

    private void Keep(int stage, int slot, ReadOnlySpan<double> best, int[] chosen, ReadOnlySpan<double> stopping, Tie tie)
    {
        var first = space.Row(stage, slot) * count;
        var mayStop = space.MayStop(stage, slot);
        for (var index = 0; index < count; index++)
        {
            var isTied = stopping[index] < best[index] && best[index] <= tie.Limit(stopping[index]);
            lots[first + index] = chosen[index];
            penalties[first + index] = !mayStop ? float.PositiveInfinity : isTied ? 0 : (float)(stopping[index] - best[index]);
            if (stopRegrets.Length > 0)
            {
                stopRegrets[first + index] = (float)(stopping[index] - values[first + index]);
            }
        }
    }

    private (double Survives, double Rise) AgeingAt(int level)
    {
        var step = space.Wear.Step(level, 1);
        var rise = 0.0;
        for (var next = 0; next < step.Moves.Length; next++)
        {
            rise += step.Moves[next] * (step.First + next - level);
        }

        return (1 - step.Fails, step.Fails < 1 ? rise / (1 - step.Fails) : 0);
    }
}
