using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

public sealed class WalkthroughTests : IDisposable
{
    private readonly Reader reader = new();

    [Fact]
    public async Task The_readme_leads_from_a_clone_to_an_installed_tool_that_says_what_to_do()
    {
        await reader.FollowAsync(new ManualPage("README.md"));

        Assert.Contains("Stop for preventive maintenance (PM) now.", reader.Transcript, StringComparison.Ordinal);
        Assert.Contains("plotly.js", Written("paper.html"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_tutorial_leads_from_a_messy_log_to_a_work_list_and_a_report()
    {
        await reader.FollowAsync(new ManualPage("docs/tutorial.md"));

        // The study may add to a fitted line, or take fewer values from its range.
        var fitted = Written("press.yaml").Split('\n').Where(line => line.Split(':')[0].Trim() is
            "life" or "pm_time" or "cm_time" or "practice" or "life.shape" or "life.scale").ToList();
        Assert.Equal(6, fitted.Count);
        Assert.All(
            fitted, line => Assert.Contains(line.Split(", hold")[0].Split(", count")[0], reader.Transcript, StringComparison.Ordinal));
        Assert.All(["fit.html", "press.html"], page => Assert.StartsWith("<!doctype html>", Written(page), StringComparison.Ordinal));
        Assert.Equal(1 + 9, File.ReadLines(reader.Folder.PathOf("press.csv")).Count());
    }

    public void Dispose() => reader.Dispose();

    private string Written(string name) => File.ReadAllText(reader.Folder.PathOf(name));
}
