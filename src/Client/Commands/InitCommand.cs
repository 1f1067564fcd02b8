using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Client.Commands;

internal sealed class InitCommand : PmProdCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The file to write.", DefaultValueFactory = _ => "study.yaml" };
    private readonly Option<bool> force = new("--force") { Description = "Replace the file if it exists." };
    private readonly Option<bool> paper = new("--paper") { Description = "Start from the paper's example, in periods, not from a plant." };

    public InitCommand()
        : base("init", "Write a commented study file to start from.", "pmprod init", "pmprod init press-line.yaml", "pmprod init --paper")
    {
        Arguments.Add(file);
        Options.Add(paper);
        Options.Add(force);
    }

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var path = arguments.GetRequiredValue(file);
        if (File.Exists(path) && !arguments.GetValue(force))
        {
            throw new InputException("this file exists; choose another name, or add --force to replace it", path);
        }

        var isJson = Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase);
        var template = arguments.GetValue(paper) ? StudyTemplate.Paper : StudyTemplate.Plant;
        await OutputFile.WriteStudyAsync(path, isJson ? AsJson(template) : template.Text());
        terminal.Result(new { File = path }, _ =>
        {
            var argument = path.Contains(' ') ? $"\"{path}\"" : path;
            terminal.Line($"Wrote {path}. Put in your machine's figures, then:");
            terminal.Table(
            [
                [$"pmprod solve {argument}", "solves that machine"],
                [$"pmprod run {argument}", "tries the variations, and says what matters"],
            ]);
        });
        return ExitCode.Done;
    }

    private static string AsJson(StudyTemplate template)
    {
        var study = JsonNode.Parse(StudyFile.Write(template.AsWritten()))!.AsObject();
        study.Remove("name");
        return study.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";
    }
}
