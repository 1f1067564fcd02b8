using PmProd.Model.Parameters;
using PmProd.Model.Solving;

namespace PmProd.Model.Wording;

/// <summary>From a figure in the model's own steps to the plant's units: 84 periods of 2 h are 168 running hours.</summary>
/// <param name="Factor">The plant's units in one step.</param>
/// <param name="Noun">One of those units, such as "running hour"; empty for a pure number.</param>
internal sealed record Scale(double Factor, string Noun)
{
    /// <summary>What step 0 stands for: a new machine's reading.</summary>
    public double Offset { get; init; }

    /// <summary>What follows the noun, such as "made" or "a year".</summary>
    public string Suffix { get; init; } = "";

    /// <summary>Whether a figure is a place on the scale, as in "level 3", and not an amount.</summary>
    public bool IsPosition { get; init; }

    /// <summary>The unit as a column's title or an axis carries it.</summary>
    public string Name => IsPosition ? Noun : UnitFor(isOne: false);

    /// <summary>The scale of ages, times, items and rates, on a machine whose grid is settled. Any other figure stays as it is.</summary>
    public static Scale Of(Machine machine, Unit unit) => (unit, Comparisons.PeriodsInYear(machine)) switch
    {
        (Unit.Age, _) => OfWear(machine),
        (Unit.Periods, _) => OfTime(machine),
        (Unit.Items, _) => new(1, "unit"),
        (Unit.EventRate, var periods) => new(periods ?? 1, "") { Suffix = periods is null ? "per period" : "a year" },
        (Unit.ItemRate, var periods) => new(periods ?? 1, "unit") { Suffix = periods is null ? "per period" : "a year" },
        _ => Clock.IsTime(unit) ? new(1, Clock.Noun(unit)) : new(1, ""),
    };

    /// <summary>The unit in which a machine's times are told: that of its period, unless the product chose the period.</summary>
    public static Unit TimeUnit(Machine machine)
    {
        if (!ModelKeys.Period.IsAuto(machine))
        {
            return machine.PeriodUnit ?? Unit.Periods;
        }

        var given = new[] { machine.Life, machine.CmTime }.SelectMany(time => time?.Given ?? []).Select(field => field.Amount.Unit);
        return given.FirstOrDefault(unit => unit is not null && Clock.IsTime(unit.Value)) ?? Unit.Hours;
    }

    public double Convert(double steps) => Digits.Round(Offset + (steps * Factor), 13);

    public double ToSteps(double value) => Digits.Round((value - Offset) / Factor, 13);

    /// <summary>A figure with its unit: "168 running hours", "level 3", "a reading of 4.5".</summary>
    public string Text(double steps)
    {
        var number = Number(steps);
        return !IsPosition ? $"{number} {UnitFor(isOne: number is "1" or "-1")}".TrimEnd()
            : Noun == "level" ? $"level {number}"
            : $"a {Noun} of {number}";
    }

    /// <summary>Two figures, with their unit said once: "1 to 99 periods".</summary>
    public string Range(double low, double high) =>
        Number(low) == Number(high) ? Text(high)
        : IsPosition ? $"{Text(low)} to {Number(high)}"
        : $"{Number(low)} to {Text(high)}";

    /// <summary>A figure without its unit, for under a title that has it.</summary>
    public string Number(double steps) => Phrase.Number(Convert(steps));

    private static Scale OfTime(Machine machine)
    {
        var unit = TimeUnit(machine);
        return Clock.Period(machine) is { } period ? new(Clock.Convert(period, unit), Clock.Noun(unit)) : new(1, "period");
    }

    private static Scale OfWear(Machine machine)
    {
        if (machine.Condition is { IsReading: true } reading)
        {
            var cut = reading with { Levels = CanonicalForm.LevelsOf(machine) };
            return new(cut.LevelWidth, "reading") { Offset = cut.ReadingAt(0), IsPosition = true };
        }

        var time = OfTime(machine);
        return machine switch
        {
            { Condition: not null } => new(1, "level") { IsPosition = true },
            { Wear: WearBy.Output } => new(ModelKeys.Lot.Of(machine), "unit") { Suffix = "made" },
            { Wear: WearBy.Running } => time with { Noun = $"running {time.Noun}" },
            _ => time,
        };
    }

    private string UnitFor(bool isOne) => $"{Noun}{(isOne || Noun == "" ? "" : "s")} {Suffix}".Trim();
}
