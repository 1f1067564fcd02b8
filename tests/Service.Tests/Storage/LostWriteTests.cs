using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PmProd.Grains;
using PmProd.Grains.Scenarios;
using PmProd.Grains.Storage;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Service.Tests;

/// <summary>A storage that acknowledges writes and then loses them, or refuses them for good.</summary>
public sealed class LostWriteTests : IDisposable
{
    private static readonly Backoff Brief = new(5, TimeSpan.FromMilliseconds(1), TimeSpan.FromMilliseconds(5));

    private readonly Workspace folder = new();
    private readonly HeldSolver solver = new(machine => machine.PmCost == 10);
    private readonly Warnings log = new();

    public void Dispose()
    {
        solver.Dispose();
        log.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("DELETE FROM records WHERE key LIKE '%-columns-1_'")]
    [InlineData("DELETE FROM records WHERE key LIKE '%-details-7'")]
    [InlineData("DELETE FROM records WHERE kind <> 'study'")]
    [InlineData("DELETE FROM records; INSERT INTO records SELECT * FROM earlier")]
    public async Task What_is_lost_while_a_study_runs_is_solved_again(string loss)
    {
        await using var other = TestSilo.Beside(folder.Root);
        await other.StoreAsync(Sweeps.Of("s", 20), default);
        TestSilo.Alter(folder.Root, "CREATE TABLE earlier AS SELECT * FROM records");
        await using var silo = Silo();
        var status = await silo.Service.SubmitAsync(Sweeps.Of("s", 20), default);
        await other.UntilAsync("s", now => now.Done == 19);

        TestSilo.Alter(folder.Root, $"BEGIN; {loss}; COMMIT");
        solver.Release();

        Assert.Equal(StudyState.Completed, (await silo.Service.FinishAsync(status)).State);
        await using var fresh = TestSilo.Beside(folder.Root);
        Assert.Equal(20, (await fresh.RowsAsync("s")).Count);
        Assert.Contains(log.Lines, line => line.Contains("the storage has lost"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("resume")]
    [InlineData("read")]
    public async Task What_a_completed_study_has_lost_is_solved_again(string request)
    {
        solver.Release();
        await using var silo = Silo();
        await using var other = TestSilo.Beside(folder.Root);
        await silo.Service.RunAsync(Sweeps.Of("s", 20));
        var rows = await other.RowsAsync("s");
        TestSilo.Alter(folder.Root, "DELETE FROM records WHERE kind = 'scenario' OR key LIKE '%-details-3' OR key LIKE '%-columns-9'");

        await (request switch
        {
            "run" => other.SubmitAsync(Sweeps.Of("s", 20), default),
            "resume" => other.ResumeAsync("s", default),
            _ => (Task)Assert.ThrowsAsync<ServiceException>(() => silo.Service.RowsAsync("s")),
        });

        Assert.Equal(1, (await other.UntilAsync("s", status => status.State == StudyState.Completed)).Revision);
        Assert.Equal(rows, await other.RowsAsync("s"));
    }

    [Theory]
    [InlineData("BEFORE UPDATE ON records BEGIN SELECT RAISE(IGNORE); END", "writing a study record failed 5 times")]
    [InlineData("BEFORE INSERT ON records BEGIN SELECT RAISE(IGNORE); END", "writing a scenario record failed 5 times")]
    [InlineData("AFTER UPDATE ON records BEGIN DELETE FROM records WHERE key LIKE '%-columns-0'; END", "the storage has lost 1 row")]
    public async Task A_fault_that_never_passes_is_logged_and_ends_in_a_stated_failure(string fault, string cause)
    {
        await using var silo = Silo();
        var status = await silo.Service.SubmitAsync(Sweeps.Of("s", 1), default);
        await solver.UntilHoldingAsync(count => count == 1);

        TestSilo.Alter(folder.Root, $"CREATE TRIGGER fault {fault}");
        solver.Release();

        var end = await silo.Service.FinishAsync(status);
        Assert.Equal(StudyState.Failed, end.State);
        Assert.Contains(cause, end.Error);
        Assert.Contains(log.Lines, line => line.StartsWith("Try 4 of 5", StringComparison.Ordinal));
    }

    [Fact]
    public void Pauses_double_up_to_their_limit()
    {
        var backoff = new Backoff(200, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(8));

        Assert.InRange(backoff.PauseAfter(1).TotalSeconds, 0.75, 1);
        Assert.InRange(backoff.PauseAfter(3).TotalSeconds, 3, 4);
        Assert.InRange(backoff.PauseAfter(199).TotalSeconds, 6, 8);
    }

    [Fact]
    public void A_cluster_writes_an_hours_progress_fewer_than_eighty_times()
    {
        var clock = new SteppedClock();
        var checkpoints = new Checkpoints(isRemote: true, clock);

        var writes = Enumerable.Range(1, 3600).Count(second =>
        {
            clock.Seconds = second;
            return checkpoints.TakeIfDue();
        });

        Assert.InRange(writes, 60, 79);
    }

    private TestSilo Silo() => new(folder.Root, services => services
        .AddSingleton<ScenarioSolver>(solver.Solve)
        .AddSingleton<ILoggerProvider>(log)
        .AddSingleton(provider =>
            new Retries(provider.GetRequiredService<ILogger<Retries>>()) { Conflict = Brief with { }, Unexplained = Brief }));

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
