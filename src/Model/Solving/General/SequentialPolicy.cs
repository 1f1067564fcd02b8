using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>PM planned first, without regard to stock, and production after it: what the joint policy is compared with.</summary>
internal static class SequentialPolicy
{
    /// <summary>The first level at which PM pays for a machine that always runs flat out, with no stock and no calendar.</summary>
    public static int? Limit(MachineDynamics dynamics, Kernel kernel, CancellationToken cancellation)
    {
        var alone = (dynamics with { Calendar = [dynamics.Usual] }).WithoutStock(lotValue: 0, flatOut: true);
        using var solved = new RangeFinder(alone, Wanted.Decisions, kernel, cancellation).Optimize();
        return solved.Shape.ControlLimit(0);
    }

    /// <summary>Its limit, and its cost from start: infinite if it cannot keep up at a discount of 1.</summary>
    public static (int? Limit, double Cost) Solve(GeneralSolution joint, CancellationToken cancellation)
    {
        var kernel = joint.Space.Kernel;
        var limit = Limit(joint.Dynamics, kernel, cancellation);
        var ranges = new RangeFinder(joint.Dynamics.Following(limit), Wanted.Cost, kernel, cancellation) { Near = joint };
        if (ranges.HasNoCost)
        {
            return (limit, double.PositiveInfinity);
        }

        using var solved = ranges.Optimize();
        return (limit, solved.Cost);
    }

    /// <summary>The policy in every state that the joint one reports.</summary>
    public static GeneralSolution Like(GeneralSolution joint, int? limit) =>
        new RangeFinder(joint.Dynamics.Following(limit), Wanted.Decisions, joint.Space.Kernel, joint.Cancellation)
        {
            Near = joint,
            Shown = joint.Shown,
            Levels = joint.Space.Levels,
        }.Optimize();
}
