using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Studies;

namespace PmProd.Reporting.Tests;

public sealed class FleetTests : IDisposable
{
    private readonly Workspace folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_findings_give_each_difference_for_a_year()
    {
        var solved = await Answers().SolveAsync();
        var result = solved.Result;
        var text = string.Join('\n', solved.Findings);
        var saved = result.FirstComeCost!.Value - result.CostPerPeriod;

        Assert.Contains($"Sharing the crews costs {Yearly(result.CostPerPeriod - result.UnsharedCost)}", text);
        Assert.Contains(saved > 0 ? $"The plan saves {Yearly(saved)}" : "The plan saves nothing", text);
        Assert.Contains($"this one is at most {Yearly(result.CostPerPeriod - result.LowerBound)}", text);
        Assert.Contains($"One crew more would save {Yearly(result.CostPerPeriod - solved.Choices[1].Result!.CostPerPeriod)}", text);
        Assert.Equal(result.Machines[0], result.Machines[1] with { Label = "Saw 1" });

        static string Yearly(double perPeriod) => $"{Phrase.Number(Digits.Round(3 * 365 * perPeriod, 3))} a year";
    }

    [Fact]
    public async Task The_crew_goes_to_the_failure_that_costs_most_and_the_other_waits_for_its_repair()
    {
        var list = await AdviseAsync(Workshop.Today);

        Assert.Equal(
            [(AdvisedAction.Wait, null, 0), (AdvisedAction.Produce, null, 10), (AdvisedAction.Repair, 1, 0)],
            list.Machines.Select(advice => (advice.Action, advice.Crew, advice.Quantity)));
        Assert.StartsWith("Send crew 1 to repair Lathe.", list.Summary);
        Assert.Contains("The next PMs expected: Saw 2", list.Summary);
    }

    [Theory]
    [InlineData("Saw 2", "Mill", ":3: no machine of the fleet has the label 'Mill'")]
    [InlineData("Saw 2", "saw 1", ":3: 'saw 1' has a row already, on line 2")]
    [InlineData("Saw 2,up,0,8\n", "", "no row for Saw 2")]
    [InlineData("failed", "in repair", "2 machines are in PM or repair (Saw 1 and Lathe), but the fleet has only 1 crew")]
    public async Task A_bad_state_file_is_refused(string old, string changed, string message)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => AdviseAsync(Workshop.Today.Replace(old, changed)));

        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public async Task A_simulation_agrees_with_the_planner_and_its_crew_is_never_in_two_places()
    {
        var simulation = await Answers().SimulateAsync(new SimulationOptions(Runs: 400, PathLength: 2000));
        var jobs = simulation.Timeline!.Stops.Where(stop => stop.Crew is not null).ToList();

        Assert.Equal(simulation.SolverCost, simulation.Mean, 0.04 * simulation.SolverCost);
        Assert.Contains(simulation.Timeline.Stops, stop => stop.Cause == StopCause.Wait);
        Assert.All(jobs.Zip(jobs.Skip(1)), pair => Assert.True(pair.First.From + pair.First.Periods <= pair.Second.From));
    }

    private static FleetAnswers Answers() => new(Study.ParseFleet(Workshop.Yaml), CancellationToken.None);

    private Task<AdviceList> AdviseAsync(string states) => Answers().AdviseAsync(folder.Write("today.csv", states), null, []);
}
