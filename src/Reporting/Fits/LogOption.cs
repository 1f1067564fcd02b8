using System.Text.Json.Serialization;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.Reporting.Fits;

internal enum LogOptionKind
{
    Text,

    /// <summary>May be given several times.</summary>
    List,

    /// <summary>Takes no value.</summary>
    Switch,
}

/// <summary>One of <see cref="LogOptions"/>, as the command line and the page offer it.</summary>
/// <param name="Name">Such as <c>--unit</c>.</param>
/// <param name="ValueName">Stands for its value in help.</param>
/// <param name="Description">What it does.</param>
/// <param name="Kind">How many values it takes.</param>
/// <param name="Apply">Sets it to the values given, of which there is at least one.</param>
internal sealed record LogOption(
    string Name, string ValueName, string Description, LogOptionKind Kind,
    [property: JsonIgnore] Func<LogOptions, string[], LogOptions> Apply)
{
    private static readonly Dictionary<LogRole, string> Roles = new()
    {
        [LogRole.Time] = "The column of durations or running totals. Give a column by its title, its number from 1, or none.",
        [LogRole.Event] = "The column that tells failures from the rest; 1 or yes is a failure.",
        [LogRole.Censored] = "The same, where 1 or yes is no failure.",
        [LogRole.Entry] = "The column of ages at which observation began.",
        [LogRole.LastGood] = "The column of ages at which each item was last seen working, where failures are found at inspections.",
        [LogRole.Count] = "The column that says how many lives a row stands for.",
        [LogRole.Survivors] = "Beside a count of failures, the column of how many were taken out unfailed.",
        [LogRole.UnitColumn] = "The column that gives each row's unit of time.",
        [LogRole.Machine] = "The column that names the machine.",
        [LogRole.Site] = "The column that tells machines of one name apart.",
        [LogRole.Start] = "In an event log, the column of when a stop began.",
        [LogRole.End] = "In an event log, the column of when it ended.",
        [LogRole.StartTime] = "The column of the start's time of day, where that stands apart from its date.",
        [LogRole.EndTime] = "The same for the end.",
        [LogRole.Fitted] = "The column of dates on which parts were fitted, or machines were new.",
        [LogRole.Removed] = "The column of dates on which parts were removed.",
        [LogRole.Reading] = "The column of condition readings.",
        [LogRole.Demand] = "The column of quantities demanded.",
        [LogRole.By] = "Fit each value of this column apart, as a list of scenarios; none never does.",
    };

    public static IReadOnlyList<LogOption> All { get; } = [.. Fitting(), .. Roles.Select(Column), .. Cleaning(), .. Reading()];

    /// <summary>The values that it takes, if they are few.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <param name="given">The values of an option; none if it is left out.</param>
    public static LogOptions Read(Func<LogOption, string[]> given) =>
        All.Aggregate(new LogOptions(), (options, option) => given(option) is [_, ..] values ? option.Apply(options, values) : options);

    private static LogOption[] Fitting() =>
    [
        Choice("--as", FitSettings.Kinds, $"What the log holds: {Phrase.List(FitSettings.Kinds, "or")}.", (o, v) => o with { As = v })
            with { ValueName = "KEY" },
        Choice(
            "--type",
            FitSettings.Types.Union(FitSettings.DemandTypes),
            $"Fit only this: {Phrase.List(FitSettings.Types, "or")}; for demand, {Phrase.List(FitSettings.DemandTypes, "or")}.",
            (o, v) => o with { Type = v }) with { ValueName = "TYPE" },
        Switch("--cumulative", "Times are each machine's running total since new.", o => o with { Cumulative = true }),
        Text(
            "--restores",
            "auto|SHARE",
            "Fit whole histories with imperfect repair and PM. A share fixes what a repair takes back of the age.",
            (o, v) => o with { Restores = v }),
        Text("--pm-restores", "SHARE", "Fixes what a PM takes back of the age.", (o, v) => o with { PmRestores = v }),
        Text("--fails-at", "X", "The condition reading at which a machine fails.", (o, v) => o with { FailsAt = v }),
        Text(
            "--unit",
            "UNIT",
            "The unit of the log's times, such as hours; for dates, the unit to report in.",
            (o, v) => o with { Unit = v }),
        Text("--period", "TIME", "The length of the study's period, such as 8h.", (o, v) => o with { Period = v }),
        Text("--confidence", "LEVEL", "The level of the intervals; 95% by default.", (o, v) => o with { Confidence = v }),
        Choice(
            "--intervals",
            FitSettings.Methods,
            $"How intervals are found; by default by likelihood ratio below {Fit.EnoughForWald} failures.",
            (o, v) => o with { Intervals = v }),
    ];

    private static LogOption[] Cleaning() =>
    [
        List("--failure", "VALUE", "A value that means a failure, or the failure mode to fit.", (o, v) => o with { Failure = v }),
        List("--pm", "VALUE", "A value that means a PM, or none.", (o, v) => o with { Pm = v }),
        List("--renews", "VALUE", "A value that means other work which leaves the machine as new.", (o, v) => o with { Renews = v }),
        List("--only", "COLUMN=VALUE", "Use only the rows with this value.", (o, v) => o with { Only = v }),
        List("--drop", "COLUMN=VALUE", "Leave out the rows with this value.", (o, v) => o with { Drop = v }),
        List("--ignore", "COLUMN", "A column that has no bearing on the fit.", (o, v) => o with { Ignore = v }),
        Text("--since", "DATE", "When observation began; earlier rows are left out.", (o, v) => o with { Since = v }),
        Text(
            "--until",
            "DATE",
            "When it ended, or none; by default the log's last date. Later rows are left out.",
            (o, v) => o with { Until = v }),
        Text("--join", "TIME", "Stops of a machine that are no further apart are one stop; 1min by default.", (o, v) =>
            o with { Join = v }),
        Choice("--gaps", FitSettings.GapMeanings, "The demand in a step that has no row.", (o, v) => o with { Gaps = v }),
        Switch(DerivedChecks.Trust, "Fit times that look like mistakes, such as lives of a minute.", o => o with { TrustTimes = true }),
    ];

    private static LogOption[] Reading() =>
    [
        Choice("--dates", DateColumns.OrderNames, "The order of day, month and year.", (o, v) => o with { Dates = v }),
        Choice("--decimal", TableOptions.Marks, "The decimal mark.", (o, v) => o with { DecimalMark = v }),
        Text("--encoding", "NAME", "The text's encoding, such as windows-1250.", (o, v) => o with { Encoding = v }),
        Text("--sheet", "NAME", "The workbook's sheet.", (o, v) => o with { Sheet = v }),
    ];

    private static LogOption Column(KeyValuePair<LogRole, string> role) => Text(
        LogOptions.OptionOf(role.Key),
        "COLUMN",
        role.Value,
        (o, v) => o with { Columns = new Dictionary<LogRole, string>(o.Columns) { [role.Key] = v } });

    private static LogOption Text(string name, string valueName, string description, Func<LogOptions, string, LogOptions> apply) =>
        new(name, valueName, description, LogOptionKind.Text, (options, values) => apply(options, values[^1]));

    private static LogOption Choice(
        string name, IEnumerable<string> choices, string description, Func<LogOptions, string, LogOptions> apply) =>
        Text(name, string.Join('|', choices), description, apply) with { Choices = [.. choices] };

    private static LogOption List(string name, string valueName, string description, Func<LogOptions, string[], LogOptions> apply) =>
        new(name, valueName, description, LogOptionKind.List, apply);

    private static LogOption Switch(string name, string description, Func<LogOptions, LogOptions> apply) =>
        new(name, "", description, LogOptionKind.Switch, (options, _) => apply(options));
}
