using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

/// <summary>
/// Chooses the period, the lot and a reading's levels where the user leaves them open. The choice follows from the plant's own
/// scales, with no solve, so it is quick and the same everywhere.
/// </summary>
internal static class AutoGrid
{
    /// <summary>The parts of a written machine's grid that are automatic, whether it says so or only has rates.</summary>
    public static GridParts PartsOf(Machine machine)
    {
        var parts = machine.Automatic;
        if ((machine.Period is null || machine.Lot is null) && machine.HasRates)
        {
            parts |= (machine.Period is null ? GridParts.Period : 0) | (machine.Lot is null ? GridParts.Lot : 0);
        }

        var levelsAreOpen = machine.Condition is { IsReading: true } && ConditionKeys.GivenLevels(machine) is null;
        return levelsAreOpen && parts != GridParts.None ? parts | GridParts.Levels : parts & ~GridParts.Levels;
    }

    /// <summary>A valid machine with every automatic part chosen. A choice that it already has stays, if it suits the machine.</summary>
    public static Machine Settle(Machine machine) =>
        machine.Automatic == GridParts.None && PartsOf(machine) == GridParts.None ? machine : Share(machine, [machine]);

    /// <summary>
    /// Gives <paramref name="machine"/> the grid that suits all of <paramref name="valid"/>: the scenarios of a study, or a fleet.
    /// They always share a period, a lot if they have one capacity, and levels if their readings have one range.
    /// </summary>
    public static Machine Share(Machine machine, IReadOnlyList<Machine> valid)
    {
        var parts = PartsOf(machine);
        machine = machine with { Automatic = parts };
        var all = valid.Select(each => each with { Automatic = PartsOf(each) }).ToList();
        if (all.Where(ModelKeys.Period.IsAuto).ToList() is { Count: > 0 } timed && parts.HasFlag(GridParts.Period))
        {
            var period = PeriodChoice.For(timed, Clock.Period(machine));
            machine = ModelKeys.Period.WithAuto(machine, period);
            all = [.. all.Select(each => ModelKeys.Period.IsAuto(each) ? ModelKeys.Period.WithAuto(each, period) : each)];
        }

        var plants = all.Select(each => PlantScales.Of(each, Clock.Period(each))).ToList();
        if (parts.HasFlag(GridParts.Lot) && plants.DistinctBy(plant => plant.Capacity).Count() == 1)
        {
            machine = ModelKeys.Lot.WithAuto(machine, new Amount(LotChoice.For(plants, machine.Lot)));
        }

        var readings = plants.Select(plant => plant.Machine.Condition).OfType<Condition>().Where(reading => reading.IsReading).ToList();
        if (parts.HasFlag(GridParts.Levels) && machine.Condition!.Levels is null && readings.Count > 0)
        {
            var levels = readings.Max(reading => LevelsFor(reading, machine.Calendar is not null));
            machine = ConditionKeys.Levels.WithAuto(machine, new Amount(levels));
        }

        return machine;
    }

    // A level should be narrow beside the jumps of the reading, or splitting a rise between levels adds more spread than it has.
    private static double LevelsFor(Condition reading, bool hasCalendar)
    {
        const double Most = 160;

        // Each level is solved for each period of a calendar, so there they are dear.
        var fewest = hasCalendar ? 40 : 80;
        var range = reading.FailsAt!.Value - (reading.From ?? 0);
        var jump = reading.Mean!.Value + (reading.Sd!.Value * reading.Sd.Value / reading.Mean.Value);
        var least = Math.Ceiling(Math.Clamp(2 * range / jump, fewest, Most));
        return Enumerable.Range((int)least, (int)(least / 2)).MinBy(levels => Digits.Count(range / levels));
    }
}
