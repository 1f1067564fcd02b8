namespace PmProd.Model;

/// <summary>What a step of a machine's wear is to its user: so many hours, running hours or units made, a level, or part of a reading.</summary>
internal sealed record WearScale
{
    private WearScale()
    {
    }

    public required WearMeasure Measure { get; init; }

    /// <summary>The length of a period, in the user's unit; null if the machine has none.</summary>
    public required Amount? Period { get; init; }

    /// <summary>The plural unit of <see cref="InUnits"/>, as an axis or a column would carry it.</summary>
    public string UnitName => Measure switch
    {
        WearMeasure.Time => $"{TimeNoun}s",
        WearMeasure.RunningTime => $"running {TimeNoun}s",
        WearMeasure.Output => "units made",
        WearMeasure.Level => "level",
        _ => "reading",
    };

    /// <summary>"age", "level" or "reading".</summary>
    public string Noun => Measure is WearMeasure.Level or WearMeasure.Reading ? UnitName : "age";

    public string TimeNoun => Clock.Noun(Period?.Unit ?? Unit.Periods);

    private double Lot { get; init; }

    private Condition? Reading { get; init; }

    private double Origin => Reading?.From ?? 0;

    private double Step => Measure switch
    {
        WearMeasure.Time or WearMeasure.RunningTime => Period?.Value ?? 1,
        WearMeasure.Output => Lot,
        WearMeasure.Level => 1,
        _ => Reading!.LevelWidth,
    };

    /// <exception cref="ModelException">The machine is impossible.</exception>
    public static WearScale Of(Machine machine)
    {
        var canonical = machine.Canonical();
        return new WearScale
        {
            Measure = canonical switch
            {
                { Condition: { } condition } => condition.IsReading ? WearMeasure.Reading : WearMeasure.Level,
                { Wear: WearBy.Output } => WearMeasure.Output,
                _ => canonical.Wear == WearBy.Running ? WearMeasure.RunningTime : WearMeasure.Time,
            },
            Period = Clock.Period(canonical.Source ?? machine),
            Lot = ModelKeys.Lot.Of(canonical),
            Reading = canonical.Condition is { IsReading: true } reading ? reading : null,
        };
    }

    public double InUnits(double age) => Digits.Round(Origin + (age * Step), 12);

    /// <summary>"168 hours", "160 running hours", "52,000 units made", "level 3" or "a reading of 5.2".</summary>
    public string Say(double age)
    {
        var number = Phrase.Number(InUnits(age));
        var plural = number == "1" ? "" : "s";
        return Measure switch
        {
            WearMeasure.Time => $"{number} {TimeNoun}{plural}",
            WearMeasure.RunningTime => $"{number} running {TimeNoun}{plural}",
            WearMeasure.Output => $"{number} unit{plural} made",
            WearMeasure.Level => $"level {number}",
            _ => $"a reading of {number}",
        };
    }

    /// <summary>Opens a sentence about all that comes from this age on.</summary>
    public string From(double age) => Measure switch
    {
        WearMeasure.Time => $"From an age of {Say(age)}",
        WearMeasure.RunningTime or WearMeasure.Output => $"After {Say(age)}",
        _ => $"From {Say(age)}",
    };

    /// <summary>Opens a sentence about reaching this age, which only a clock is sure to hit exactly.</summary>
    public string At(double age) => Measure == WearMeasure.Time ? $"At an age of {Say(age)}" : From(age);

    /// <summary>
    /// This machine's step for another's that has as many units made or as high a reading. Periods and levels just count.
    /// </summary>
    public int StepFor(int age, WearScale other) => IsAlike(other)
        ? age
        : (int)Math.Clamp(Math.Floor(((other.Origin + (age * other.Step) - Origin) / Step) + 1e-9), 0, Lots.Most);

    /// <summary>Whether the two machines' steps are taken to mean the same.</summary>
    public bool IsAlike(WearScale other) =>
        Measure != other.Measure || Measure is not (WearMeasure.Output or WearMeasure.Reading) || (Origin, Step) == (other.Origin, other.Step);
}

internal enum WearMeasure
{
    Time,
    RunningTime,
    Output,
    Level,
    Reading,
}
