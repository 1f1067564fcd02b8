using System.CommandLine;
using PmProd.Studies;

namespace PmProd.Client;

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
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.GetValue(inBackground))
        {
            return await BackgroundProcess.RunAsync(service, name, terminal, cancellation);
        }

        if (arguments.GetValue(detach))
        {
            var status = await (
                service is EmbeddedStudyService ? service.StatusAsync(name, cancellation) : service.ResumeAsync(name, cancellation));
            return await StudyRun.DetachAsync(service, status, terminal, cancellation);
        }

        var ended = await StudyRun.FollowAsync(service, await service.ResumeAsync(name, cancellation), terminal, cancellation);
        return await StudyRun.ConcludeAsync(service, ended, terminal, cancellation);
    }
}
