using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Policy iteration on values that are relative to the start, with the gain g apart:
/// <code>H + g = min over actions of (cost + b P H), and J = H + g / (1 - b)</code>
/// That is well posed at every discount up to 1, so the work does not grow as b nears it. Each round solves the present policy's
/// equations on the lagging rows by GMRES, only as exactly as the policy deserves, and then improves it. Every step of the
/// machine takes at least a period, so a last look at all states proves (MacQueen and Porteus; Odoni)
/// <code>|g - g*| &lt;= max |T H - H| at b = 1, and |J - J*| &lt;= max |T H - H| / (1 - b) below it</code>
/// </summary>
internal sealed class RelativeIteration : IDisposable
{
    private const int MostRounds = 400;
    private const int RoundsWithoutProgress = 25;

    // Rounding may keep the values from settling any further than this.
    private const double Noise = 1e-9;

    // Under a policy with several closed classes the equations are singular at b = 1. This leak makes them a steep slope.
    private const double Leak = 1e-9;

    private readonly StateSpace space;
    private readonly GridPolicy policy;
    private readonly CancellationToken cancellation;
    private readonly Improvement improvement;
    private readonly double dearest;
    private double periodsPerSweep;

    /// <param name="policy">The policy to start from, which becomes the optimal one.</param>
    /// <param name="tiedPeriods">A tie is relative to the whole discounted cost, but to no more than this many periods of it.</param>
    /// <param name="cancellation">Ends the solve.</param>
    public RelativeIteration(GridPolicy policy, double tiedPeriods, CancellationToken cancellation)
    {
        this.policy = policy;
        this.cancellation = cancellation;
        space = policy.Space;
        Sweep = new ValueSweep(policy, cancellation);
        improvement = new Improvement(policy, Sweep);

        var dynamics = space.Dynamics;
        dearest = dynamics.FailureCost + dynamics.Usual.PmCost + dynamics.Stock.Holding + dynamics.Stock.Backlog + Accuracy.TiniestCost;
        Iterate();
        if (improvement.WantsToGiveUp)
        {
            improvement.MayGiveUp = true;
            Iterate();
        }

        var horizon = dynamics.Discount < 1 ? 1 / (1 - dynamics.Discount) : 1;
        var tie = new Tie((Accuracy.Tie * Math.Abs(Gain) * Math.Min(horizon, tiedPeriods)) + (Accuracy.Rounding * dearest), Accuracy.Tie);
        var residual = improvement.Conclude(Gain, tie);
        ErrorBound = (residual + RoundingError()) * horizon;
        Offset = dynamics.Discount < 1 ? Gain * horizon : 0;
        Cost = dynamics.Discount < 1 ? Offset + Sweep.Values[0][space.Stock.Start] : Gain;
    }

    public ValueSweep Sweep { get; }

    public double Gain { get; private set; }

    /// <summary>What turns a relative value into a discounted cost; 0 at a discount of 1.</summary>
    public double Offset { get; }

    /// <summary>The discounted cost from start or, at a discount of 1, the long-run cost per period.</summary>
    public double Cost { get; }

    /// <summary>Proven, for the machine on this state space.</summary>
    public double ErrorBound { get; }

    /// <summary>False if the values never settled, as when the long-run cost depends on where the machine starts.</summary>
    public bool Converged { get; private set; }

    // What a change in a value is measured against, beside the value itself.
    private double Scale => Math.Abs(Gain) + (1e-4 * dearest);

    /// <inheritdoc cref="Improvement.StopPenalties"/>
    public double[] StopPenalties(int stage, int slot) => improvement.StopPenalties(stage, slot, Gain);

    public void Dispose()
    {
        Sweep.Dispose();
        improvement.Dispose();
    }

    private void Iterate()
    {
        using var gmres = new Gmres(space.Kernel, cancellation) { MapWork = 10.0 * space.Stages * space.Slots * space.Count };
        var change = 1.0;
        var least = double.PositiveInfinity;
        var idleRounds = 0;
        for (var round = 0; round < MostRounds && idleRounds < RoundsWithoutProgress; round++)
        {
            var reduction = improvement.MayGiveUp ? 1e-7 : Math.Clamp(change * 1e-3, 1e-7, 1e-3);
            Evaluate(gmres, reduction);
            var expected = Math.Min(change, 1) * reduction;
            var before = round == 0 ? double.PositiveInfinity : change;
            change = improvement.Sweep(Gain, Scale, enough: Math.Max(expected, Accuracy.Residual / 4));
            if (change > before || policy.CanBeTrapped)
            {
                gmres.Forget();
            }

            idleRounds = change < least / 2 ? 0 : idleRounds + 1;
            least = idleRounds == 0 ? change : least;
            Converged = change <= Noise;

            // What is left after a round that aimed far lower is rounding, which another round would only stir.
            var isRounding = (Converged && idleRounds > 0) || (change <= Accuracy.Tie && expected <= Accuracy.Residual / 100);
            if (change <= Accuracy.Residual || isRounding)
            {
                return;
            }
        }
    }

    /// <summary>
    /// A sweep takes the lagging rows x to K x + costs - g t, where t counts periods. Their correction d and the gain's are one vector:
    /// the gain moves by the mean of d for each period that a sweep covers, which takes the place of K's eigenvalue near 1.
    /// </summary>
    private void Evaluate(Gmres gmres, double reduction)
    {
        var plan = new SweepPlan(policy);
        Sweep.Loops.Prepare(plan, cancellation);
        var kernel = space.Kernel;
        using var vectors = new RowTable(2, plan.Length);
        var values = vectors[0];
        var correction = vectors[1];
        plan.Read(Sweep.Values, values);
        if (periodsPerSweep == 0)
        {
            SweepFrom(plan, correction, new Charges(0, -1), correction);
            periodsPerSweep = Sums.Total(correction) / plan.States;
        }

        SweepFrom(plan, values, new Charges(1, Gain), correction);
        kernel.AddScaled(-1, values, correction, plan.Length);

        var leak = Math.Max(Leak - (1 - space.Dynamics.Discount), 0);
        var size = Math.Sqrt(Sums.Dot(correction, correction));
        gmres.Solve(Apply, correction, Math.Max(reduction * size, Accuracy.Residual / 10 * Scale));

        kernel.AddScaled(1, correction, values, plan.Length);
        var atStart = values[space.Stock.Start];
        kernel.Blend(-atStart, 1, values, 0, values, values, plan.Length);
        Gain += GainOf(correction) + ((1 - space.Dynamics.Discount) * atStart);
        plan.Write(values, Sweep.Values);

        double GainOf(ReadOnlySpan<double> change) => Sums.Total(change) / plan.States / periodsPerSweep;

        void Apply(ReadOnlySpan<double> change, Span<double> result)
        {
            SweepFrom(plan, change, new Charges(0, GainOf(change)), result);
            kernel.Blend(0, 1 + leak, change, -1, result, result, plan.Length);
        }
    }

    private void SweepFrom(SweepPlan plan, ReadOnlySpan<double> lagging, Charges charges, Span<double> result)
    {
        plan.Write(lagging, Sweep.Values);
        Sweep.Follow(plan, charges);
        plan.Read(Sweep.Values, result);
    }

    /// <summary>What rounding may hide in one state's equation. Values are largest at the ends of the stock range.</summary>
    private double RoundingError()
    {
        var largest = Math.Abs(Gain) + dearest;
        for (var row = 0; row < space.Stages * space.Slots; row++)
        {
            largest = Math.Max(largest, Math.Max(Math.Abs(Sweep.Values[row][0]), Math.Abs(Sweep.Values[row][space.Count - 1])));
        }

        return 4 * Accuracy.Rounding * largest;
    }
}
