using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Playing;
using PmProd.Reporting.Views.Fleets;
using PmProd.Studies.Fleets;
using PmProd.Studies.States;

namespace PmProd.Reporting.Wording.Fleets;

/// <summary>What can be asked of one fleet, by a command, a route or a program alike.</summary>
internal sealed class FleetAnswers
{
    private readonly Roster roster;
    private readonly IFleetWork work;
    private readonly FleetPlanner planner;

    /// <exception cref="ModelException">The fleet is impossible or past a limit.</exception>
    public FleetAnswers(Fleet fleet, IFleetWork work)
    {
        this.work = work;
        roster = new Roster(fleet);
        planner = new FleetPlanner(roster, work);
    }

    /// <summary>The work is done on this computer's cores.</summary>
    public FleetAnswers(Fleet fleet, CancellationToken cancellation)
        : this(fleet, new LocalFleetWork(cancellation))
    {
    }

    public async Task<FleetResult> ResultAsync() => (await planner.PlanAsync()).Result;

    /// <param name="reach">How many crews more and fewer to plan for as well.</param>
    public async Task<SolvedFleet> SolveAsync(int reach = 1)
    {
        var planned = planner.PlanAsync();
        var most = Math.Max(Math.Min(roster.Crews + reach, roster.Machines.Length), roster.Crews);
        var choices = Enumerable.Range(roster.Crews - reach, (2 * reach) + 1).Where(crews => crews >= 1 && crews <= most)
            .Select(async crews => new CrewChoice(crews, crews == roster.Crews ? (await planned).Result : await OtherAsync(crews)))
            .ToList();
        return new SolvedFleet(await planned, await Task.WhenAll(choices));
    }

    public Task<AdviceList> AdviseAsync(string stateFile, string? at, IEnumerable<string> earlierNotes)
    {
        List<string> notes = [.. earlierNotes];
        return AdviseAsync(StateFile.Read(stateFile, notes), at, notes);
    }

    /// <param name="rows">Each machine's state.</param>
    /// <param name="at">The place in the calendar, if no row gives it.</param>
    /// <param name="notes">What reading the files had to assume.</param>
    public async Task<AdviceList> AdviseAsync(IReadOnlyList<StateRow> rows, string? at, List<string> notes)
    {
        var today = FleetStates.Place(roster, rows, at, notes);
        var planned = await planner.PlanAsync();
        var outlooks = await work.ComputeAsync(stop => Forecast.Of(planned.Best.Plan, today, stop));
        return WorkList.Of(roster, today, outlooks, [.. notes, .. planned.Result.Warnings]);
    }

    public async Task<Simulation> SimulateAsync(SimulationOptions options)
    {
        FleetSimulator.Check(options);
        var planned = await planner.PlanAsync();
        var simulation = await work.ComputeAsync(stop => FleetSimulator.Run(planned, options, stop));
        return simulation with { Summary = FleetSimulationText.Summary(new FleetWords(roster), simulation) };
    }

    public async Task<FleetView> ViewAsync()
    {
        var solved = await SolveAsync(reach: 2);
        return FleetView.Of(solved, await work.ComputeAsync(stop => FleetSimulator.Timeline(solved.Planned, stop)));
    }

    private async Task<FleetResult?> OtherAsync(int crews)
    {
        try
        {
            return (await planner.PlanAsync(crews, FleetPlanner.RoughPrecision)).Result;
        }
        catch (ModelException error) when (error.Key == FleetKeys.Crews.Name)
        {
            return null;
        }
    }
}
