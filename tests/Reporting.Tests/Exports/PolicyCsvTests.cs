using System.Text;
using PmProd.Model;

namespace PmProd.Reporting.Tests;

public sealed class PolicyCsvTests
{
    [Fact]
    public void The_papers_policy_has_a_row_for_each_stock_and_age()
    {
        using var stream = new MemoryStream();

        PolicyCsv.Write(Paper.Example, Solver.OptimalPolicy(Paper.Example), stream);

        var rows = Encoding.UTF8.GetString(stream.ToArray()).TrimEnd().Split('\n');
        Assert.Equal(1 + (121 * 100), rows.Length);
        Assert.Equal(["inventory,age,action,production", "-40,0,produce,3"], rows[..2]);
        Assert.Subset(rows.ToHashSet(), new HashSet<string> { "0,0,produce,1", "80,20,idle,0", "80,21,pm,0" });
    }
}
