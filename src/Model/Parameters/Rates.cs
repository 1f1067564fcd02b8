using PmProd.Model.Distributions;

namespace PmProd.Model.Parameters;

/// <summary>Turns rates, such as 18000/h, into amounts for one period.</summary>
internal static class Rates
{
    // A uniform demand with more values than this is as good as continuous, so its ends are rounded to whole units.
    private const int MostListedValues = 1000;

    public static bool AreIn(Machine machine) =>
        (HasUnits(machine) && ModelKeys.PerPeriod.Any(key => key.UnitIn(machine) is not null))
        || machine.Calendar?.Any(entry => AreIn(entry.Changes)) == true;

    public static Machine PerPeriod(Machine machine, Amount? period) =>
        AreIn(machine) ? PerPeriod(machine, period!.Value, ModelKeys.Period.IsAuto(machine)) : machine;

    private static Machine PerPeriod(Machine written, Amount period, bool keepsSpread)
    {
        var machine = written;
        foreach (var key in ModelKeys.PerPeriod)
        {
            if (key.UnitIn(written) is { } rate)
            {
                var factor = Factor(rate, period, key.IsSpread);
                machine = key.Change(key.WithUnit(machine, null), value => Digits.Round(value * factor, 14));
            }
        }

        if (written.RandomDemand is { Type: DemandType.Uniform or DemandType.Table, Units.IsEmpty: false })
        {
            machine = machine with { RandomDemand = Listed(written, machine.RandomDemand!, period, keepsSpread) };
        }

        return CalendarKey.Change(machine, entry => entry with { Changes = PerPeriod(entry.Changes, period, keepsSpread) });
    }

    // Listed values grow in step with the period. Where the product chose it, that would let its choice decide how much demand
    // varies, so the values are then those of one unit of time, and a period has that spread scaled by the root.
    private static DemandDistribution Listed(Machine written, DemandDistribution scaled, Amount period, bool keepsSpread)
    {
        var rate = DemandKeys.Values.UnitIn(written) ?? DemandKeys.Max.UnitIn(written) ?? DemandKeys.Min.UnitIn(written);
        var factor = Factor(rate!.Value, period, isSpread: false);
        if (scaled.Min > scaled.Max || factor == 1)
        {
            return scaled;
        }

        var count = scaled.Type == DemandType.Uniform ? Math.Round((scaled.Max!.Value - scaled.Min!.Value) / factor) + 1 : 0;
        if (keepsSpread)
        {
            var (mean, sd) = scaled.Moments();
            var ofOneUnit = scaled.Type == DemandType.Uniform ? Math.Sqrt(((count * count) - 1) / 12) : sd / factor;
            return DemandDistribution.Gamma(mean, ofOneUnit * Math.Sqrt(factor));
        }

        if (scaled is not { Min: { } min, Max: { } max } || (double.IsInteger(min) && double.IsInteger(max)))
        {
            return scaled;
        }

        return count > MostListedValues
            ? DemandDistribution.Uniform(Math.Round(min), Math.Round(max))
            : DemandDistribution.Table(
                Enumerable.Range(0, (int)count).Select(step => min + (step * factor)), Enumerable.Repeat(1 / count, (int)count));
    }

    private static double Factor(Unit rate, Amount period, bool isSpread)
    {
        var length = Clock.Convert(period, Clock.TimeOf(rate));
        return isSpread ? Math.Sqrt(length) : length;
    }

    private static bool HasUnits(Machine machine) =>
        !machine.Units.IsEmpty || machine.RandomDemand?.Units.IsEmpty == false || machine.Condition?.Units.IsEmpty == false;
}
