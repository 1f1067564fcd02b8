using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;

namespace PmProd.Model.Solving;

/// <summary>Adds to a solver's result what the optimal policy saves over today's practice, and the figures for a year.</summary>
internal static class Comparisons
{
    private const double HoursInYear = 365 * 24;

    public static ScenarioResult WithSaving(
        ScenarioResult result, Machine canonical, MachineDynamics dynamics, SideWork<Baseline?> baseline)
    {
        if (canonical.Practice is not null)
        {
            return WithPractice(result, baseline.Result!);
        }

        if (canonical.PeriodHours is null || result.CostPerPeriod is null || Baseline.AgesWithoutEnd(dynamics))
        {
            return result;
        }

        var runsToFailure = result.PmRate == 0 && result.ControlLimits.Age.All(age => age is null);
        var saving = runsToFailure ? 0 : Saving(baseline.Result?.CostPerPeriod, result.CostPerPeriod);
        return result with { RunToFailureSavingPerPeriod = saving };
    }

    public static ScenarioResult InOwnUnits(ScenarioResult result, Machine canonical, MachineDynamics dynamics, double? gridError)
    {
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
    public static double? CostOfRunningToFailure(Machine machine, ScenarioResult result, CancellationToken cancellation)
    {
        // A sequential policy without PM runs to failure, and its cost is known.
        var dynamics = MachineDynamics.Of(machine);
        var isKnown = result.SequentialLimit is null && !Baseline.AgesWithoutEnd(dynamics) && !result.Warnings.Any(Cautions.IsDoubt);
        return isKnown && double.IsFinite(result.SequentialCost)
            ? result.SequentialCost
            : Baseline.RunToFailure(dynamics, Wanted.Cost, cancellation)?.Cost;
    }

    /// <summary>Null if the machine has no period.</summary>
    public static double? PeriodsInYear(Machine canonical) => HoursInYear / canonical.PeriodHours;

    /// <summary>
    /// How much more a policy costs than the optimum, as a share. A tie is exactly 0, never rounding noise of either sign.
    /// </summary>
    public static double Gap(double cost, double optimum)
    {
        var gap = (cost / Math.Max(optimum, Accuracy.TiniestCost)) - 1;
        return gap > Accuracy.Tie ? gap : 0;
    }

    private static ScenarioResult WithPractice(ScenarioResult result, Baseline practice)
    {
        var caution = practice.CostPerPeriod is null ? Cautions.PracticeFallsBehind
            : practice.Doubt is not Doubt.None ? Cautions.PracticeUnverified
            : null;
        return result with
        {
            PracticeCost = double.IsFinite(practice.Cost) ? practice.Cost : null,
            SavingPerPeriod = Saving(practice.CostPerPeriod, result.CostPerPeriod),
            Warnings = caution is null ? result.Warnings : [.. result.Warnings, caution],
        };
    }

    private static double? Saving(double? cost, double? optimum) =>
        Math.Abs((cost - optimum) ?? double.NaN) <= Accuracy.EdgeOnDecisions * optimum ? 0 : cost - optimum;
}
