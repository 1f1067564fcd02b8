using System.Text;
using PmProd.Model;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Views.Scenarios;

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

    [Fact]
    public void A_plants_policy_adds_its_own_units_and_its_calendar()
    {
        CalendarEntry[] day = [new() { Periods = 2, AllowsPm = false }, new() { Capacity = 0 }];
        var plant = (Paper.Untruncated with { Wear = WearBy.Running, Calendar = day }).WithPeriod(8, TimeUnit.Hours);
        using var stream = new MemoryStream();

        PolicyCsv.Write(plant, Solver.OptimalPolicy(plant), stream);

        var rows = Encoding.UTF8.GetString(stream.ToArray()).TrimEnd().Split('\n');
        Assert.Equal("inventory,age,action,production,age (running hours),calendar_period,calendar_time (hours)", rows[0]);
        Assert.Subset(rows.ToHashSet(), new HashSet<string> { "-5,2,produce,3,16,1,8", "0,2,idle,0,16,2,16" });
        Assert.Equal(["2"], rows.Select(row => row.Split(',')).Where(cells => cells[2] == "pm").Select(cells => cells[5]).Distinct());
    }
}
