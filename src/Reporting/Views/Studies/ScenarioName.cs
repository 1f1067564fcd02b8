using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Views.Studies;

/// <summary>What a study's scenario is called, and the values that set it apart.</summary>
internal sealed record ScenarioName(string Title, string Varied)
{
    public static ScenarioName Of(Study study, int scenario) => new(
        study.Design.Label(scenario) is { Length: > 0 } label ? $"{Fact.Clip(label)} (scenario {scenario})" : $"Scenario {scenario}",
        string.Join(" · ", study.Design.Factors.Index()
            .Select(input => (Factor: input.Item, Value: InputValue.Of(input.Item, study.Design.Value(scenario, input.Index))))
            .Where(input => input.Value is not (null, null))
            .Select(input => $"{input.Factor.Label} {InputView.Describe(input.Value, input.Factor)}{UnitOf(input.Factor)}")));

    private static string UnitOf(Factor input) =>
        input.Categories is null && input.Unit != Unit.Periods && (Clock.IsTime(input.Unit) || Clock.IsRate(input.Unit))
            ? $" {Phrase.UnitName(new Machine(), input.Unit)}"
            : "";
}
