using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Client.Studies;
using PmProd.Connections;
using PmProd.Grains;
using PmProd.Reporting.Wording.Studies;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Client.Commands;

internal sealed class RunCommand : StudyCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A study file, in YAML or JSON." };
    private readonly Option<string> name = Flag.Optional<string>("--name", "NAME", "Run it under this name, not the file's.");
    private readonly Option<bool> detach = DetachOption();

    public RunCommand()
        : base(
            "run", "Run a study, or go on with it, and print what it found.",
            "pmprod run study.yaml", "pmprod run study.yaml --name press-line --detach",
            "pmprod run study.yaml --server http://localhost:5080")
    {
        Arguments.Add(file);
        Options.Add(name);
        Options.Add(detach);
    }

    public static Option<bool> DetachOption() =>
        new("--detach") { Description = "Return at once, and let the study run in the background." };

    protected override async Task<int> RunAsync(
        ParseResult arguments, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        if (!arguments.GetValue(detach))
        {
            client.Service.ExpectWork();
        }

        var study = Study.Load(arguments.GetRequiredValue(file));
        study = study with { Name = StudyName.Check(arguments.GetValue(name) ?? study.Name) };
        terminal.Warning(study.Notes);
        if (!arguments.GetValue(detach))
        {
            // The words about the model are found meanwhile, since a core is free while a silo starts or others solve.
            using var opening = terminal.WantsJson ? null : HeadlineText.BeginToOpen(study, cancellation);
            var ended = await StudyRun.RunAsync(client, study, terminal, cancellation);
            return await StudyRun.ConcludeAsync(client, ended, _ => opening?.Result, terminal, cancellation);
        }

        var status = await (client.Service is EmbeddedStudyService embedded
            ? embedded.StoreAsync(study, cancellation)
            : client.StartAsync(study, cancellation));
        return await StudyRun.DetachAsync(client, status, terminal, cancellation);
    }
}
