using System.CommandLine;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class RobustCommand : NamedStudyCommand
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly Option<RobustObjective> objective = new("--objective")
    {
        Description = "Minimise the largest regret, or the mean.",
        HelpName = "max|mean",
    };

    private readonly Option<string?> regrets = new("--out")
    {
        Description = "Write each scenario's regret under each policy.",
        HelpName = "FILE.csv",
    };

    private readonly Option<string?> policy = new("--policy")
    {
        Description = "Write the best policy's action at each stock and age.",
        HelpName = "FILE.csv",
    };

    private readonly ByteOrderMarkOption mark = new();

    public RobustCommand()
        : base(
            "robust",
            "Find one policy that does well in all of a study's scenarios.",
            "pmprod robust press-line",
            "pmprod robust press-line --objective mean --out regrets.csv --policy policy.csv")
    {
        Array.ForEach<Option>([objective, regrets, policy, mark], Options.Add);
    }

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        var regretsPath = arguments.GetValue(regrets);
        var policyPath = arguments.GetValue(policy);

        // The revision is fixed first, so that a file run again meanwhile cannot mix two studies.
        var study = StudyReference.Of(await service.StatusAsync(name, cancellation));
        await CheckOutputsAsync([.. new[] { regretsPath, policyPath }.OfType<string>()], service, study, cancellation);
        var result = await SearchAsync(service, study, arguments.GetValue(objective), terminal, cancellation);
        if (regretsPath is not null)
        {
            using var progress = new ProgressDisplay(terminal, "row");
            var results = await service.OpenAsync(study, cancellation);
            await OutputFile.WriteAsync(regretsPath, async stream =>
            {
                await stream.WriteAsync(arguments.GetValue(mark) ? CsvOutput.ByteOrderMark : default, cancellation);
                await RobustFiles.WriteRegretsAsync(results, result, stream, progress, cancellation);
            });
            mark.AdviseIfNeeded(arguments, results.Study, terminal);
        }

        if (policyPath is not null)
        {
            var definition = (await service.OpenAsync(study, cancellation)).Study;
            await OutputFile.WriteAsync(
                policyPath, stream => RobustFiles.WritePolicyAsync(definition, result.Best.Source, stream, cancellation));
        }

        terminal.Result(result, terminal.Print);
        return ExitCode.Done;
    }

    private static async Task CheckOutputsAsync(string[] paths, IStudyService service, string study, CancellationToken cancellation)
    {
        foreach (var path in paths)
        {
            if (Path.GetExtension(OutputFile.Check(path)).ToLowerInvariant() is not (".csv" or ""))
            {
                throw new InputException("robust writes CSV only; give a name that ends in .csv", path);
            }

            OutputFile.Check(path, KnownInputs.Near(path, (await service.OpenAsync(study, cancellation)).Study));
        }

        if (paths is [var first, var second] && RealPath.AreSame(first, second))
        {
            throw new InputException("--out and --policy name the same file", second);
        }
    }

    private static async Task<RobustResult> SearchAsync(
        IStudyService service, string study, RobustObjective objective, Terminal terminal, CancellationToken cancellation)
    {
        using var progress = new ProgressDisplay(terminal, "policy evaluation");
        for (var start = true; ; await Task.Delay(Pause, cancellation))
        {
            var status = await StudyWatching.PatientlyAsync(
                () => service.RobustAsync(study, objective, start, cancellation), cancellation, terminal.Warning);
            if (status is { State: StudyState.Completed or StudyState.Failed })
            {
                return status.Result
                    ?? throw new ServiceException(ServiceFault.Unavailable, $"the search for one policy failed: {status.Error}");
            }

            if (status?.State == StudyState.Cancelled)
            {
                throw new ServiceException(ServiceFault.Conflict, "the search was cancelled; the same command goes on with it");
            }

            start = status?.State != StudyState.Running;
            if (status is { Done: > 0 })
            {
                progress.Show(status.Done, status.Total);
            }
        }
    }
}
