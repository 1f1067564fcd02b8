using ClosedXML.Excel;
using PmProd.Client.Commands;
using PmProd.Client.Output;
using PmProd.Client.Shell;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Client.Tests;

public sealed class FileCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task A_workbook_is_read_by_a_process_that_has_read_no_text_before()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell("A1").InsertData(new object[][] { ["time", "event"], [5, "F"], [8, "F"], [9, "S"] });
        book.SaveAs(workspace.PathOf("log.xlsx"));

        var fit = await workspace.JsonAsync("fit", "log.xlsx", "--type", "exponential");

        Assert.Equal((5 + 8 + 9) / 2.0, (double)fit["mean"]!, 4);
    }

    [Theory]
    [InlineData("press.yaml")]
    [InlineData("press.json")]
    public async Task Init_writes_a_study_and_never_replaces_one_unasked(string name)
    {
        var path = workspace.PathOf(name);
        (await RunAsync("init", path)).Succeeded();
        Assert.Equal(("press", 27), (StudyFile.Load(path).Name, StudyFile.Load(path).Design.Count));
        Assert.DoesNotContain("auto", File.ReadAllText(path));

        workspace.Write(name, "mine");

        Assert.Equal(2, (await RunAsync("init", path)).ExitCode);
        Assert.Equal("mine", File.ReadAllText(path));
        Assert.Equal(0, (await RunAsync("init", path, "--force", "--paper")).ExitCode);
        Assert.Equal(3240, StudyFile.Load(path).Design.Count);
    }

    [Fact]
    public async Task Solve_says_what_stock_to_hold_and_never_writes_its_policy_over_the_study()
    {
        var path = workspace.Write("study.yaml", Paper.Yaml);

        Assert.Contains("\nMeanwhile it holds no stock", (await RunAsync("solve", path)).Succeeded().Output);
        Assert.Equal(2, (await RunAsync("solve", path, "--policy", path)).ExitCode);
        Assert.Equal(Paper.Yaml, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("0.9")]
    [InlineData("90%")]
    [InlineData("90")]
    public async Task Simulate_takes_a_level_of_confidence_as_fit_does(string level)
    {
        var path = workspace.Write("study.yaml", Paper.Yaml);

        var outcome = await RunAsync("simulate", path, "--json", "--runs", "100", "--confidence", level);

        Assert.Equal(0.9, (double)outcome.Succeeded().Json["confidence"]!);
    }

    [Fact]
    public async Task Schema_prints_the_schema() =>
        Assert.Equal(StudySchema.Write(), (await RunAsync("schema")).Succeeded().Output.ReplaceLineEndings("\n"));

    [Fact]
    public async Task Fit_takes_its_options_and_warns_on_standard_error()
    {
        var log = workspace.Write("log.csv", "a;b;c\n1,500;9;k\n2,500;9;k\n4,000;9;w");

        var outcome = await RunAsync(
            "fit", log, "--json", "--type", "exponential", "--time", "a", "--event", "c", "--failure", "k", "--decimal", "comma", "--unit",
            "d");

        Assert.Equal(4, (double)outcome.Succeeded().Json["mean"]!, 1e-4);
        Assert.Equal("days", (string?)outcome.Json["unit"]);
        Assert.Contains("only 2 failures", outcome.Error);
    }

    [Fact]
    public async Task A_failed_write_leaves_the_earlier_file_and_nothing_else()
    {
        var path = workspace.Write("rows.csv", "earlier");

        await Assert.ThrowsAsync<IOException>(() => OutputFile.WriteAsync(path, async stream =>
        {
            await stream.WriteAsync(new byte[1 << 20]);
            throw new IOException("the disk is full");
        }));

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(workspace.Root))));
    }

    private static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var code = await new CommandLine(AllCommands.Create()).RunAsync(arguments, output, error);
        return new Outcome(code, output.ToString(), error.ToString());
    }
}
