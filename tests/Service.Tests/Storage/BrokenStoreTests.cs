using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Service.Tests;

public sealed class BrokenStoreTests : IDisposable
{
    private readonly Workspace folder = new();

    private string StoreFile => folder.PathOf(SqliteDatabase.FileName);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_full_disk_fails_the_study_clearly_and_it_resumes_once_there_is_room()
    {
        StudyStatus stopped;
        await using (var small = new EmbeddedStudyService(new SiloOptions(), new SqliteDatabase(folder.Root) { MostPages = 50 }))
        {
            stopped = await small.RunAsync(Sweeps.Of("s", 400));
        }

        Assert.Equal(StudyState.Failed, stopped.State);
        Assert.Contains("is full", stopped.Error);

        await using var roomy = TestSilo.Beside(folder.Root);
        var resumed = await roomy.FinishAsync(await roomy.ResumeAsync("s", default));
        Assert.Equal((StudyState.Completed, 400, null), (resumed.State, resumed.Solved + resumed.Reused, resumed.Error));
        Assert.Equal(400, (await roomy.RowsAsync("s")).Count);
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "newer version of PmProd")]
    [InlineData("PRAGMA application_id = 7", "not a PmProd store")]
    [InlineData("UPDATE records SET content = zeroblob(length(content)) WHERE kind = 'study'", "is damaged")]
    public async Task A_store_that_is_newer_foreign_or_altered_is_refused(string change, string cause)
    {
        await StoreAStudyAsync();
        TestSilo.Alter(folder.Root, change);

        await AssertRefusedAsync(cause);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4096)]
    public async Task A_store_overwritten_with_noise_is_called_damaged_and_left_as_it_is(int from)
    {
        await StoreAStudyAsync();
        var bytes = await File.ReadAllBytesAsync(StoreFile);
        new Random(1).NextBytes(bytes.AsSpan(from));
        await File.WriteAllBytesAsync(StoreFile, bytes);

        await AssertRefusedAsync("is damaged");
        Assert.Equal(bytes, await File.ReadAllBytesAsync(StoreFile));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4096)]
    public async Task A_store_that_was_cut_short_is_not_taken_for_a_new_one(int length)
    {
        await StoreAStudyAsync();
        await File.WriteAllBytesAsync(StoreFile, (await File.ReadAllBytesAsync(StoreFile))[..length]);

        await AssertRefusedAsync("is damaged");
        Assert.Equal(length, new FileInfo(StoreFile).Length);
    }

    [Fact]
    public async Task Commands_that_create_one_store_at_once_all_get_into_it()
    {
        await Task.WhenAll(Enumerable.Range(0, 6).Select(number => Task.Run(async () =>
        {
            await using var writer = TestSilo.Beside(folder.Root);
            await writer.StoreAsync(Sweeps.Of($"s{number}", 1), default);
        })));

        await using var reader = TestSilo.Beside(folder.Root);
        Assert.Equal(6, (await reader.ListAsync(default)).Count);
    }

    [Fact]
    public async Task A_failure_that_the_store_cannot_take_shows_to_other_commands_until_the_study_is_resumed()
    {
        using var solver = new HeldSolver(machine => machine.PmCost == 10);
        await using var other = TestSilo.Beside(folder.Root);
        await using (var silo = new TestSilo(folder.Root, solver.Solve))
        {
            await silo.Service.SubmitAsync(Sweeps.Of("s", 3), default);
            await solver.UntilHoldingAsync(count => count == 1);
            TestSilo.Alter(folder.Root, "CREATE TRIGGER full BEFORE UPDATE ON records BEGIN SELECT RAISE(FAIL, 'no room'); END");
            solver.Release();
            await other.UntilAsync("s", status => status.State != StudyState.Running);
        }

        var failed = await other.StatusAsync("s", default);
        Assert.Equal(StudyState.Failed, failed.State);
        Assert.Contains("no room", failed.Error);

        TestSilo.Alter(folder.Root, "DROP TRIGGER full");
        Assert.Equal(StudyState.Completed, (await other.FinishAsync(await other.ResumeAsync("s", default))).State);
    }

    [Fact]
    public async Task A_store_is_read_where_no_file_can_grow()
    {
        folder.Write("s.yaml", Sweeps.Yaml(3));
        (await folder.RunAsync("run", "s.yaml")).Succeeded();

        // The runtime's own double mapping of code counts as a file.
        folder.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        var program = Path.Combine(AppContext.BaseDirectory, "pmprod.dll");
        var script = "trap '' XFSZ; ulimit -f 0; exec dotnet \"$0\" status s --json";
        var status = await folder.StartProgram("sh", "-c", script, program).ExitAsync();

        Assert.Equal(3, (int)status.Succeeded().Json["solved"]!);
    }

    [Fact]
    public async Task A_file_in_place_of_the_folder_is_bad_input()
    {
        await using var service = TestSilo.Beside(folder.Write("file", "text"));

        Assert.Contains("is a file", (await Assert.ThrowsAsync<InputException>(() => service.ListAsync(default))).Message);
    }

    [Fact]
    public async Task Deleting_and_pruning_give_the_space_back()
    {
        await using (var service = TestSilo.Beside(folder.Root))
        {
            await service.RunAsync(Sweeps.Of("s", 500));
        }

        var full = new FileInfo(StoreFile).Length;
        await using (var service = TestSilo.Beside(folder.Root))
        {
            await service.DeleteAsync("s", default);
            Assert.Equal(500, await service.PruneAsync(default));
        }

        Assert.InRange(full / 500, 100, 2_000);
        Assert.InRange(new FileInfo(StoreFile).Length, 0, full / 10);
    }

    private async Task StoreAStudyAsync()
    {
        await using var service = TestSilo.Beside(folder.Root);
        await service.StoreAsync(Sweeps.Of("s", 3), default);
    }

    private async Task AssertRefusedAsync(string cause)
    {
        await using var service = TestSilo.Beside(folder.Root);
        Assert.Contains(cause, (await Assert.ThrowsAsync<ServiceException>(() => service.ListAsync(default))).Message);
        Assert.Contains(cause, (await Assert.ThrowsAsync<ServiceException>(() => service.SubmitAsync(Sweeps.Of("s", 3), default))).Message);
    }
}
