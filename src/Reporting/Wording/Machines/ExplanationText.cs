using PmProd.Model;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

internal static class ExplanationText
{
    public static void Print(this Printout page, Machine machine, Explanation explanation)
    {
        page.Line($"{explanation.Summary}\n");
        if (explanation.Departures.Count > 0)
        {
            PrintDepartures(page, explanation);
        }
        else
        {
            PrintTheorems(page, explanation);
        }

        var basis = CostBasis.Of(machine);
        page.Line($"Production\n  {explanation.FullRate.Summary}\n  {explanation.SStar.Summary}\n\n{basis.Title}");
        page.Table(
        [
            ["policy", "cost", "the optimal policy saves"],
            ["optimal", basis.Say(explanation.Cost)],
            .. explanation.Practice is null ? [] : new[] { Row("today's practice", explanation.Practice) },
            Row("PM planned first, then production", explanation.Sequential),
            Row("run to failure", explanation.RunToFailure),
        ]);

        string[] Row(string name, Alternative? other) => other switch
        {
            null => [name, "-", "too large to solve"],
            { Cost: double.PositiveInfinity } => [name, "-", "it cannot keep up with demand"],
            _ => [name, basis.Say(other.Cost), Phrase.Percent(other.Saving)],
        };
    }

    private static void PrintTheorems(Printout page, Explanation explanation)
    {
        foreach (var theorem in explanation.Theorems)
        {
            page.Line($"Theorem {theorem.Number} {(theorem.Applies ? "applies" : "does not apply")}. {theorem.Claim}");
            page.Table(theorem.Conditions.Select(it => it.Holds ? ["yes", it.Text] : new[] { "no ", $"{it.Text} ({it.Reason})" }));
            page.Line($"  {theorem.Shows}\n");
        }
    }

    private static void PrintDepartures(Printout page, Explanation explanation)
    {
        page.Line("Theorems 3, 5, 6, 8, 12 and 16 do not apply, because");
        page.Table(explanation.Departures.Select(departure => new[] { "-", departure }));
        page.Line("The solution is optimal all the same. What follows is seen in it, and promised by no theorem.\n");
        page.Line("PM (one threshold at each stock, as in Theorems 5, 12 and 16; its limit, as in Theorem 8)");
        page.Table(explanation.Theorems.Where(theorem => theorem.Number is 5 or 8).Select(theorem => new[] { theorem.Shows }));
        page.Line();
    }
}
