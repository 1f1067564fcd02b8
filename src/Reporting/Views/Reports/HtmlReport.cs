using PmProd.Model;
using PmProd.Reporting.Page;
using PmProd.Reporting.Views.Fleets;

namespace PmProd.Reporting.Views.Reports;

/// <summary>The report to send on: one HTML file with the same views as the live page.</summary>
internal static class HtmlReport
{
    private const string Script = "report.js";

    public static string Of(string name, Machine machine, CancellationToken cancellation)
    {
        var plan = MachinePlan.Of(machine, cancellation);
        return OfflinePage.Render(name, Script, new { name, plan }, [.. plan.View.Policy.Findings, .. plan.View.Policy.Warnings]);
    }

    public static string Of(string name, FleetView fleet) =>
        OfflinePage.Render(name, Script, new FleetReport(name, fleet), [.. fleet.Findings, .. fleet.Warnings]);

    public static string Of(StudyReport report) => OfflinePage.Render(
        report.Outline.Name, Script, report,
        [report.Headline.Summary, .. report.Headline.Findings.Select(finding => finding.Summary), .. report.Headline.Notes]);
}
