using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving;

/// <summary>The costs of what the optimal policy is compared with: the plant's practice, or running to failure.</summary>
internal sealed record Baseline(double Cost, double? CostPerPeriod, Doubt Doubt)
{
    /// <summary>The practice or, for a machine that has none but has a period, running to failure. Null if there is neither.</summary>
    public static Baseline? Of(Machine canonical, MachineDynamics dynamics, CancellationToken cancellation)
    {
        if (Comparisons.Practised(canonical, dynamics) is { } practised)
        {
            return Solve(practised, Wanted.LongRun, cancellation);
        }

        return canonical.PeriodHours is null ? null : RunToFailure(dynamics, Wanted.LongRun, cancellation);
    }

    /// <summary>No PM, and the best production for that. Null if that has no sure cost.</summary>
    public static Baseline? RunToFailure(MachineDynamics dynamics, Wanted wanted, CancellationToken cancellation)
    {
        if (AgesWithoutEnd(dynamics))
        {
            return null;
        }

        try
        {
            var baseline = Solve(dynamics.Following(pmAge: null), wanted, cancellation);
            return baseline.Doubt is Doubt.None && double.IsFinite(baseline.Cost) ? baseline : null;
        }
        catch (ModelException)
        {
            // Nobody asked for this comparison, so one that is past a limit must not cost them the answer.
            return null;
        }
    }

    /// <summary>With minimal repairs and no PM, the long run is that of a machine of endless age, which no plant would keep.</summary>
    public static bool AgesWithoutEnd(MachineDynamics dynamics) => dynamics is { Wear: AgeWear, Repair.Restores: 0 };

    private static Baseline Solve(MachineDynamics bound, Wanted wanted, CancellationToken cancellation)
    {
        using var solved = Solver.Solve(bound, wanted, cancellation);
        return new Baseline(solved.Cost, wanted.HasFlag(Wanted.LongRun) ? solved.CostPerPeriod : null, solved.Doubt);
    }
}
