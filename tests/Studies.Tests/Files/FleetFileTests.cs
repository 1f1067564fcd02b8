using PmProd.Model.Fleets;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

public sealed class FleetFileTests
{
    [Fact]
    public void A_swept_key_changes_the_common_model_and_a_machines_own_value_wins_also_when_stored()
    {
        var study = Study.Parse(Workshop.Yaml + "sweep: {fleet.crews: [1, 3], pm_cost: [5, 20]}");

        var stored = StudyFile.Read(StudyFile.Write(study));

        Assert.All([study, stored], each => Assert.Equal(
            ["1: 5 12", "1: 20 12", "3: 5 12", "3: 20 12"],
            Enumerable.Range(0, each.Design.Count).Select(each.Design.FleetAt)
                .Select(fleet => $"{fleet.Crews}: {string.Join(' ', fleet.Machines.Select(row => row.Machine.PmCost))}")));
    }

    [Fact]
    public void A_file_of_machines_is_read_like_a_list_and_those_alike_are_one_kind()
    {
        using var folder = new Workspace();
        folder.Write("machines.csv", "Our machines\r\nLabel;Count;PM cost\r\nSaw;2;\r\nLathe;;12,5\r\nSpare;1;8\r\n");
        var path = folder.Write("shop.yaml", Workshop.Common + "fleet: {crews: 1, machines: machines.csv}");

        var fleet = Study.LoadFleet(path, "fleet.crews=2");
        var roster = new Roster(fleet);

        Assert.Equal(2, fleet.Crews);
        Assert.Equal(12.5, fleet.Machines[1].Machine.PmCost);
        Assert.Equal([("Saw 1", 0), ("Saw 2", 0), ("Lathe", 1), ("Spare", 0)], roster.Machines.Select(entry => (entry.Label, entry.Kind)));
    }

    [Theory]
    [InlineData("  crews: 1\n", "", 14, "fleet needs crews")]
    [InlineData("crews: 1", "crews: 0", 15, "at least 1")]
    [InlineData("count: 2", "count: 2000", 16, "must have 1 to 2,000")]
    [InlineData("label: Lathe", "label: saw", 18, "listed twice, first on line 17")]
    [InlineData("pm_cost: 12", "pm_cots: 12", 18, "did you mean pm_cost")]
    [InlineData("pm_cost: 12", "period: 4 h", 16, "different periods")]
    public void A_bad_fleet_is_refused_at_its_line(string old, string changed, int line, string cause)
    {
        var refusal = Assert.Throws<InputException>(() => Study.Parse(Workshop.Yaml.Replace(old, changed)));

        Assert.Contains(cause, refusal.Cause);
        Assert.Equal(line, refusal.Line);
    }
}
