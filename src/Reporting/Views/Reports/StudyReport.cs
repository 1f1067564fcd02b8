using PmProd.Model;
using PmProd.Reporting.Views.Fleets;
using PmProd.Reporting.Views.Studies;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Reporting.Views.Reports;

/// <summary>The answer to every question that a reader of a report can ask, since the file has no server to turn to.</summary>
internal sealed record StudyReport
{
    public required StudyOutline Outline { get; init; }

    public required Headline Headline { get; init; }

    /// <summary>By result field.</summary>
    public required Dictionary<string, Answered<Sensitivity>> Sensitivity { get; init; }

    /// <summary>By input.</summary>
    public required Dictionary<string, Answered<Curves>> Curves { get; init; }

    /// <summary>By condition.</summary>
    public required Dictionary<string, Answered<Discovery>> Regions { get; init; }

    public required IReadOnlyList<RobustResult> Regret { get; init; }

    public required Trouble Trouble { get; init; }

    public required EmbeddedRows Rows { get; init; }

    /// <summary>The study's own machine, if that is worth showing.</summary>
    public required MachinePlan? Model { get; init; }

    public required IReadOnlyList<CarriedScenario> Scenarios { get; init; }

    /// <summary>In a study of fleets, the fleet as given and the scenarios that were asked for.</summary>
    public required IReadOnlyList<ShownFleet> Fleets { get; init; }

    /// <param name="service">Where the study lives.</param>
    /// <param name="name">The study, with its revision if it may change meanwhile.</param>
    /// <param name="requested">Scenarios to show in full, besides those that the report picks.</param>
    /// <param name="solve">Where to solve them.</param>
    /// <param name="plan">Where to plan them, if they are fleets.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static async Task<StudyReport> BuildAsync(
        IStudyService service, string name, IReadOnlyList<int> requested, Func<Machine, Task<MachinePlan>> solve,
        Func<Fleet, Task<FleetView>> plan, CancellationToken cancellation)
    {
        var results = await service.OpenAsync(name, cancellation);
        var outline = await StudyOutline.ReadAsync(results, cancellation);

        // Solving needs no store, so it goes on beside the queries.
        var plans = new CarriedPlans(results.Study, solve);
        var model = outline.HasModel ? plans.OfModelAsync() : Task.FromResult<MachinePlan?>(null);
        var searches = await Studies.Regret.SearchesAsync(service, name, cancellation);
        var regret = searches.Select(search => search.Result).OfType<RobustResult>().ToList();
        var selection = new ScenarioSelection(service, name, outline.Results);
        var scenarios = plans.OfScenariosAsync(outline.IsFleet ? [] : await selection.ChooseAsync(requested, regret, cancellation));
        var curveInputs = outline.HasCurves ? outline.Inputs.Select(input => input.Name) : [];
        return new StudyReport
        {
            Outline = outline,
            Headline = await service.AskAsync(name, new HeadlineQuery { Labels = true }, cancellation),
            Sensitivity = await AskEachAsync(outline.Results.Select(result => result.Name), metric => new SensitivityQuery(metric)),
            Curves = await AskEachAsync(curveInputs, input => new CurvesQuery(input, Bins: outline.Bins)),
            Regions = await AskEachAsync(outline.Conditions.Select(condition => condition.Name), where => new DiscoverQuery(where)),
            Regret = regret,
            Trouble = await Trouble.ReadAsync(service, name, cancellation),
            Rows = await EmbeddedRows.ReadAsync(results, outline, cancellation),
            Model = await model,
            Scenarios = await scenarios,
            Fleets = outline.IsFleet ? await FleetsAsync() : [],
        };

        // Each takes seconds, and holds all its machines' tables meanwhile.
        async Task<List<ShownFleet>> FleetsAsync()
        {
            List<ShownFleet> fleets = [];
            var asked = await selection.RequestedAsync(requested, cancellation);
            foreach (var scenario in asked.Select(pick => (int?)pick.Scenario).Prepend(null))
            {
                fleets.Add(await ShownFleet.OfAsync(results.Study, scenario, plan));
            }

            return fleets;
        }

        async Task<Dictionary<string, Answered<T>>> AskEachAsync<T>(IEnumerable<string> subjects, Func<string, StudyQuery<T>> query)
            where T : class
        {
            var answers = new Dictionary<string, Answered<T>>();
            foreach (var subject in subjects)
            {
                try
                {
                    answers[subject] = new(await service.AskAsync(name, query(subject) with { Labels = true }, cancellation), null);
                }
                catch (InputException refusal)
                {
                    answers[subject] = new(null, refusal.Cause);
                }
            }

            return answers;
        }
    }
}

/// <summary>A query's answer, or why this study has none.</summary>
internal sealed record Answered<T>(T? Answer, string? Refusal)
    where T : class;
