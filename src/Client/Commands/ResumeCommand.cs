using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Client.Studies;
using PmProd.Connections;
using PmProd.Grains;
using PmProd.Reporting.Wording.Studies;

namespace PmProd.Client.Commands;

internal sealed class ResumeCommand : NamedStudyCommand
{
    private readonly Option<bool> detach = RunCommand.DetachOption();
    private readonly Option<bool> inBackground = new(BackgroundProcess.Option) { Hidden = true };

    public ResumeCommand()
        : base(
            "resume", "Go on with a study that was interrupted, cancelled or failed. Its file is not needed.",
            "pmprod resume press-line", "pmprod resume press-line --detach")
    {
        Options.Add(detach);
        Options.Add(inBackground);
    }

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.GetValue(inBackground))
        {
            return await BackgroundProcess.RunAsync(client, name, terminal, cancellation);
        }

        if (arguments.GetValue(detach))
        {
            var status = await (
                client.Service is EmbeddedStudyService ? client.StatusAsync(name, cancellation) : client.ResumeAsync(name, cancellation));
            return await StudyRun.DetachAsync(client, status, terminal, cancellation);
        }

        var ended = await StudyRun.FollowAsync(client, await client.ResumeAsync(name, cancellation), terminal, cancellation);
        return await StudyRun.ConcludeAsync(client, ended, study => HeadlineText.Open(study, cancellation), terminal, cancellation);
    }
}
