using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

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
