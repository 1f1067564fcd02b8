namespace PmProd.Model;

/// <summary>Adds to a solver's result what the optimal policy saves over today's practice, and the figures for a year.</summary>
internal static class Comparisons
{
    private const double HoursInYear = 365 * 24;

    public static ScenarioResult Complete(ScenarioResult result, Machine canonical, MachineDynamics dynamics, CancellationToken cancellation)
    {
        if (Practised(canonical, dynamics) is { } practised)
        {
            result = WithPractice(result, practised, cancellation);
        }
        else if (canonical.PeriodHours is not null && result.CostPerPeriod is not null && !AgesWithoutEnd(dynamics))
        {
            result = result with { RunToFailureSavingPerPeriod = SavingOverRunToFailure(result, dynamics, cancellation) };
        }

        var gridError = GridError.Of(canonical, result.Cost, cancellation);
        string[] coarse = gridError > GridError.Tolerated ? [Cautions.CoarseGrid] : [];
        var periodsInYear = PeriodsInYear(canonical);
        return result with
        {
            CostPerYear = result.CostPerPeriod * periodsInYear,
            SavingPerYear = result.SavingPerPeriod * periodsInYear,
            RunToFailureSavingPerYear = result.RunToFailureSavingPerPeriod * periodsInYear,
            PeriodHours = canonical.PeriodHours,
            Lot = dynamics.Lot,
            GridError = gridError,
            Warnings = [.. MachineCautions.About(canonical), .. coarse, .. result.Warnings],
        };
    }

    /// <summary>The machine under its practice; null if it has none.</summary>
    public static MachineDynamics? Practised(Machine canonical, MachineDynamics dynamics) => canonical.Practice is { } practice
        ? dynamics.Following(Lots.Nearest(practice.PmAge, 1), Lots.Nearest(practice.Hold, dynamics.Lot))
        : null;

    /// <summary>As the result's cost, with no PM and the best production for that; null if there is none, or it is out of reach.</summary>
    public static double? CostOfRunningToFailure(Machine machine, CancellationToken cancellation)
    {
        var dynamics = MachineDynamics.Of(machine);
        return AgesWithoutEnd(dynamics) ? null : RunToFailure(dynamics, Wanted.Cost, solved => solved.Cost, cancellation);
    }

    /// <summary>Null if the machine has no period.</summary>
    public static double? PeriodsInYear(Machine canonical) => HoursInYear / canonical.PeriodHours;

    /// <summary>How much more a policy costs than the optimum, as a share. A tie is exactly 0, never rounding noise of either sign.</summary>
    public static double Gap(double cost, double optimum)
    {
        var gap = (cost / Math.Max(optimum, Accuracy.TiniestCost)) - 1;
        return gap > Accuracy.Tie ? gap : 0;
    }

    private static ScenarioResult WithPractice(ScenarioResult result, MachineDynamics practised, CancellationToken cancellation)
    {
        using var solved = Solver.Solve(practised, Wanted.LongRun, cancellation);
        var caution = solved.CostPerPeriod is null ? Cautions.PracticeFallsBehind
            : solved.Doubt is not Doubt.None ? Cautions.PracticeUnverified
            : null;
        return result with
        {
            PracticeCost = double.IsFinite(solved.Cost) ? solved.Cost : null,
            SavingPerPeriod = Saving(solved.CostPerPeriod, result.CostPerPeriod),
            Warnings = caution is null ? result.Warnings : [.. result.Warnings, caution],
        };
    }

    private static double? SavingOverRunToFailure(ScenarioResult result, MachineDynamics dynamics, CancellationToken cancellation)
    {
        if (result.PmRate == 0 && result.ControlLimits.Age.All(age => age is null))
        {
            return 0;
        }

        return Saving(RunToFailure(dynamics, Wanted.LongRun, solved => solved.CostPerPeriod, cancellation), result.CostPerPeriod);
    }

    private static double? RunToFailure(MachineDynamics dynamics, Wanted wanted, Func<ISolved, double?> cost, CancellationToken cancellation)
    {
        try
        {
            using var solved = Solver.Solve(dynamics.Following(pmAge: null), wanted, cancellation);
            return solved.Doubt is Doubt.None && cost(solved) is { } found && double.IsFinite(found) ? found : null;
        }
        catch (ModelException)
        {
            // Nobody asked for this comparison, so one that is past a limit must not cost them the answer.
            return null;
        }
    }

    private static double? Saving(double? cost, double? optimum) =>
        Math.Abs((cost - optimum) ?? double.NaN) <= Accuracy.EdgeOnDecisions * optimum ? 0 : cost - optimum;

    /// <summary>With minimal repairs and no PM, the long run is that of a machine of endless age, which no plant would keep.</summary>
    private static bool AgesWithoutEnd(MachineDynamics dynamics) => dynamics is { Wear: AgeWear, Repair.Restores: 0 };
}
