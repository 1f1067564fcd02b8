using PmProd.Model;

namespace PmProd.Reporting;

internal static class ExplanationText
{
    public static void Print(this Printout page, Explanation explanation)
    {
        page.Line($"{explanation.Summary}\n");
        foreach (var theorem in explanation.Theorems)
        {
            page.Line($"Theorem {theorem.Number} {(theorem.Applies ? "applies" : "does not apply")}. {theorem.Claim}");
            page.Table(theorem.Conditions.Select(it => it.Holds ? ["yes", it.Text] : new[] { "no ", $"{it.Text} ({it.Reason})" }));
            page.Line($"  {theorem.Shows}\n");
        }

        page.Line($"Production\n  {explanation.FullRate.Summary}\n  {explanation.SStar.Summary}\n");
        page.Table(
        [
            ["policy", "cost", "the optimal policy saves"],
            ["optimal", Phrase.Number(explanation.Cost)],
            Row("PM planned first, then production", explanation.Sequential),
            Row("run to failure", explanation.RunToFailure),
        ]);

        static string[] Row(string name, Alternative? other) =>
            other is null ? [name, "-", "too large to solve"] : [name, Phrase.Number(other.Cost), Phrase.Percent(other.Saving)];
    }
}
