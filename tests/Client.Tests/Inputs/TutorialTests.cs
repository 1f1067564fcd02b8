using System.Text.RegularExpressions;

namespace PmProd.Client.Tests;

public sealed partial class TutorialTests
{
    [Fact]
    public async Task The_tutorials_commands_lead_from_a_log_to_a_report()
    {
        using var workspace = new Workspace();
        Directory.CreateDirectory(workspace.PathOf("examples"));
        File.Copy(Repository.File("examples/press-log.csv"), workspace.PathOf("examples/press-log.csv"));
        var blocks = Block().Matches(File.ReadAllText(Repository.File("docs/tutorial.md")))
            .ToLookup(block => block.Groups["kind"].Value, block => block.Groups["text"].Value.TrimEnd());
        workspace.Write("press.yaml", blocks["yaml"].Single());

        var printed = new Dictionary<string, string>();
        foreach (var command in blocks["sh"].SelectMany(block => block.Split('\n')).Select(line => line.Split(' ')))
        {
            Assert.Equal("pmprod", command[0]);
            printed[command[1]] = (await workspace.RunAsync(command[1..])).Succeeded().Output;
        }

        var fitted = printed["fit"][printed["fit"].IndexOf("model:", StringComparison.Ordinal)..].TrimEnd().Split('\n');
        Assert.All(fitted, line => Assert.Contains(line, blocks["yaml"].Single()));
        Assert.All(blocks["text"].SelectMany(block => block.Split('\n')), line => Assert.Contains(line, printed["fit"]));
        Assert.Matches("[0-9] days", printed["robust"]);
        Assert.All(["fit.html", "press.html"], page => Assert.StartsWith("<!doctype html>", File.ReadAllText(workspace.PathOf(page))));
        Assert.Equal(1 + 225, File.ReadLines(workspace.PathOf("press.csv")).Count());
    }

    [GeneratedRegex("^```(?<kind>[a-z]+)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
