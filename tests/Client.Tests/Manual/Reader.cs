using System.Text.RegularExpressions;
using PmProd.Client.Shell;

namespace PmProd.Client.Tests;

/// <summary>Follows a page as its reader would, in a folder that holds the examples, and checks what the page says will happen.</summary>
internal sealed partial class Reader : IDisposable
{
    // The tests' own build, so that nothing is compiled again.
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    private string[] pmprod = [Path.Combine(AppContext.BaseDirectory, "pmprod")];

    public Reader()
    {
        Directory.CreateDirectory(Folder.PathOf("examples"));
        foreach (var example in Directory.GetFiles(Repository.File("examples")))
        {
            File.Copy(example, Folder.PathOf($"examples/{Path.GetFileName(example)}"));
        }
    }

    public Workspace Folder { get; } = new();

    /// <summary>All that the commands have printed.</summary>
    public string Transcript { get; private set; } = "";

    public async Task FollowAsync(ManualPage page)
    {
        var samples = page.Samples.ToList();
        var printed = "";
        foreach (var (index, sample) in samples.Index())
        {
            if (sample.Language == "sh")
            {
                var isRefused = samples.ElementAtOrDefault(index + 1)?.Text.StartsWith("error:", StringComparison.Ordinal) == true;
                printed = await RunAsync(sample, isRefused ? ExitCode.BadInput : ExitCode.Done);
                Transcript += printed;
            }
            else if (sample.Language == "text")
            {
                AssertQuoted(sample.Text.Split("..."), printed);
            }
            else
            {
                SaveOrCompare(sample);
            }
        }

        Assert.All(page.Prose.Split("\n\n"), paragraph => AssertFiguresAreBacked(page, paragraph));
    }

    public void Dispose() => Folder.Dispose();

    private static void AssertQuoted(IEnumerable<string> quotes, string source) => Assert.All(quotes, quote => Assert.True(
        Spaces().Replace(source, " ").Contains(Spaces().Replace(quote, " ").Trim(), StringComparison.Ordinal),
        $"The page quotes:\n{quote}\nbut there is only:\n{source}"));

    private void SaveOrCompare(Sample sample)
    {
        Assert.True(sample.File.Length > 0, $"This block needs a file's name after its language:\n{sample.Text}");
        if (File.Exists(Folder.PathOf(sample.File)))
        {
            AssertQuoted(sample.Text.Split('\n'), File.ReadAllText(Folder.PathOf(sample.File)));
        }
        else
        {
            Folder.Write(sample.File, sample.Text);
        }
    }

    // A figure in a sentence must have been printed, or stand in a sample or on a page to which its paragraph links.
    private void AssertFiguresAreBacked(ManualPage page, string paragraph)
    {
        var linked = page.LinksIn(paragraph).Where(link => Path.GetExtension(link.Path) == ".md")
            .Select(link => new ManualPage(link.Path).Text);
        var sources = string.Join('\n', [Transcript, .. page.Samples.Select(sample => sample.Text), .. linked]);
        Assert.All(
            Figure().Matches(paragraph),
            figure => Assert.Matches($@"(?<![\d.,]){Regex.Escape(figure.Value)}(?![.,]?\d)", sources));
    }

    private async Task<string> RunAsync(Sample block, int exitCode)
    {
        var printed = "";
        foreach (var command in block.Commands)
        {
            var outcome = await RunAsync(command);
            Assert.True(outcome.ExitCode == exitCode, $"{string.Join(' ', command)} gave {outcome}");
            printed += outcome.Output + outcome.Error;
        }

        return printed;
    }

    private async Task<Outcome> RunAsync(string[] command)
    {
        switch (command)
        {
            case ["pmprod", "serve", ..]:
                return await ServeAsync(command[1..]);
            case ["pmprod", .. var arguments]:
                return await Start([.. pmprod, .. arguments]).ExitAsync();
            case ["dotnet", "run", "-c", "Release", "--project", var project, .. var rest]:
                return await Start(["dotnet", "run", "--no-build", "-c", Configuration, "--project", Repository.File(project), .. rest])
                    .ExitAsync();
            case ["dotnet", "pack", var project, .. var rest]:
                return await Start(
                    ["dotnet", "pack", Repository.File(project), "--no-build", "--disable-build-servers", "-c", Configuration, .. rest])
                    .ExitAsync();
            case ["dotnet", "tool", "install", "--global", .. var rest]:
                pmprod = [Folder.PathOf("tool/pmprod")];
                return await Start(["dotnet", "tool", "install", "--tool-path", "tool", .. rest]).ExitAsync();
            case ["./test"]:
                // It is what runs this test, so it is only looked for.
                return await Start(["test", "-x", Repository.File(command[0])]).ExitAsync();
            default:
                throw new InvalidOperationException($"There is no way to run {string.Join(' ', command)}.");
        }
    }

    // On a free port, and with a PATH on which no browser can be found.
    private async Task<Outcome> ServeAsync(string[] arguments)
    {
        var server = Start(["env", "PATH=", .. pmprod, .. arguments, "--urls", "http://localhost:0"]);
        var url = (await server.PrintsAsync(@"Listening on (http://127\.0\.0\.1:\d+)")).Groups[1].Value;
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        Assert.Contains("<!doctype html>", await http.GetStringAsync(new Uri(url)), StringComparison.OrdinalIgnoreCase);
        server.Signal("TERM");
        return await server.ExitAsync();
    }

    private RunningProgram Start(string[] command) => Folder.StartProgram(command[0], command[1..]);

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"(?<![\w.,-])(\d+([.,]\d+)+%?|\d+%|\d+(?= (running )?(hours|seconds|units|scenarios|times)))")]
    private static partial Regex Figure();
}
