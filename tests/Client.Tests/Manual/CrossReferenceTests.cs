using System.CommandLine;
using System.Text.RegularExpressions;
using PmProd.Client.Commands;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

public sealed partial class CrossReferenceTests
{
    private static readonly string[] SourceFolders = ["src", "tests", "benchmarks", "deploy", "examples", "schema"];

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_its_heading() =>
        Assert.Empty(ManualPage.All.SelectMany(page => page.LinksIn(page.Prose).Where(IsDead).Select(link => $"{page.Name}: {link}")));

    [Fact]
    public void Every_path_that_the_manual_names_exists() => Assert.Empty(ManualPage.All.SelectMany(page =>
        RepositoryPath().Matches(page.Text).Where(path => IsDead((path.Value, ""))).Select(path => $"{page.Name}: {path}")));

    [Fact]
    public void Every_page_that_the_source_names_exists() => Assert.Empty(SourceFolders
        .SelectMany(folder => TextFiles(Repository.File(folder)))
        .SelectMany(file => PageName().Matches(File.ReadAllText(file))
            .Where(page => IsDead((page.Groups[1].Value, page.Groups[2].Value))).Select(page => $"{file}: {page}")));

    [Fact]
    public void The_readme_links_to_every_page()
    {
        var readme = new ManualPage("README.md");

        Assert.Equal(
            [readme.Name], ManualPage.All.Select(page => page.Name).Except(readme.LinksIn(readme.Prose).Select(link => link.Path)));
    }

    [Fact]
    public void Every_command_in_the_manual_has_only_arguments_that_it_takes()
    {
        var root = new RootCommand();
        Array.ForEach(AllCommands.Create(), root.Add);
        var commands = ManualPage.All.SelectMany(page => page.Samples).Where(sample => sample.Language == "sh")
            .SelectMany(sample => sample.Commands).Where(words => words is ["pmprod", ..]).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, words => Assert.Empty(root.Parse(words[1..]).Errors));
    }

    private static bool IsDead((string Path, string Anchor) link) => !Path.Exists(Repository.File(link.Path))
        || (link.Anchor.Length > 0 && !new ManualPage(link.Path).Anchors.Contains(link.Anchor));

    private static IEnumerable<string> TextFiles(string folder) => Directory.GetFiles(folder)
        .Where(file => Path.GetExtension(file) is not (".db" or ".xlsx" or ".pyc"))
        .Concat(Directory.GetDirectories(folder).Where(inner => Path.GetFileName(inner) is not ("bin" or "obj")).SelectMany(TextFiles));

    [GeneratedRegex(@"(?<![\w/.])(src|tests|benchmarks|deploy|examples|schema)/[\w./-]*\w")]
    private static partial Regex RepositoryPath();

    [GeneratedRegex(@"(?<![\w/])(docs/[\w-]+\.md)(?:#([\w-]+))?")]
    private static partial Regex PageName();
}
