using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>Where a policy takes a machine. A flow sweep is a linear map K on the mass in the lagging rows.</summary>
internal static class Flows
{
    // Asking for less would have GMRES chase rounding, and so move mass between closed classes.
    private const double Tolerance = 1e-13;
    private const double GoodEnough = 1e-12;
    private const int MostRestarts = 50;

    /// <summary>
    /// The means per period from start. What the discount takes away starts again, which makes K stochastic and x = K x well posed
    /// at any discount. GMRES moves only within the range of I - K, so where there are several closed classes or a period, it finds
    /// the mix of them that the start leads to.
    /// </summary>
    public static Occupancy FromStart(GridPolicy policy, Transitions transitions, CancellationToken cancellation)
    {
        var plan = new SweepPlan(policy);
        var start = policy.Space.Stock.Start;
        using var sweep = new FlowSweep(policy, plan, transitions, stopsReturn: true, cancellation);
        return Solve(policy.Space, plan, sweep, transitions, start, restarts: true, cancellation);
    }

    /// <summary>
    /// What happens from one state until the first PM or failure: the solution of x = start + K x. Multiplied by its periods,
    /// each figure is a total.
    /// </summary>
    public static Occupancy UntilFirstStop(GridPolicy policy, Transitions transitions, int row, int level, CancellationToken cancellation)
    {
        var plan = new SweepPlan(policy, row);
        using var sweep = new FlowSweep(policy, plan, transitions, stopsReturn: false, cancellation);
        return Solve(policy.Space, plan, sweep, transitions, level, restarts: false, cancellation);
    }

    private static Occupancy Solve(
        StateSpace space, SweepPlan plan, FlowSweep sweep, Transitions transitions, int start, bool restarts,
        CancellationToken cancellation)
    {
        using var gmres = new Gmres(space.Kernel, cancellation);
        using var vectors = new RowTable(2, plan.Length);
        var mass = vectors[0];
        var residual = vectors[1];
        mass[start] = 1;
        for (var (restart, before) = (0, double.PositiveInfinity); ; restart++)
        {
            var occupancy = new Occupancy(space);
            Push(mass, residual, occupancy);
            residual[start] += restarts ? 0 : 1;
            space.Kernel.AddScaled(-1, mass, residual, plan.Length);
            var size = Math.Sqrt(Sums.Dot(residual, residual));
            if (size <= GoodEnough || !(size < 0.99 * before) || restart == MostRestarts)
            {
                occupancy.Finish(transitions);
                return occupancy;
            }

            before = size;
            gmres.Solve(Apply, residual, Tolerance);
            space.Kernel.AddScaled(1, residual, mass, plan.Length);
        }

        void Push(ReadOnlySpan<double> from, Span<double> to, Occupancy? occupancy)
        {
            sweep.Run(from, to, occupancy);
            to[start] += restarts ? Sums.Total(from) - Sums.Total(to) : 0;
        }

        void Apply(ReadOnlySpan<double> change, Span<double> result)
        {
            Push(change, result, null);

            // A machine that may never stop has no finite total, so a little of it is lost in each sweep.
            space.Kernel.Blend(0, restarts ? 1 : 1 + 1e-10, change, -1, result, result, plan.Length);
        }
    }
}
