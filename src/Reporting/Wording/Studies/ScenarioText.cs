using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Wording.Studies;

/// <summary>One scenario of a study: what sets it apart, and its result if it has one.</summary>
internal static class ScenarioText
{
    public static void Print(this Printout page, string study, ScenarioAnswer answer, Design design)
    {
        page.Line($"Scenario {answer.Scenario} of {study}" + (answer.Label is null ? "" : $" ({answer.Label})"));
        page.Table(design.Factors.Select(input => new[] { $"{input.Name} = {Spelt(answer.Inputs[input.Name], input.Unit)}" }));
        if (answer.Result?.Fleet is { } fleet)
        {
            page.Line();
            page.Print(design.FleetAt(answer.Scenario), fleet);
        }
        else if (answer.Result is not null)
        {
            page.Line();
            page.Print(AutoGrid.Settle(design.MachineAt(answer.Scenario)), answer.Result);
        }
    }

    private static string? Spelt(InputValue? value, Unit unit) =>
        value?.Number is { } number && Clock.IsTime(unit) ? new Amount(number, unit).ToString() : value?.ToString();
}
