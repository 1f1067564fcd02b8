using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Model;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;

namespace PmProd.Client.Commands;

internal sealed class SimulateCommand : ModelCommand
{
    private static readonly SimulationOptions Defaults = new();

    private static readonly Dictionary<string, SimulatedPolicy> Policies = new()
    {
        ["optimal"] = SimulatedPolicy.Optimal,
        ["sequential"] = SimulatedPolicy.Sequential,
        ["rule"] = SimulatedPolicy.Rule,
        ["simple"] = SimulatedPolicy.Rule,
        ["practice"] = SimulatedPolicy.Practice,
        ["first_come"] = SimulatedPolicy.FirstCome,
    };

    private readonly Option<string> policy = new("--policy")
    {
        Description = "optimal, sequential, practice, or rule for the best simple rule. For a fleet, optimal or first_come.",
        HelpName = "POLICY",
        DefaultValueFactory = _ => "optimal",
    };

    private readonly Option<int?> runs = new("--runs")
    {
        Description = "How many histories. The default is 10,000, and about 100 at or near discount 1.",
        HelpName = "N",
    };

    private readonly Option<int> seed = new("--seed")
    {
        Description = "The same seed gives the same figures.",
        HelpName = "N",
        DefaultValueFactory = _ => Defaults.Seed,
    };

    private readonly Option<int?> pathLength = new("--path-length")
    {
        Description = "Periods in the sample path. The default covers three stops.",
        HelpName = "N",
    };

    private readonly Option<string> confidence = new("--confidence")
    {
        Description = "The level of the interval around the mean.",
        HelpName = "LEVEL",
        DefaultValueFactory = _ => Phrase.Percent(Defaults.Confidence),
    };

    public SimulateCommand()
        : base(
            "simulate",
            "Check a policy's cost by Monte Carlo, and see how much luck can move it.",
            "pmprod simulate study.yaml",
            "pmprod simulate study.yaml --policy rule --runs 100000 --seed 7")
    {
        Array.ForEach<Option>([policy, runs, seed, pathLength, confidence], Options.Add);
    }

    public override string Notes => """
        Each history starts from a new machine with no stock, and ends when the discount has faded. At a
        discount near or at 1 it lasts about 300,000 periods, and its mean cost after the first fifth
        stands for all later ones. The interval is Student's, widened by horizon_bias for the part that
        was not played. If the mean is still moving at the end, the summary says so and settled is false.
        """;

    protected override Task<int> RunAsync(ParseResult arguments, Machine machine, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(PmProdClient.Simulate(machine, Chosen(arguments), cancellation), simulation => terminal.Print(machine, simulation));
        return Task.FromResult(ExitCode.Done);
    }

    protected override async Task<int> RunAsync(ParseResult arguments, Fleet fleet, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(
            await PmProdClient.SimulateAsync(fleet, Chosen(arguments), cancellation), simulation => terminal.Print(fleet, simulation));
        return ExitCode.Done;
    }

    private SimulationOptions Chosen(ParseResult arguments)
    {
        var word = arguments.GetRequiredValue(policy);
        var chosen = Suggestion.Match(word, Policies.Keys) is { } known
            ? Policies[known]
            : throw new InputException(Suggestion.Unknown("policy", word, Policies.Keys), policy.Name);
        var level = NumberText.Level(arguments.GetRequiredValue(confidence))
            ?? throw new InputException("the level must be a share, such as 0.95 or 95%", confidence.Name);
        return new SimulationOptions(
            chosen, arguments.GetValue(runs), arguments.GetValue(seed), arguments.GetValue(pathLength), level);
    }
}
