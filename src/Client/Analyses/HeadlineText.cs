using PmProd.Studies;

namespace PmProd.Client;

/// <summary>The findings that a run ends with.</summary>
internal static class HeadlineText
{
    public static void Print(Terminal terminal, Headline headline)
    {
        terminal.Line(headline.Summary);
        foreach (var sentence in headline.Findings.Select(finding => finding.Summary).Concat(headline.Notes))
        {
            terminal.Line($"  {sentence}");
        }
    }
}
