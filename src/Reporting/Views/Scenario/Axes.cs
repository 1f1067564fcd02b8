using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>How a count of steps reads in the user's units: <c>From</c> + steps x <c>Step</c>.</summary>
/// <param name="Label">What is measured, such as "age" or "reading".</param>
/// <param name="Unit">Such as "running hours"; empty for a pure number.</param>
/// <param name="Step">The size of a step.</param>
/// <param name="From">The value at no steps.</param>
internal sealed record Scale(string Label, string Unit, double Step = 1, double From = 0);

/// <summary>The scales that a page's charts and tables share, so that one unit stands on a page.</summary>
internal sealed record Axes(Scale Age, Scale Time)
{
    /// <summary>For scenarios whose steps of wear differ in size or kind.</summary>
    public static Scale MixedAge { get; } = new("age", "steps of wear");

    public static Axes Of(Machine machine)
    {
        var time = TimeOf(machine);
        var age = machine switch
        {
            { Condition.IsReading: true } when machine.Canonical().Condition is { } reading =>
                new Scale("reading", "", reading.LevelWidth, reading.ReadingAt(0)),
            { Condition: not null } => new Scale("level", ""),
            { Wear: WearBy.Output } => new Scale("age", "units made", ModelKeys.Lot.Of(machine.Canonical())),
            { Wear: WearBy.Running } => time with { Label = "age", Unit = $"running {time.Unit}" },
            _ => time with { Label = "age" },
        };
        return new Axes(age, time);
    }

    private static Scale TimeOf(Machine machine) => Clock.Period(AutoGrid.Settle(machine)) is { } period
        ? new Scale("time", $"{Clock.Noun(period.Unit!.Value)}s", period.Value)
        : new Scale("time", "periods");
}
