using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

/// <summary>
/// Estimates how far the cost would move if every automatic step of the grid were half as long, from one more solve. A small machine
/// is solved on that finer grid. A large one is solved on a grid twice as coarse, whose difference is at least about twice as large.
/// </summary>
internal static class GridError
{
    /// <summary>An estimate above this gets a warning.</summary>
    public const double Tolerated = 0.02;

    // The finer grid is not exact either, and the errors of period, lot and levels can cancel by chance.
    private const double SafetyFactor = 1.25;
    private const double Allowance = 0.004;

    // The error of levels falls with the square of their width, so this makes about twice the difference that halving does.
    private const double CoarserLevels = 1.5;

    // A finer grid takes about four times as long as the machine's own. With a calendar it takes far longer.
    private const double CheapStates = 15_000;
    private const double AffordableStates = 300_000;

    /// <returns>The estimate as a share; null if the grid is not automatic, or no other grid can be solved.</returns>
    public static double? Of(Machine canonical, double cost, CancellationToken cancellation)
    {
        if (!canonical.HasAutoGrid)
        {
            return null;
        }

        var states = Solver.Size(canonical).States;
        if (states <= CheapStates)
        {
            return FromFiner(canonical, cost, cancellation);
        }

        var fromCoarser = Estimate(Move(canonical, cost, scale: 2, cancellation) / 2);
        if (canonical.Calendar is not null)
        {
            return fromCoarser ?? WithoutCalendar(canonical, cancellation) ?? FromFiner(canonical, cost, cancellation);
        }

        var isEnough = fromCoarser <= Tolerated || (fromCoarser is not null && states > AffordableStates);
        return isEnough ? fromCoarser : FromFiner(canonical, cost, cancellation) ?? fromCoarser;
    }

    /// <summary>The machine as written, with each automatic step of its grid that many times as long where that suits it.</summary>
    public static Machine Scaled(Machine canonical, double scale)
    {
        var machine = canonical.Source!;
        if (ModelKeys.Period.IsAuto(machine))
        {
            var seconds = Clock.Convert(Clock.Period(machine)!.Value, Unit.Seconds);
            machine = ModelKeys.Period.WithAuto(machine, PeriodChoice.Spelled(seconds * scale));
        }

        // A lot that the user chose is halved too if half a period cannot make whole ones.
        var lot = ModelKeys.Lot.Of(machine);
        var breaksLots = ModelKeys.Period.IsAuto(machine) && !MachineRules.IsMultiple(canonical.Capacity!.Value * scale, lot);
        if (ModelKeys.Lot.IsAuto(machine) || breaksLots)
        {
            machine = machine with { Lot = lot * scale };
        }

        return ConditionKeys.Levels.IsAuto(machine)
            ? ConditionKeys.Levels.WithAuto(
                machine, new Amount(Math.Ceiling(machine.Condition!.LevelCount / Math.Min(scale, CoarserLevels))))
            : machine;
    }

    private static double? FromFiner(Machine canonical, double cost, CancellationToken cancellation) =>
        Estimate(Move(canonical, cost, scale: 0.5, cancellation));

    // The same machine on the same grid, always at work, is many times smaller and has the same causes of error.
    private static double? WithoutCalendar(Machine canonical, CancellationToken cancellation)
    {
        try
        {
            var steady = (canonical.Source! with { Calendar = null }).Canonical();
            return FromFiner(steady, Solver.OptimalCost(steady, cancellation), cancellation);
        }
        catch (ModelException)
        {
            // It takes its calendar to keep up with demand, or to have any.
            return null;
        }
    }

    private static double? Estimate(double? move) => (SafetyFactor * move) + Allowance;

    private static double? Move(Machine canonical, double cost, double scale, CancellationToken cancellation)
    {
        try
        {
            var other = Scaled(canonical, scale).Canonical();
            var periods = (other.PeriodHours / canonical.PeriodHours) ?? 1;
            if (scale > 1 && !IsCoarser(other, canonical))
            {
                return null;
            }

            // A long-run cost is for one period, and a discounted one for all time.
            var otherCost = Solver.OptimalCost(other, cancellation) / (canonical.Discount == 1 ? periods : 1);
            var move = otherCost == cost ? 0 : Math.Abs(otherCost - cost) / Math.Max(cost, otherCost);
            return double.IsFinite(move) ? move : null;
        }
        catch (ModelException)
        {
            // That grid is past a limit, or too coarse for the plant. The answer on the machine's own grid stands.
            return null;
        }
    }

    // A stop or a shift can be too short for a longer period.
    private static bool IsCoarser(Machine other, Machine canonical) =>
        (other.Period > 1.9 * canonical.Period || !ModelKeys.Period.IsAuto(canonical.Source!))
        && (other.Lot > 1.9 * canonical.Lot || !ModelKeys.Lot.IsAuto(canonical.Source!));
}
