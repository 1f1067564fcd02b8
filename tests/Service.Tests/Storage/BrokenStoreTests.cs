using Microsoft.Data.Sqlite;
using PmProd.Client;
using PmProd.Silo;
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
        using (var connection = new SqliteConnection($"Data Source={StoreFile};Pooling=false"))
        {
            connection.Open();
            SqliteDatabase.Run(connection, change);
        }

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
