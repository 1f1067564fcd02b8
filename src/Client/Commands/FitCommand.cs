using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;

namespace PmProd.Client.Commands;

internal sealed class FitCommand : PmProdCommand
{
    private readonly Argument<string> log = new("LOG")
    {
        Description = "A CSV or xlsx file of lives, of dated PMs and failures, of condition readings or of demand.",
    };

    private readonly Option<string> plot =
        new("--plot", "--out") { Description = "Write a page that shows each fit against the log.", HelpName = "FILE.html" };

    private readonly Option<string> lives =
        new("--lives") { Description = "Write the lives, readings or demand that were fitted, to check them.", HelpName = "OUT.csv" };

    private readonly Option<string> stops =
        new("--stops") { Description = "Write the lengths of PMs and repairs that were fitted.", HelpName = "OUT.csv" };

    private readonly LogFlags flags = new();

    public FitCommand()
        : base(
            "fit",
            "Fit lives, repair times, wear or demand to a plant's log, and print the lines for a study file.",
            "pmprod fit log.xlsx --plot fit.html --lives lives.csv",
            "pmprod fit lives.csv --type weibull --time \"Run hours\" --event Outcome --failure broke",
            "pmprod fit engines.csv --cumulative --restores auto",
            "pmprod fit vibration.csv --as condition --reading Vibration --fails-at 7.1",
            "pmprod fit orders.csv --as demand")
    {
        Arguments.Add(log);
        foreach (var option in flags.All.Prepend(stops).Prepend(lives).Prepend(plot))
        {
            Options.Add(option);
        }
    }

    public override string Notes => """
        A log of stops: an end that is only a time of day lies within 24 hours of the start. A date in
        --since or --until takes in its whole day. A PM with no end that starts long after everything else
        counts as planned. --drop COLUMN= leaves out the rows where that cell is empty.

        A log of lives: <200 is a failure before the first inspection. With --failure, every other code is
        censored. Where all survivors have a count of 0, the count is one of failures, and each such row
        is one survivor. Under --cumulative, a machine's last row, if it is no failure or PM, says how far
        it has run.

        Intervals are by likelihood ratio below 30 failures, or below 2,000 for histories and readings.
        Otherwise they are Wald's, on the logarithm. The sweep leaves out one that spans a factor of over
        1,000.

        Fits within 2 of the best AIC advise differently if their best ages for replacement differ by over
        a quarter. The practice is the age by which half of the machines that last so long have had a PM,
        or the median reading before a PM. A log does not show the stock that is held.

        These tests are made at 1%: a score test for a trend, likelihood-ratio tests for imperfect repair
        and for groups that differ, an F test for a cycle in demand, and a Ljung-Box test for its
        independence. Demand keeps the history's own mean and sd, and its type is chosen by AIC. Readings
        with noise are fitted by the normal likelihood with the same moments.

        --json gives the best fit's type, fields, log_likelihood, aic and intervals, in the log's unit. An
        end that the log does not bound is null. Beside them stand the rankings under life, pm_time and
        cm_time, and cm_restores, pm_restores, groups, practice, rows, columns, study and warnings. A
        condition adds noise, from and fails_at. A demand adds step, calendar, correlation and
        independent.
        """;

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(log);
        var page = Output(arguments.GetValue(plot), path, "the plot is a web page", ".html", ".htm");
        var livesFile = Output(arguments.GetValue(lives), path, "the lives are written as CSV", ".csv", ".txt", "");
        var stopsFile = Output(arguments.GetValue(stops), path, "the stops are written as CSV", ".csv", ".txt", "");
        if (livesFile is not null && stopsFile is not null && Path.GetFullPath(livesFile) == Path.GetFullPath(stopsFile))
        {
            throw new InputException("--lives and --stops each need a file of their own", stopsFile);
        }

        var fitted = PmProdClient.Fit(path, flags.Read(arguments), cancellation);
        terminal.Result(fitted.Figures, _ => terminal.Print(fitted.Fit));
        terminal.Warning(fitted.Warnings);
        if (page is not null)
        {
            await OutputFile.WriteAsync(page, fitted.Report(Path.GetFileName(path)));
            terminal.Note($"Wrote {page}.");
        }

        await WriteAsync(livesFile, fitted.ExportLives, terminal);
        await WriteAsync(stopsFile, fitted.ExportStops, terminal);
        return ExitCode.Done;
    }

    /// <summary>An output's name, checked before the work begins; null if it was not asked for.</summary>
    private static string? Output(string? name, string input, string kind, params string[] endings) =>
        name is null || endings.Contains(Path.GetExtension(OutputFile.Check(name, input)), StringComparer.OrdinalIgnoreCase)
            ? name
            : throw new InputException($"{kind}, so its name must end in {endings[0]}", name);

    private static async Task WriteAsync(string? name, Action<Stream> write, Terminal terminal)
    {
        if (name is not null)
        {
            await OutputFile.WriteAsync(name, stream =>
            {
                write(stream);
                return Task.CompletedTask;
            });
            terminal.Note($"Wrote {name}.");
        }
    }
}
