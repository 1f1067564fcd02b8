using System.Text;
using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Layout;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;

namespace PmProd.Studies.Tests;

/// <summary>Made-up logs, shaped as plants export them. The expected fits are SciPy's.</summary>
public sealed class ExportedLogTests
{
    [Theory]
    [InlineData("clean.csv", 0, 0)]
    [InlineData("split-at-2359.csv", 6, 0)]
    [InlineData("planned-pm-row.csv", 0, 1)]
    [InlineData("cancelled-orders.csv", 0, 2)]
    [InlineData("overlap.csv", 1, 0)]
    [InlineData("two-sites.csv", 0, 0)]
    [InlineData("breakdown-duration.csv", 0, 0)]
    public void A_messy_log_of_stops_gives_the_clean_ones_fit_and_accounts_for_its_rows(string name, int joined, int dropped)
    {
        var log = Load(name);

        AssertWeibull(5.997, 549.2, log);
        Assert.Equal((Unit.Hours, 10), (log.Unit, log.Keys[2].Sample.EndCount));
        Assert.Equal(9.8, log.Keys[2].Sample.MeanEnd, 1e-9);
        Assert.Equal((12, joined, dropped), (log.Rows.Used, log.Rows.Joined, log.Rows.Dropped));
    }

    [Fact]
    public void An_earlier_until_leaves_out_a_planned_pm() => AssertWeibull(5.997, 549.2, Load("planned-pm-row.csv", "--until 2024-05-09"));

    [Fact]
    public void Null_for_an_end_is_an_open_stop() => Assert.Equal(
        Fit(Text("null-end.csv").Replace("NULL", "")).Keys.SelectMany(key => key.Times),
            Load("null-end.csv").Keys.SelectMany(key => key.Times));

    [Theory]
    [InlineData("breakdown-duration-alone.csv", 9.8)]
    [InlineData("timedelta.csv", 9.8)]
    [InlineData("over-a-day.xlsx", (98 + 27) / 11.0)]
    public void Downtimes_are_repair_times_in_hours(string name, double mean)
    {
        var log = Load(name);

        Assert.Equal((ModelKeys.CmTime, Unit.Hours), (Assert.Single(log.Keys).Key, log.Unit));
        Assert.Equal(mean, log.Keys[0].Sample.MeanEnd, 1e-9);
    }

    [Fact]
    public void Each_row_may_have_its_own_unit()
    {
        var log = Load("unit-column.csv", "--type lognormal");

        Assert.Equal(Unit.Hours, log.Unit);
        Assert.Equal(1.740, log.Keys[0].Fits[0].Distribution["median"]!.Value, 5e-4);
    }

    [Theory]
    [InlineData("time-to-f-or-s.csv", 3.095, 1419, null)]
    [InlineData("count-zero-survivors.csv", 3.095, 1419, "days")]
    [InlineData("new-unit-zero-hours.csv", 3.095, 1419, "hours")]
    [InlineData("count-title.csv", 2.038, 3459, "hours")]
    [InlineData("count-n.csv", 6.146, 628.6, "hours")]
    [InlineData("inspection-intervals.csv", 2.166, 758.2, "hours")]
    public void A_log_of_lives_gives_its_fit(string name, double shape, double scale, string? unit)
    {
        var log = Load(name);

        AssertWeibull(shape, scale, log);
        Assert.Equal(unit, (string?)FitJson.Write(log)["unit"]);
    }

    [Theory]
    [InlineData("cumulative-ages.csv", "--cumulative", 1.042, 198.5)]
    [InlineData("cens-one-is-failure.csv", "--event cens", 3.095, 1419)]
    public void A_log_that_is_open_to_doubt_is_refused_with_advice_that_gives_its_fit(
        string name, string advice, double shape, double scale) =>
        AssertWeibull(shape, scale, Following(Text(name), advice));

    [Fact]
    public void Four_early_failures_among_thousands_are_fitted_with_a_warning()
    {
        var log = Load("early-failures.csv");

        Assert.Equal(0.2549, log.ShapeAndScale().Shape, 5e-5);
        Assert.Equal(3.82e14, log.ShapeAndScale().Scale, 0.005e14);
        Assert.Equal(-54.66, log.Keys[0].Fits[0].LogLikelihood, 5e-3);
        Assert.Contains(log.Warnings(), warning => warning.Contains("only 4 failures"));
        Assert.Contains(log.Warnings(), warning => warning.Contains("extrapolated"));
    }

    [Fact]
    public void One_failure_mode_has_lives_of_its_own_and_other_modes_are_no_pms()
    {
        var log = Following(Text("one-failure-mode.csv"), "--failure pump", "--unit days");

        Assert.Equal([16, 45, 23, 4, 25, 45, 22], log.Keys[0].Times.Select(life => life.Time));
        Assert.DoesNotContain(log.Keys[0].Times, life => life.Ending == Ending.Pm);
        Assert.Contains(new ColumnReading("failure", "pump = failure; motor = passed over"), log.Reading);
        Assert.Null(log.Practice);
    }

    [Fact]
    public void Another_mode_that_renews_the_machine_cuts_a_life_short()
    {
        var lives = Load("one-failure-mode.csv", "--failure pump --renews motor --unit days").Keys[0].Times;

        Assert.Equal([22, 16, 26, 19, 23, 4], lives.Take(6).Select(life => life.Time));
        Assert.Equal(Ending.CutShort, lives[2].Ending);
    }

    [Fact]
    public void Readings_are_no_lives()
    {
        var log = Following(Text("vibration.csv"), "--as condition --reading \"Vibration (mm/s)\"");

        Assert.InRange((3.89 - 1.94) / 4720, log.Condition!.Process.Mean.Low, log.Condition.Process.Mean.High);
        Assert.Single(log.Condition.Runs);
    }

    [Theory]
    [InlineData("split-at-2359.csv")]
    [InlineData("inspection-intervals.csv")]
    [InlineData("count-title.csv")]
    [InlineData("unit-column.csv")]
    public void The_lives_that_are_written_out_give_the_same_fit_again(string name)
    {
        var log = Load(name);
        using var written = new MemoryStream();
        FittedCsv.WriteLives(log, written);

        var again = Fit(Encoding.UTF8.GetString(written.ToArray()));

        Assert.Equal((log.Keys[0].Key, log.Unit, log.ShapeAndScale()), (again.Keys[0].Key, again.Unit, again.ShapeAndScale()));
    }

    private static string PathOf(string name) => Repository.File($"tests/PlantData.Tests/Fixtures/{name}");

    private static string Text(string name) => File.ReadAllText(PathOf(name));

    private static LogFit Load(string name, string flags = "") => LogFit.Load(PathOf(name), Typed(flags), default);

    // To the four digits that are given.
    private static void AssertWeibull(double shape, double scale, LogFit log) =>
        Assert.Equal((shape, scale), (Digits.Round(log.ShapeAndScale().Shape, 4), Digits.Round(log.ShapeAndScale().Scale, 4)));
}
