using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Client.Studies;
using PmProd.Grains;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Service;

namespace PmProd.Client.Commands;

internal sealed class ReportCommand : StudyCommand
{
    private static readonly string[] FileExtensions = [".yaml", ".yml", ".json"];
    private readonly Argument<string> subject = new("NAME|FILE")
    {
        Description = "A stored study, or a study file. A file with several scenarios is run first, reusing what is stored.",
    };
    private readonly Option<string> output = Flag.Required("--out", "FILE.html", "The HTML file to write.");
    private readonly Option<int[]> scenarios =
        Flag.Optional<int[]>("--scenario", "NUMBER", "Show this scenario of the study in full, too. May be repeated.");
    private readonly Option<bool> modelOnly = new("--model") { Description = "Report on the file's model alone, and run no study." };
    private readonly Option<string[]> sets = Flag.Optional<string[]>(
        "--set", "KEY=VALUE", "Report on the file's model with this key changed, such as life.shape=3. May be repeated.");

    public ReportCommand()
        : base(
            "report", "Write one HTML file, with findings and charts, that works offline.",
            "pmprod report press-line --out press-line.html",
            "pmprod report press-line --scenario 17 --out press-line.html",
            "pmprod report study.yaml --model --out machine.html")
    {
        Arguments.Add(subject);
        Array.ForEach<Option>([output, scenarios, modelOnly, sets], Options.Add);
    }

    protected override async Task<int> RunAsync(
        ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var given = arguments.GetRequiredValue(subject);
        var path = arguments.GetRequiredValue(output);
        var changes = arguments.GetValue(sets) ?? [];
        var requested = arguments.GetValue(scenarios) ?? [];
        CheckOutput(path, given);

        var wantsModel = arguments.GetValue(modelOnly) || changes.Length > 0;
        var study = wantsModel || await IsFileAsync(given, client, cancellation) ? Study.Load(given) : null;
        terminal.Warning(study?.Notes ?? []);
        var html = study is not null && (wantsModel || study.Design is { Count: 1, Factors: [] })
            ? await ModelReportAsync(study.Name, StudyFile.LoadSubject(given, changes, []), requested, cancellation)
            : await client.ReportAsync(await StoredNameAsync(), requested, cancellation);

        await OutputFile.WriteAsync(path, html);
        terminal.Result(new { File = path }, _ => terminal.Line($"Wrote {path}. Open it in a browser; it needs no network."));
        return ExitCode.Done;

        async Task<string> StoredNameAsync() =>
            study is null ? given : StudyReference.Of(await StudyRun.RunAsync(client, study, terminal, cancellation));
    }

    private static void CheckOutput(string path, string subject)
    {
        if (Path.GetExtension(OutputFile.Check(path, KnownInputs.Of(subject))).ToLowerInvariant() is not (".html" or ".htm" or ""))
        {
            throw new InputException("a report is a web page, so its name must end in .html", path);
        }
    }

    // What looks like a file's name but is no file may still name a study; if not, the missing file is the better complaint.
    private static async Task<bool> IsFileAsync(string given, PmProdClient client, CancellationToken cancellation) =>
        File.Exists(given)
        || (FileExtensions.Contains(Path.GetExtension(given), StringComparer.OrdinalIgnoreCase)
            && (await client.ListAsync(cancellation)).All(status => status.Name != given));

    private static async Task<string> ModelReportAsync(string name, Subject model, int[] requested, CancellationToken cancellation) =>
        requested.Length > 0 ? throw new InputException("this report is on one model, which has no scenarios to choose from", "--scenario")
        : model.Fleet is { } fleet ? await PmProdClient.FleetReportAsync(name, fleet, cancellation)
        : PmProdClient.Report(name, model.OneMachine, cancellation);
}
