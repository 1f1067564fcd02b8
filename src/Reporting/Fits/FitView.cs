using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Layout;
using PmProd.Reporting.Page;

namespace PmProd.Reporting.Fits;

/// <summary>What a page shows of a log: each fit against it, and how it was read.</summary>
internal sealed record FitView(
    string Title, IReadOnlyList<FitPart> Parts, string Account, IReadOnlyList<string[]> LeftOut, IReadOnlyList<ColumnReading> Reading,
    IReadOnlyList<string> Warnings, string Study)
{
    public static FitView Of(string title, LogFit log)
    {
        var charts = FitCharts.Of(log).ToList();
        return new FitView(
            title,
            [.. new FitWording(log).Sections.Select((section, i) => new FitPart(section, charts.ElementAtOrDefault(i) ?? []))],
            CaveatWording.Summary(log.Rows),
            [.. CaveatWording.Rows(log.Rows)],
            log.Reading,
            CaveatWording.Warnings(log),
            StudyLines.Of(log));
    }

    /// <summary>One HTML file that works offline.</summary>
    public string Render() => OfflinePage.Render(Title, "fit.js", this, Parts.Select(part => part.Words.Summary));
}

internal sealed record FitPart(FitSection Words, IReadOnlyList<FitChart> Charts);
