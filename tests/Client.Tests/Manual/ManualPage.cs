using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace PmProd.Client.Tests;

/// <summary>A fenced block. A file's name after the language says that the block quotes that file, or is to be saved as it.</summary>
internal sealed record Sample(string Language, string File, string Text)
{
    /// <summary>The words of each line of a shell block.</summary>
    public IEnumerable<string[]> Commands => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Select(line => CommandLineParser.SplitCommandLine(line.Split(" #")[0]).ToArray());
}

/// <summary>A page of the manual, by its path in the repository.</summary>
internal sealed partial record ManualPage(string Name)
{
    public static IEnumerable<ManualPage> All => Directory.GetFiles(Repository.File("docs"), "*.md")
        .Select(path => new ManualPage($"docs/{Path.GetFileName(path)}")).Prepend(new ManualPage("README.md"));

    public string Text { get; } = File.ReadAllText(Repository.File(Name));

    public IEnumerable<Sample> Samples =>
        Fence().Matches(Text).Select(block => new Sample(block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value));

    public string Prose => Fence().Replace(Text, "");

    /// <summary>The headings, as GitHub spells them in a link.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(Prose)
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'));

    /// <summary>The links in a part of this page that stay in the repository, each as a path from its root and perhaps an anchor.</summary>
    public IEnumerable<(string Path, string Anchor)> LinksIn(string part) => Link().Matches(part)
        .Select(link => (link.Groups[1].Length == 0 ? Name : Resolve(link.Groups[1].Value), link.Groups[2].Value));

    private string Resolve(string target) =>
        Path.GetRelativePath(Repository.Root, Path.Combine(Repository.File(Name), "..", target)).Replace('\\', '/');

    [GeneratedRegex(@"^```(\w*) ?(\S*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("^#+ (.*)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();
}
