using PmProd.Model;
using PmProd.Model.Rules;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

internal static class RuleText
{
    public static void Print(this Printout page, Machine machine, BestRule best)
    {
        var basis = CostBasis.Of(machine);
        var fixedAgeCost = Math.Max(best.OptimalCost, Accuracy.TiniestCost) * (1 + best.FixedAgeGap);
        page.Line($"{best.Summary}\n");
        page.Steps(best.Instruction);
        page.Line($"\n{basis.Title}");
        page.Table(
        [
            ["optimal policy", basis.Say(best.OptimalCost)],
            Row("this rule", best.Cost, best.Gap),
            Row($"one stock, one PM {RuleWording.WearNoun(machine)}", fixedAgeCost, best.FixedAgeGap),
        ]);

        string[] Row(string name, double cost, double gap) =>
            !double.IsFinite(gap) ? [name, "cannot keep up"]
            : best.OptimalCost == 0 ? [name, basis.Say(cost)]
            : [name, basis.Say(cost), $"+{Phrase.Percent(gap)}"];
    }
}
