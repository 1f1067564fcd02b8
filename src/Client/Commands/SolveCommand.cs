using System.CommandLine;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Model;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Fleets;
using PmProd.Studies.Results;

namespace PmProd.Client.Commands;

internal sealed class SolveCommand : ModelCommand
{
    private readonly Option<string> policy =
        Flag.Optional<string>("--policy", "OUT.csv", "Also write the optimal decision for every stock and age to this CSV file.");

    public SolveCommand()
        : base(
            "solve",
            "Solve one machine or fleet: when to do PM, how much stock to hold, and what that costs.",
            "pmprod solve study.yaml",
            "pmprod solve study.yaml --set pm_cost=20 --set life.shape=3 --policy policy.csv") => Options.Add(policy);

    protected override async Task<int> RunAsync(ParseResult arguments, Fleet fleet, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.GetValue(policy) is not null)
        {
            throw new InputException(
                "a fleet's plan depends on all its machines at once, so it has no table; pmprod advise applies it", policy.Name);
        }

        // The result fields alone need no plans for other numbers of crews, but the words do.
        var answers = new FleetAnswers(fleet, cancellation);
        var solved = terminal.WantsJson ? null : await answers.SolveAsync();
        var result = solved?.Result ?? await answers.ResultAsync();
        terminal.Result(FleetJson.Write(result), _ => terminal.Print(solved!));
        terminal.Warning(terminal.WantsJson ? [] : result.Warnings);
        return ExitCode.Done;
    }

    protected override async Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        var path = arguments.GetValue(policy);
        if (path is not null
            && Path.GetExtension(OutputFile.Check(path, Inputs(arguments))).ToLowerInvariant() is ".yaml" or ".yml" or ".json" or ".xlsx")
        {
            throw new InputException("the policy is written as CSV, so its name should end in .csv", path);
        }

        // The result fields alone need no table of decisions, but the words do.
        var solved = path is null && terminal.WantsJson ? null : PmProdClient.Solve(machine, cancellation);
        var result = solved?.Result ?? Solver.Solve(machine, cancellation);
        if (path is not null)
        {
            await OutputFile.WriteAsync(path, stream =>
            {
                solved!.ExportPolicy(stream);
                return Task.CompletedTask;
            });
            terminal.Note($"Wrote {path}.");
        }

        terminal.Result(ResultJson.Write(result), _ => terminal.Print(solved!, cancellation));
        terminal.Warning(terminal.WantsJson ? [] : result.Warnings);
        return ExitCode.Done;
    }
}
