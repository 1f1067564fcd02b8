using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Solves any machine. <see cref="RelativeIteration"/> does so on finite ranges, which <see cref="RangeFinder"/> chooses.
/// </summary>
internal sealed class GeneralSolver : ISolver
{
    // Values, their expectations, actions and two tables of mass, for the optimal policy and one that it is compared with.
    private const int BytesPerState = 100;

    public bool Supports(MachineDynamics dynamics) => true;

    public (double States, double Bytes) Size(MachineDynamics dynamics)
    {
        var states = dynamics.Size.States(new AgeRange(dynamics).Least);
        return (states, states * BytesPerState * (dynamics.Stock.Lowest is null ? 2 : 1) * (dynamics.Repair.Restores < 1 ? 2 : 1));
    }

    public ISolved Solve(MachineDynamics dynamics, Wanted wanted, Kernel kernel, CancellationToken cancellation)
    {
        Size(dynamics);
        var ranges = new RangeFinder(dynamics, wanted, kernel, cancellation);
        if (ranges.HasNoCost)
        {
            return dynamics.Schedule is null ? throw ranges.Backlog!.Refusal() : new EndlessBacklog();
        }

        return ranges.Optimize();
    }

    public Func<Policy, CancellationToken, double> Evaluator(MachineDynamics dynamics)
    {
        Size(dynamics);
        return (policy, cancellation) =>
        {
            using var followed = new RangeFinder(dynamics, Wanted.Cost, Kernel.Widest, cancellation).Follow(policy);
            return followed.Doubt is not Doubt.HighEdge ? followed.Cost
                : throw dynamics.Size.TooLarge(2.0 * followed.Space.Count, followed.Space.Levels);
        };
    }

    /// <summary>A policy for comparison that cannot keep up, at a discount of 1.</summary>
    private sealed class EndlessBacklog : ISolved
    {
        public double Cost => double.PositiveInfinity;

        public double? CostPerPeriod => null;

        public Doubt Doubt => Doubt.None;

        public PolicyTable Policy() => throw NoPolicy();

        public ScenarioResult Measure() => throw NoPolicy();

        public Solution InFull(ScenarioResult result) => throw NoPolicy();

        public void Dispose()
        {
        }

        private static InvalidOperationException NoPolicy() => new("Every policy of this machine has an endless cost.");
    }
}
