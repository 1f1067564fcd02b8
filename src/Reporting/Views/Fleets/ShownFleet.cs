using PmProd.Model;
using PmProd.Reporting.Views.Studies;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Studies;

namespace PmProd.Reporting.Views.Fleets;

/// <summary>A study's fleet with all its views. It is planned afresh, since a study stores only each fleet's row.</summary>
/// <param name="Scenario">Null for the fleet as its file gives it.</param>
/// <param name="Title">What it is called.</param>
/// <param name="Varied">The values that set it apart.</param>
/// <param name="View">Null if it has no plan.</param>
/// <param name="Error">Why it has none.</param>
internal sealed record ShownFleet(int? Scenario, string Title, string Varied, FleetView? View, string? Error)
{
    /// <param name="study">A study of fleets.</param>
    /// <param name="scenario">One of its scenarios, or null.</param>
    /// <param name="plan">Gives <see cref="FleetAnswers.ViewAsync"/>, on whatever threads the caller keeps for solving.</param>
    public static async Task<ShownFleet> OfAsync(Study study, int? scenario, Func<Fleet, Task<FleetView>> plan)
    {
        var (title, varied) = scenario is null ? new ScenarioName("The fleet as given", "") : ScenarioName.Of(study, scenario.Value);
        try
        {
            var fleet = scenario is null ? study.Design.Fleet!.Around(study.Model) : study.Design.FleetAt(scenario.Value);
            return new ShownFleet(scenario, title, varied, await plan(fleet), null);
        }
        catch (ModelException refusal)
        {
            return new ShownFleet(scenario, title, varied, null, refusal.Message);
        }
    }
}
