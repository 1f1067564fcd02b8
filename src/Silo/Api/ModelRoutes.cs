using PmProd.Grains;
using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Reporting;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Fleets;
using PmProd.Studies.Results;

namespace PmProd.Silo.Api;

/// <summary>
/// The routes about one posted model. They store nothing, and answer as the commands of the same names do with <c>--json</c>.
/// </summary>
internal static class ModelRoutes
{
    public static void Map(RouteGroupBuilder model)
    {
        model.MapModel(
                "solve",
                (Machine machine, NoOptions _, CancellationToken cancellation) => ResultJson.Write(Solver.Solve(machine, cancellation)),
                async (fleet, _) => FleetJson.Write(await fleet.ResultAsync()))
            .WithSummary("Solve a model: its result fields and control-limit curve. Or plan a fleet.");
        model.MapModel<CurrentState, Advice>("advise", PmProdClient.Advise)
            .WithSummary("What to do now, at this stock and this age, level or reading.");
        model.MapPost("work-list", WorkListAsync)
            .Takes<Today>().MayTakeLong().WithSummary("What each machine of a list or fleet should do now, from a file of states.");
        model.MapModel("rule", (Machine machine, NoOptions _, CancellationToken cancellation) => PmProdClient.Rule(machine, cancellation))
            .WithSummary("The best simple rule, and what it gives up.");
        model.MapModel("explain", (Machine machine, NoOptions _, CancellationToken cancellation) =>
            PmProdClient.Explain(machine, cancellation))
            .WithSummary("Which of the paper's theorems apply, and what they say here.");
        model.MapModel<SimulationOptions, Simulation>("simulate", PmProdClient.Simulate, (fleet, options) => fleet.SimulateAsync(options))
            .WithSummary("A Monte Carlo check of a policy.");
    }

    private static Task<AdviceList> WorkListAsync(
        PostedStates posted, HttpRequest request, RequestGate gate, CancellationToken cancellation)
    {
        var (study, sets, rows, notes) = posted;
        var at = QueryParameters.Read<Today>(request.Query, PostedModel.Parameter).At;
        if (study.FleetWith(sets) is { } fleet)
        {
            return gate.RunAsync(fleet, answers => answers.AdviseAsync(rows, at, notes), cancellation);
        }

        // The machines are solved one after another, so the largest says how much memory to wait for.
        var design = Advising.MachinesOf(study);
        var largest = Enumerable.Range(0, design.Count).Select(design.MachineAt).MaxBy(MemoryBudget.NeededBy)!;
        return gate.RunAsync(largest, either => Advising.Each(design, rows, sets, at, notes, either), cancellation);
    }

    private static RouteHandlerBuilder MapModel<TOptions, TAnswer>(
        this RouteGroupBuilder model, string route, Func<Machine, TOptions, CancellationToken, TAnswer> answer,
        Func<FleetAnswers, TOptions, Task<TAnswer>>? ofFleet = null) =>
        model.MapPost(route, (PostedModel posted, HttpRequest request, RequestGate gate, CancellationToken cancellation) =>
            {
                var options = QueryParameters.Read<TOptions>(request.Query, PostedModel.Parameter, PostedModel.MachineParameter);
                return posted.Subject.Fleet is { } fleet && ofFleet is not null
                    ? gate.RunAsync(fleet, answers => ofFleet(answers, options), cancellation)
                    : gate.RunAsync(posted.Machine, either => answer(posted.Machine, options, either), cancellation);
            })
            .Takes<TOptions>().MayTakeLong();

    private sealed record NoOptions;

    private sealed record Today(string? At = null);
}
