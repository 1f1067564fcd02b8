using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>One offline page that shows each fit against the log.</summary>
internal static class FitPage
{
    public static string Render(string title, LogFit log)
    {
        var sections = new FitWording(log).Sections.ToList();
        var charts = FitCharts.Of(log).ToList();
        var data = new
        {
            Title = title,
            Sections = sections.Select((section, i) =>
                new { section.Label, section.Summary, section.Header, section.Rows, Charts = charts.ElementAtOrDefault(i) ?? [] }),
            Account = new { Summary = CaveatWording.Summary(log.Rows), Rows = CaveatWording.Rows(log.Rows) },
            log.Reading,
            Warnings = CaveatWording.Warnings(log),
            Study = StudyLines.Of(log),
        };
        return OfflinePage.Render(title, "fit.js", data, sections.Select(section => section.Summary));
    }
}
