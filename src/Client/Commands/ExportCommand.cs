using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Model.Wording;
using PmProd.Reporting;
using PmProd.Reporting.Exports;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Client.Commands;

internal sealed class ExportCommand : NamedStudyCommand
{
    private readonly Option<string> output =
        Flag.Required("--out", "FILE", "The file to write. Its ending sets the format: .csv, .jsonl, .parquet or .xlsx.", "-o");
    private readonly Option<string> where = Flag.Optional<string>("--where", "EXPR", "Only rows for which these comparisons hold.");
    private readonly Option<bool> curves = new("--curves") { Description = "Add each scenario's control-limit curve." };
    private readonly Option<bool> units = new("--units") { Description = "Give ages and rates in your units, named in the titles." };
    private readonly ByteOrderMarkOption mark = new();

    public ExportCommand()
        : base(
            "export",
            "Write a study's rows to CSV, JSON Lines, Parquet or Excel.",
            "pmprod export press-line --out rows.xlsx --units",
            "pmprod export press-line --out rows.parquet --curves --where \"discount>=0.95 and sequential_gap>0.1\"")
    {
        Array.ForEach<Option>([output, where, curves, units, mark], Options.Add);
    }

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(output);
        var format = ExportFormat.Find(Path.GetExtension(path));
        var options = new ExportOptions(
            arguments.GetValue(where), arguments.GetValue(curves), arguments.GetValue(mark), arguments.GetValue(units));
        var status = await client.StatusAsync(name, cancellation);
        var study = await client.StudyAsync(name, cancellation);
        OutputFile.Check(path, KnownInputs.Near(path, study));
        var rows = 0L;
        await OutputFile.WriteAsync(path, async stream =>
            rows = await client.ExportAsync(StudyReference.Of(status), format.Extension, stream, options, cancellation));
        if (status.State != StudyState.Completed)
        {
            terminal.Warning(
                $"the study is unfinished, so only the finished ones of its {Phrase.Count(status.Total, "scenario")} are exported");
        }

        if (format == ExportFormat.Csv)
        {
            mark.AdviseIfNeeded(arguments, study, terminal);
        }

        terminal.Result(new { File = path, Rows = rows }, _ => terminal.Line($"Wrote {Phrase.Count(rows, "row")} to {path}."));
        return ExitCode.Done;
    }
}
