using System.CommandLine;
using PmProd.Model;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class FitCommand : PmProdCommand
{
    private static readonly Dictionary<LogRole, string> Roles = new()
    {
        [LogRole.Time] = "The column of durations. Give a column by its title, its number from 1, or none.",
        [LogRole.Event] = "The column that tells failures from the rest; 1 or yes is a failure.",
        [LogRole.Censored] = "The same, where 1 or yes is no failure.",
        [LogRole.Entry] = "The column of ages at which observation began.",
        [LogRole.Count] = "The column that says how many lives a row stands for.",
        [LogRole.Machine] = "In an event log, the column that names the machine.",
        [LogRole.Start] = "In an event log, the column of when a stop began.",
        [LogRole.End] = "In an event log, the column of when it ended.",
    };

    private readonly Argument<string> log = new("LOG") { Description = "A CSV or xlsx file of durations, or of dated PMs and failures." };
    private readonly Option<string> plot =
        new("--plot", "--out") { Description = "Write a page that shows each fit against the log.", HelpName = "FILE.html" };
    private readonly Option<string[]> failure =
        new("--failure") { Description = "A value of the event column that means a failure. May be repeated.", HelpName = "VALUE" };
    private readonly Option<string[]> pm =
        new("--pm") { Description = "A value of it that means a PM. May be repeated.", HelpName = "VALUE" };
    private readonly List<(Option<string> Option, Func<LogOptions, string, LogOptions> Apply)> settings = [];

    public FitCommand()
        : base(
            "fit",
            "Fit lives and repair times to a maintenance log, and print the lines for a study file.",
            "pmprod fit log.xlsx --plot fit.html",
            "pmprod fit lives.csv --type weibull --time \"Run hours\" --event Outcome --failure broke",
            "pmprod fit repairs.csv --as cm_time --unit minutes")
    {
        Arguments.Add(log);
        Options.Add(plot);
        Add("--type", "TYPE", $"Fit only this: {Phrase.List(LogFit.Types, "or")}.", (options, value) => options with { Type = value });
        Add(
            "--as",
            "KEY",
            "What durations are of: life (the default), pm_time or cm_time.",
            (options, value) => options with { As = value });
        Add(
            "--unit",
            "UNIT",
            "The unit of the log's times, such as hours; for dates, the unit to report in.",
            (options, value) => options with { Unit = value });
        Add("--period", "TIME", "The length of the study's period, such as 8h.", (options, value) => options with { Period = value });
        Add(
            "--confidence",
            "LEVEL",
            "The level of the intervals; 95% by default.",
            (options, value) => options with { Confidence = value });
        Add(
            "--until",
            "DATE",
            "When an event log's observation ended, or none; by default its last date.",
            (options, value) => options with { Until = value });
        foreach (var (role, description) in Roles)
        {
            Add(
                LogOptions.OptionOf(role),
                "COLUMN",
                description,
                (options, value) => options with { Columns = new Dictionary<LogRole, string>(options.Columns) { [role] = value } });
        }

        Options.Add(failure);
        Options.Add(pm);
        AddSpellings();
    }

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var (path, page) = (arguments.GetRequiredValue(log), arguments.GetValue(plot));
        if (page is not null && !Path.GetExtension(OutputFile.Check(page)).StartsWith(".htm", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("the plot is a web page, so its name must end in .html", page);
        }

        var options = settings.Aggregate(
            new LogOptions { Failure = arguments.GetValue(failure) ?? [], Pm = arguments.GetValue(pm) ?? [] },
            (known, setting) => arguments.GetValue(setting.Option) is { } value ? setting.Apply(known, value) : known);
        var fit = LogFit.Load(path, options, cancellation);
        terminal.Result(FitJson.Write(fit), _ => Print(terminal, fit));
        foreach (var warning in fit.Warnings)
        {
            terminal.Warning(warning);
        }

        if (page is not null)
        {
            await OutputFile.WriteAsync(page, FitPage.Render(Path.GetFileName(path), fit));
            terminal.Note($"Wrote {page}.");
        }

        return ExitCode.Done;
    }

    private static void Print(Terminal terminal, LogFit fit)
    {
        var wording = new FitWording(fit);
        foreach (var key in fit.Keys)
        {
            terminal.Line(wording.Summary(key));
            terminal.Table(key.Fits.Count > 0 ? wording.Rows(key).Prepend(wording.Header) : []);
            terminal.Line();
        }

        terminal.Line("How the columns were read (pmprod fit --help lists the options that change this)");
        terminal.Table(fit.Reading.Select(column => new[] { column.Column, column.ReadAs }));
        terminal.Line();
        terminal.Line("For the study file:");
        terminal.Line();
        terminal.Line(wording.StudyLines().TrimEnd());
    }

    private void AddSpellings()
    {
        Add(
            "--dates",
            string.Join('|', DateColumns.OrderNames),
            "The order of day, month and year.",
            (options, value) => options with { Dates = value });
        Add(
            "--decimal",
            string.Join('|', TableOptions.Marks),
            "The decimal mark.",
            (options, value) => options with { Table = options.Table with { Decimal = value } });
        Add(
            "--encoding",
            "NAME",
            "The text's encoding, such as windows-1250.",
            (options, value) => options with { Table = options.Table with { Encoding = value } });
        Add("--sheet", "NAME", "The workbook's sheet.", (options, value) => options with { Table = options.Table with { Sheet = value } });
    }

    private void Add(string name, string valueName, string description, Func<LogOptions, string, LogOptions> apply)
    {
        var option = new Option<string>(name) { Description = description, HelpName = valueName };
        Options.Add(option);
        settings.Add((option, apply));
    }
}
