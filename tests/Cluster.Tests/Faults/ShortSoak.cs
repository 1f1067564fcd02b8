using PmProd.Reporting.Views.Scenarios;
using PmProd.Soak;
using Xunit.Abstractions;

namespace PmProd.Cluster.Tests;

public sealed class ShortSoak(ITestOutputHelper output)
{
    [Fact]
    public async Task One_fault_of_each_kind_changes_no_row()
    {
        var soak = new SoakRun(seed: 1, output.WriteLine);

        var tally = await soak.RunAsync(Enum.GetValues<Fault>(), default);

        output.WriteLine($"{tally}");
        Assert.InRange(tally[Tally.RowsCompared], 120, int.MaxValue);
        Assert.Equal(0, tally[Tally.RowsDiffering]);
    }
}
