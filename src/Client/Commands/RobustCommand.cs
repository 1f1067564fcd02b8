using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Client.Commands;

internal sealed class RobustCommand : NamedStudyCommand
{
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

    public override string Notes => """
        The candidates are the optimum of the file's model, the optima of spread and extreme scenarios,
        and simple rules. They are screened on a panel of scenarios, and the leaders are then costed
        exactly in all of them. For the largest regret, the leaders' worst scenarios join the panel and
        the search goes on.

        A policy says "do PM" or "produce towards this stock". Beyond its own ages and stocks it acts as
        at the nearest. With another capacity or demand it keeps its target, and makes what it can.

        On a server or cluster the search goes on after Ctrl-C. "pmprod cancel" stops it.
        """;

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var regretsPath = arguments.GetValue(regrets);
        var policyPath = arguments.GetValue(policy);

        // The revision is fixed first, so that a file run again meanwhile cannot mix two studies.
        var study = StudyReference.Of(await client.StatusAsync(name, cancellation));
        await CheckOutputsAsync([.. new[] { regretsPath, policyPath }.OfType<string>()], client, study, cancellation);
        var result = await SearchAsync(client, study, arguments.GetValue(objective), terminal, cancellation);
        if (regretsPath is not null)
        {
            using var progress = new ProgressDisplay(terminal, "row");
            await OutputFile.WriteAsync(regretsPath, async stream =>
            {
                await stream.WriteAsync(arguments.GetValue(mark) ? CsvOutput.ByteOrderMark : default, cancellation);
                await client.ExportRegretsAsync(study, result, stream, progress.Show, cancellation);
            });
            mark.AdviseIfNeeded(arguments, await client.StudyAsync(study, cancellation), terminal);
        }

        if (policyPath is not null)
        {
            await OutputFile.WriteAsync(policyPath, stream => client.ExportPolicyAsync(study, result.Best, stream, cancellation));
        }

        terminal.Result(result, terminal.Print);
        return ExitCode.Done;
    }

    private static async Task CheckOutputsAsync(string[] paths, PmProdClient client, string study, CancellationToken cancellation)
    {
        foreach (var path in paths)
        {
            if (Path.GetExtension(OutputFile.Check(path)).ToLowerInvariant() is not (".csv" or ""))
            {
                throw new InputException("robust writes CSV only; give a name that ends in .csv", path);
            }

            OutputFile.Check(path, KnownInputs.Near(path, await client.StudyAsync(study, cancellation)));
        }

        if (paths is [var first, var second] && RealPath.AreSame(first, second))
        {
            throw new InputException("--out and --policy name the same file", second);
        }
    }

    private static async Task<RobustResult> SearchAsync(
        PmProdClient client, string study, RobustObjective objective, Terminal terminal, CancellationToken cancellation)
    {
        using var progress = new ProgressDisplay(terminal, "policy evaluation");
        return await client.RobustAsync(study, objective, status => progress.Show(status.Done, status.Total), cancellation);
    }
}
