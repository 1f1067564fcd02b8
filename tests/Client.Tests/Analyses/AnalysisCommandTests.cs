using System.Globalization;
using System.Text;
using PmProd.Client.Commands;
using PmProd.Client.Shell;
using PmProd.Model;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Machines;
using PmProd.Studies;
using PmProd.Studies.Files;

namespace PmProd.Client.Tests;

public sealed class AnalysisCommandTests(AnalysisCommandTests.SolvedStudy study) : IClassFixture<AnalysisCommandTests.SolvedStudy>
{
    [Theory]
    [InlineData(
        "surface plant --metric pm_age --x life.shape --y capacity",
        "Over 12 scenarios, PM age is lowest on average at life.shape",
        "never  failed")]
    [InlineData("surface plant --metric control_limits --x life.shape", "With no stock, the age for PM runs from", "median by life.shape")]
    [InlineData("sensitivity plant --metric cost", "Total cost depends most on life.shape", "leave out 9 scenarios that failed")]
    [InlineData("discover plant --where pm_age=never", "The condition pm_age=never holds in 6 of 18 scenarios", "life.shape<=0.8")]
    [InlineData("robust plant", "The best single policy found for 18 scenarios", "Searched: the base policy")]
    [InlineData(
        "explain", "The optimal policy has one age for preventive maintenance", "tends to 192 hours in deep backlog and to 168 hours")]
    [InlineData("simulate --policy simple --runs 500", "In 500 simulated histories the best simple rule costs", "A sample path")]
    public async Task Each_analysis_opens_with_a_sentence(string command, string opening, string later)
    {
        var output = (await study.RunAsync(command)).Succeeded().Output;
        Assert.StartsWith(opening, output, StringComparison.Ordinal);
        Assert.Contains(later, output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("surface plant --metric cost --x capacity --y cost_ratio", "cells", "x y count mean min max std")]
    [InlineData("sensitivity plant --metric cost", "factors", "name first_order total")]
    [InlineData("discover plant --where status=failed", "boxes", "where coverage density")]
    public async Task Json_has_the_promised_fields(string command, string list, string fields)
    {
        var last = (await study.RunAsync($"{command} --json")).Succeeded().Json[list]!.AsArray()[^1]!;
        Assert.All(fields.Split(' '), field => Assert.NotNull(last[field]));
    }

    [Theory]
    [InlineData("surface plant --metric cost", "name a swept key")]
    [InlineData("surface plant --metric cost --x capacity --bins 0", "bins is 0")]
    [InlineData("surface plant --metric control_limits --from 5 --to 1", "from a lower number to a higher one")]
    [InlineData("discover plant --where cost", "is not a comparison")]
    [InlineData("robust plant --objective median", "median")]
    [InlineData("robust plant --out regrets.xlsx", "CSV only")]
    [InlineData("robust plants", "no study named")]
    [InlineData("simulate --policy optimum", "did you mean optimal?")]
    [InlineData("simulate --confidence 5", "confidence is 5")]
    public async Task Bad_input_names_its_cause(string command, string cause)
    {
        var outcome = await study.RunAsync(command);
        Assert.Equal((ExitCode.BadInput, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_file_of_regrets_agrees_with_the_reported_figures()
    {
        var path = study.Workspace.PathOf("regrets.csv");
        var json = (await study.RunAsync("robust plant --objective mean --json --out", path)).Succeeded().Json;
        var rows = (await File.ReadAllLinesAsync(path)).Select(line => line.Split(',')).ToList();

        Assert.Equal(
            "scenario capacity life.shape cost_ratio status error cost base_regret best_regret best_rule_regret",
            string.Join(' ', rows[0]));
        Assert.Equal(28, rows.Count);
        foreach (var (policy, column) in new[] { ("base", ^3), ("best", ^2), ("best_rule", ^1) })
        {
            var regrets = rows.Where(row => row[4] == "ok").Select(row => double.Parse(row[column], CultureInfo.InvariantCulture)).ToList();
            Assert.Equal((double)json[policy]!["max_regret"]!, regrets.Max());
            Assert.Equal((double)json[policy]!["mean_regret"]!, regrets.Average(), 1e-12);
        }

        // The file's own model is one of the scenarios.
        Assert.Equal("0", rows.Single(row => row is [_, "3", "4", "0.5", ..])[^3]);
    }

    [Fact]
    public async Task The_best_policy_is_written_as_a_table_whether_solved_or_a_rule()
    {
        var path = study.Workspace.PathOf("policy.csv");
        (await study.RunAsync("robust plant --policy", path)).Succeeded();
        Assert.StartsWith("inventory,age,action,production,age (hours)\n", await File.ReadAllTextAsync(path), StringComparison.Ordinal);

        var definition = StudyFile.Parse(SolvedStudy.Text, "plant.yaml");
        Assert.Subset(
            Written(new Candidate(Rule: new RuleNumbers(1, 10, 4, 30))),
            Rows("0,9,produce,2,72 3,9,idle,0,72 0,10,produce,3,80 4,10,pm,0,80 -5,30,pm,0,240"));
        Assert.Subset(Written(new Candidate()), Rows("0,38,produce,3,304 0,39,pm,0,312"));

        static HashSet<string> Rows(string text) => [.. text.Split(' ', '\n')];

        HashSet<string> Written(Candidate best)
        {
            using var stream = new MemoryStream();
            PolicyCsv.Write(definition, best, stream, default);
            return Rows(Encoding.UTF8.GetString(stream.ToArray()));
        }
    }

    [Fact]
    public void A_result_reads_in_the_studys_own_units_with_a_short_curve()
    {
        using var output = new StringWriter();
        var machine = StudyFile.Parse(SolvedStudy.Text, "plant.yaml").Model;
        ResultText.Print(new Terminal(output, TextWriter.Null, wantsJson: false), machine, Solver.Solve(machine));

        Assert.Contains(
            "\nThe best plan stops a new machine for preventive maintenance (PM) at an age of 136 hours, with 3 units in stock",
            output.ToString(),
            StringComparison.Ordinal);
        Assert.Matches(@"\n  -2 to -1 +352\r?\n  0 +312\r?\n", output.ToString());
        Assert.InRange(output.ToString().Count('\n'), 30, 50);
    }

    /// <summary>27 scenarios, of which those with capacity 1 fail and those with shape 0.8 never do PM.</summary>
    public sealed class SolvedStudy : IAsyncLifetime
    {
        public const string Text = Paper.Yaml
            + "  period: 8 h\nsweep: {capacity: [1, 3, 4], life.shape: [0.8, 3, 4], cost_ratio: [0.3, 0.4, 0.5]}";

        public Workspace Workspace { get; } = new();

        public async Task InitializeAsync()
        {
            Workspace.Write("plant.yaml", Text);
            Assert.Contains("driven by", (await RunAsync("run", Workspace.PathOf("plant.yaml"))).Output, StringComparison.Ordinal);
        }

        public Task DisposeAsync()
        {
            Workspace.Dispose();
            return Task.CompletedTask;
        }

        public async Task<Outcome> RunAsync(string command, params string[] more)
        {
            using StringWriter output = new(), error = new();
            var words = command.Split(' ');
            string[] place = words[0] is "explain" or "simulate" ? [Workspace.PathOf("plant.yaml")] : ["--data", Workspace.PathOf("data")];
            var commands = new CommandLine(
                [
                    new RunCommand(),
                    new SurfaceCommand(),
                    new SensitivityCommand(),
                    new DiscoverCommand(),
                    new RobustCommand(),
                    new ExplainCommand(),
                    new SimulateCommand(),
                ]);
            return new Outcome(await commands.RunAsync([.. words, .. more, .. place], output, error), output.ToString(), error.ToString());
        }
    }
}
