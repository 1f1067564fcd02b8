using MathNet.Numerics.Distributions;
using PmProd.Model;
using PmProd.PlantData.Logs;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;
using static PmProd.Studies.Tests.LogText;
using static PmProd.Studies.Tests.MadeUp;

namespace PmProd.Studies.Tests;

/// <summary>The lines that each kind of fit prints, completed with what no log holds, are a study of the plant that was fitted.</summary>
public sealed class StudyLinesTests
{
    private static readonly string[] Rest =
    [
        "demand: 10/h", "capacity: 30/h", "holding_cost: 0.01/h", "lost_sale_cost: 5", "pm_cost: 100", "cm_cost: 500",
        "life: {type: weibull, shape: 2, scale: 300 h}", "pm_time: {type: fixed, value: 1 day}", "cm_time: {type: fixed, value: 2 days}",
    ];

    [Fact]
    public void Imperfect_repair_with_the_practice()
    {
        var log = Fit(
            RunningTotals(Histories(new Random(1), 20, 6, cm: 0.4, pm: 0.8)), new LogOptions { Restores = "auto", Period = "1 day" });

        var study = Completed(log);

        Assert.Equal(81, study.Design.Count);
        Assert.Equal(log.Keys[0].Fits[0].Restores[0].Low, study.Design.MachineAt(0).CmRestores!.Value, 1e-3);
        Assert.NotNull(study.Design.MachineAt(0).Practice!.PmAge);
    }

    [Fact]
    public void Groups_under_any_label()
    {
        string[] labels = ["Süd: \"A\" #1", "}, {label: x", "=1+1\\"];
        var random = new Random(2);
        var rows = labels.SelectMany(
            label => Enumerable.Range(0, 8).Select(_ => $"\"{label.Replace("\"", "\"\"")}\",{random.Next(200, 900)}"));

        var design = Completed(Fit(Log("supplier,hours", rows), Typed("--by supplier") with { Period = "1 day" })).Design;

        Assert.Equal(labels, Enumerable.Range(0, design.Count).Select(design.Label));
    }

    [Fact]
    public void A_condition()
    {
        var text = Log("running hours,wear", Readings(new Random(3), 80, noise: 0.05).Select(each => $"{each.Hours},{each.Reading}"));
        var log = Fit(text, Typed("--as condition --fails-at 7.5") with { Period = "1 day" });

        var machine = Completed(log).Design.MachineAt(0);

        Assert.Equal((7.5, WearBy.Running), (machine.Condition!.FailsAt, machine.Wear));
        Assert.Equal(log.Condition!.Process.Mean.Low, machine.Condition.Mean!.Value, 1e-5);
        Assert.Equal(log.Practice!.PmAt!.Value, machine.Practice!.PmReading!.Value, 1e-3);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(0, 6)]
    public void A_demand(int weekend, int? entries)
    {
        var random = new Random(4);
        var text = Daily(Enumerable.Range(0, 70).Select(day => Math.Round(Normal.Sample(random, 240, 30)) * (day % 7 < 5 ? 1 : weekend)));

        var machine = Completed(Fit(text, Typed("--as demand"))).Design.MachineAt(0);

        Assert.NotNull(machine.RandomDemand);
        Assert.Equal(entries, machine.Calendar?.Count);
    }

    [Fact]
    public void A_rate_of_shifts_is_for_one_hour_with_its_sd_scaled_by_the_root()
    {
        double[] demands = [40.5, 56.5, 32.5, 72.5, 40.5];
        var rows = demands.Select((demand, shift) => $"{Date(new DateTime(2024, 1, 1).AddHours(8 * shift))},{demand}");

        Assert.Contains("mean: 6.062/h, sd: 5.657/h}", StudyLines.Of(Fit(Log("date,demand", rows), Typed("--as demand"))));
    }

    private static Study Completed(LogFit log)
    {
        var lines = StudyLines.Of(log);
        var rest = Rest.Where(line => !lines.Contains($"\n  {line.Split(' ')[0]}")
            && !(log.Condition is not null && line.StartsWith("life", StringComparison.Ordinal)));
        return StudyFile.Parse(lines.Replace("model:", string.Join("\n  ", rest.Prepend("model:"))), "fitted");
    }
}
