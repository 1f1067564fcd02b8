using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Studies.Files;

namespace PmProd.Client.Commands;

internal sealed class SchemaCommand : PmProdCommand
{
    private readonly Option<string> output = new("--out", "-o") { Description = "Write it to this file.", HelpName = "FILE" };

    public SchemaCommand()
        : base(
            "schema",
            "Print the JSON Schema of the study file, with which editors complete and check it.",
            "pmprod schema --out study.schema.json") =>
        Options.Add(output);

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.GetValue(output) is not { } path)
        {
            terminal.Line(StudySchema.Write().TrimEnd());
            return ExitCode.Done;
        }

        await OutputFile.WriteAsync(path, StudySchema.Write());
        terminal.Result(
            new { File = path }, _ => terminal.Line($"Wrote {path}. Start a study file with:\n# yaml-language-server: $schema={path}"));
        return ExitCode.Done;
    }
}
