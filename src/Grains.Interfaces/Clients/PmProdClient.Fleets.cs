using PmProd.Model;
using PmProd.PlantData.Tables;
using PmProd.Reporting;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Studies;
using PmProd.Studies.States;

namespace PmProd.Grains;

// Work on one fleet, on this computer's cores. Study.LoadFleet and Study.ParseFleet give a fleet in a plant's own units.
public sealed partial class PmProdClient
{
    /// <summary>What a fleet costs under its plan, how far that can be from the best, and what one crew more or less would do.</summary>
    /// <exception cref="ModelException">The fleet is impossible or past a limit, or its crews cannot keep up.</exception>
    public static Task<SolvedFleet> SolveAsync(Fleet fleet, CancellationToken cancellation = default) =>
        new FleetAnswers(fleet, cancellation).SolveAsync();

    /// <summary>Which crew goes where now, who waits and what each machine makes, from a CSV or Excel file with a row for each.</summary>
    /// <exception cref="InputException">Names the line that is wrong.</exception>
    public static Task<AdviceList> WorkListAsync(Fleet fleet, string stateFile, CancellationToken cancellation = default) =>
        new FleetAnswers(fleet, cancellation).AdviseAsync(stateFile, null, []);

    /// <summary>The same from each machine's state, by its label.</summary>
    /// <exception cref="InputException">Names the machine that is wrong.</exception>
    public static Task<AdviceList> AdviseAsync(
        Fleet fleet, IReadOnlyDictionary<string, CurrentState> states, CancellationToken cancellation = default) =>
        new FleetAnswers(fleet, cancellation)
            .AdviseAsync([.. states.Select(state => new StateRow(state.Key, state.Value, new Place(state.Key)))], null, []);

    /// <summary>Checks the cost of a fleet's plan, or of first come, first served, by Monte Carlo.</summary>
    public static Task<Simulation> SimulateAsync(
        Fleet fleet, SimulationOptions? options = null, CancellationToken cancellation = default) =>
        new FleetAnswers(fleet, cancellation).SimulateAsync(options ?? new());

    /// <summary>A fleet's findings and charts under a title, as the text of one HTML file that works offline.</summary>
    public static async Task<string> FleetReportAsync(string title, Fleet fleet, CancellationToken cancellation = default) =>
        HtmlReport.Of(title, await new FleetAnswers(fleet, cancellation).ViewAsync());
}
