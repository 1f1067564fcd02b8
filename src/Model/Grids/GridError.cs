namespace PmProd.Model;

internal static class GridError
{
    /// <summary>The machine as written, with each automatic step of its grid that many times as long.</summary>
    public static Machine Scaled(Machine canonical, double period, double lot, double level)
    {
        var machine = canonical.Source!;
        if (ModelKeys.Period.IsAuto(machine))
        {
            var seconds = Clock.Convert(Clock.Period(machine)!.Value, Unit.Seconds);
            machine = ModelKeys.Period.WithAuto(machine, PeriodChoice.Spelled(seconds * period));
        }

        if (ModelKeys.Lot.IsAuto(machine))
        {
            machine = machine with { Lot = machine.Lot * lot };
        }

        return ConditionKeys.Levels.IsAuto(machine)
            ? ConditionKeys.Levels.WithAuto(machine, new Amount(Math.Round(machine.Condition!.LevelCount / level)))
            : machine;
    }
}
