using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Studies;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Service.Tests;

public sealed class RevisionTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(20, 20)]
    [InlineData(20_000, 50)]
    [InlineData(10_000_000, 10_000)]
    public void Small_studies_have_small_shards(int total, int shards) => Assert.Equal(shards, Of(total).ShardCount);

    [Theory]
    [InlineData(100_000, 1L << 20, 1_000)]
    [InlineData(100_000, 1L << 26, 32)]
    [InlineData(100_000, 1L << 32, 10)]
    public void Large_machines_have_small_shards(int total, long bytes, int size) =>
        Assert.Equal(size, Revision.ShardSizeFor(total, bytes));

    [Fact]
    public void Repeated_and_restarted_reports_count_every_scenario_once()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            var revision = Of(random.Next(1, 400));
            var covered = Enumerable.Range(0, revision.ShardCount).Select(revision.Order)
                .SelectMany(order => Enumerable.Range(order.First, order.Count));
            Assert.Equal(Enumerable.Range(0, revision.Total), covered);
            while (!revision.IsAllDone)
            {
                var shard = random.Next(revision.ShardCount);
                var done = random.Next(revision.Order(shard).Count + 1);
                var solved = random.Next(done + 1);
                var next = revision.With([new(shard, new ScenarioCounts(solved, done - solved, 0))]);
                Assert.True(next.Counts.Done >= revision.Counts.Done && next.Counts.Solved >= revision.Counts.Solved);
                revision = next;
            }

            Assert.All(Enumerable.Range(0, revision.ShardCount), shard => Assert.True(revision.IsDone(shard)));
            Assert.Equal(revision.Status(), RevisionFormat.Read(RevisionFormat.Write([revision])).Single().Status());
        }
    }

    private static Revision Of(int total) => new("s", 1, "id", "content", total, Revision.ShardSizeFor(total), DateTimeOffset.UnixEpoch);
}
