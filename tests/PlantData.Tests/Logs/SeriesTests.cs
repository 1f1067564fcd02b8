using MathNet.Numerics.Distributions;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Results;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;
using static PmProd.Studies.Tests.MadeUp;

namespace PmProd.Studies.Tests;

/// <summary>Logs of condition readings, and of demand.</summary>
public sealed class SeriesTests
{
    private static readonly LogOptions AsCondition = Typed("--as condition");
    private static readonly LogOptions AsDemand = Typed("--as demand");

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Readings_that_reset_unmarked_give_back_their_wear_as_often_as_the_intervals_claim(double noise)
    {
        var random = new Random(1);
        var fits = Enumerable.Range(0, 80).Select(_ => Fit(Plain(Readings(random, 120, noise)), AsCondition).Condition!.Process).ToList();

        AssertCovers(0.01, fits.ConvertAll(fit => fit.Mean));
        AssertCovers(0.04, fits.ConvertAll(fit => fit.Sd));
        Assert.Equal(0.04, fits.Average(fit => fit.Sd.Value), 0.002);
        Assert.Equal(noise, fits.Average(fit => fit.Noise), 0.015);
    }

    [Theory]
    [InlineData("marked")]
    [InlineData("rows of their own")]
    [InlineData("dated and shuffled")]
    [InlineData("falling")]
    [InlineData("meter starts again")]
    public void Other_layouts_of_readings_give_the_same_wear(string layout)
    {
        var random = new Random(2);
        var readings = Readings(random, 100, noise: 0.05);
        int LastPm(int hours) => readings.LastOrDefault(each => each.IsPm && each.Hours < hours).Hours;
        var text = layout switch
        {
            "marked" => Log("hours,wear,event", readings.Select(each => $"{each.Hours},{each.Reading},{(each.IsPm ? "PM" : "")}")),
            "rows of their own" =>
                Log(
                    "hours,wear,event",
                    readings.Select(each => $"{each.Hours},{each.Reading},reading{(each.IsPm ? $"\n{each.Hours + 1},,overhaul" : "")}")),
            "dated and shuffled" =>
                Log(
                    "Zeitpunkt,Wert",
                    readings.Select(each => $"{Date(new DateTime(2024, 1, 1).AddHours(each.Hours))},{each.Reading}")
                        .OrderBy(_ => random.Next())),
            "falling" => Log("hours,thickness", readings.Select(each => $"{each.Hours},{20 - each.Reading}")),
            _ => Log("hours,wear", readings.Select(each => $"{each.Hours - LastPm(each.Hours)},{each.Reading}")),
        };

        var (expected, found) = (Fit(Plain(readings), AsCondition).Condition!, Fit(text, AsCondition).Condition!);

        Assert.Equal(readings.SkipLast(1).Count(each => each.IsPm) + 1, found.Runs.Count);
        Assert.Equal(expected.Process.Mean.Value, found.Process.Mean.Value, 1e-7);
        Assert.Equal(expected.Process.Sd.Value, found.Process.Sd.Value, 1e-6);
    }

    [Fact]
    public void A_stray_reading_is_dropped_and_the_practice_is_the_reading_before_a_pm()
    {
        var readings = Readings(new Random(3), 100, noise: 0.05);
        var worn = readings.FindIndex(each => each.Reading is > 4 and < 5);
        readings[worn] = readings[worn] with { Reading = 0 };

        var log = Fit(Plain(readings), AsCondition);

        Assert.Equal(1, log.Count(RowFate.Stray));
        Assert.InRange(log.Practice!.PmAt!.Value, 5.9, 6.5);
        Assert.InRange(log.Condition!.From, 1.9, 2.4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-999)]
    [InlineData(9999)]
    public void A_code_for_no_reading_is_asked_about(int code)
    {
        var readings = Readings(new Random(3), 100, noise: 0.05);
        var coded = readings.Select((each, i) => i % 9 is 3 or 4 ? each with { Reading = code } : each).ToList();

        var found = Following(Plain(coded), $"--drop 2={code}", "--as condition").Condition!;

        Assert.Equal(Fit(Plain(coded.FindAll(each => each.Reading != code)), AsCondition).Condition!.Process, found.Process);
    }

    [Fact]
    public void Units_of_measure_are_not_taken_for_machines()
    {
        var rows = Readings(new Random(3), 40, noise: 0).Select((each, i) => $"{each.Hours},{each.Reading},{(i < 30 ? "mm/s" : "in/s")}");

        Assert.Equal(30, Following(Log("hours,wear,unit", rows), "--only unit=mm/s", "--as condition").Rows.Used);
    }

    [Fact]
    public void Readings_of_several_machines_under_an_unknown_title_are_asked_about()
    {
        var rows = Enumerable.Range(1, 3)
            .SelectMany(seed => Readings(new Random(seed), 12, 0).Select(each => $"V{seed},{each.Hours},{each.Reading}"));

        var runs = Following(Log("vřeteno,hours,wear", rows), "--machine vřeteno", "--as condition").Condition!.Runs;

        Assert.Equal(["V1", "V2", "V3"], runs.Select(run => run.Machine).Distinct());
    }

    [Theory]
    [InlineData("poisson", 4, 2)]
    [InlineData("normal", 400, 60)]
    [InlineData("gamma", 400, 200)]
    [InlineData("negative_binomial", 3, 3)]
    public void Demand_gives_back_its_type_and_moments_as_often_as_the_intervals_claim(string type, double mean, double sd)
    {
        var random = new Random(4);
        var rate = mean / (sd * sd);
        double Draw() => type switch
        {
            "poisson" => Poisson.Sample(random, mean),
            "normal" => Math.Round(Normal.Sample(random, mean, sd)),
            "gamma" => Math.Round(Gamma.Sample(random, mean * rate, rate), 2),
            _ => Poisson.Sample(random, Gamma.Sample(random, mean * rate / (1 - rate), rate / (1 - rate))),
        };

        var fits = Enumerable.Range(0, 100)
            .Select(_ => DemandFit.Of([.. Enumerable.Range(0, 300).Select(day => new DemandStep(day, Draw()))], [7], 0.95)).ToList();

        AssertCovers(mean, fits.ConvertAll(fit => fit.Mean));
        AssertCovers(sd, fits.ConvertAll(fit => fit.Sd));
        Assert.Equal(type, FitWording.Name(fits.CountBy(fit => fit.Types[0].Type).MaxBy(each => each.Value).Key));
        Assert.InRange(fits.Count(fit => !fit.IsIndependent || fit.Cycle.Count > 1), 0, 6);
    }

    [Fact]
    public void Days_of_the_week_that_differ_make_a_calendar_in_which_days_that_never_appear_are_closed()
    {
        var random = new Random(5);
        var days = Daily(Enumerable.Range(0, 140).Select(day => Math.Round(Normal.Sample(random, day % 7 == 4 ? 200 : 400, 20))))
            .Split('\n');

        var log = Fit(string.Join('\n', days.Where((_, line) => line == 0 || (line - 1) % 7 < 5)), AsDemand);

        Assert.Equal([400, 400, 400, 400, 200, 0, 0], log.Demand!.Fit.Cycle.Select(slot => Math.Round(slot.Mean / 50) * 50));
        Assert.Contains("- {for: 2 days, demand: 0}  # from Saturday", StudyLines.Of(log));
        Assert.Empty(log.Warnings());
    }

    [Fact]
    public void Dates_that_a_spreadsheet_saved_as_numbers_are_not_passed_over()
    {
        const string Text = "date,demand\n45663,410\n45664,380\n45665,395\n45666,420\n45667,377\n45670,401";

        Assert.Contains("a spreadsheet's dates", Assert.Throws<InputException>(() => Fit(Text, AsDemand)).Message);
    }

    [Fact]
    public void Periods_that_are_not_independent_get_a_warning()
    {
        var random = new Random(6);
        var level = 0.0;
        var demands = Enumerable.Range(0, 200).Select(_ =>
        {
            level = (0.6 * level) + Normal.Sample(random, 0, 30);
            return 400 + level;
        });

        Assert.Contains("not independent", Assert.Single(Fit(Daily(demands), AsDemand).Warnings()));
    }

    [Fact]
    public void Orders_are_summed_by_the_day_for_the_one_product_and_a_day_without_any_counts()
    {
        const string Text =
            "order date,product,qty\n2024-01-01 09:12,A,5\n2024-01-01 14:40,A,7\n2024-01-01 15:01,B,100\n2024-01-02 08:03,A,4\n"
            + "2024-01-04 11:30,A,6\n2024-01-04 12:10,A,6\n2024-01-05 10:00,B,90\n2024-01-06 16:45,A,3";

        Assert.Equal([12, 4, 0, 12, 0, 3], Following(Text, "--only product=A", "--as demand").Demand!.Steps.Select(step => step.Quantity));
    }

    [Theory]
    [InlineData("--gaps zero", 4)]
    [InlineData("--gaps unknown", 5.6)]
    public void Steps_with_no_row_are_asked_about(string advice, double mean) => Assert.Equal(
        mean, Following("week,sales\n1,5\n2,7\n4,4\n5,9\n7,3", advice, "--as demand").Demand!.Fit.Mean.Value, 1e-9);

    [Theory]
    [InlineData("month,demand\n2024-01-31,5\n2024-02-29,7\n2024-03-31,4\n2024-04-30,9\n2024-05-31,5", "1 month")]
    [InlineData("Month,demand\nJan,5\nFeb,7\nMar,4\nApr,9\nMay,5", "1 month")]
    [InlineData("date,demand\n2024-01-03,5\n2024-01-10,7\n2024-01-17,4\n2024-01-24,9\n2024-01-31,5\n2024-01-31,5", "1 week")]
    [InlineData("start,demand\n2024-01-01 06:00,5\n2024-01-01 14:00,7\n2024-01-01 22:00,4\n2024-01-02 06:00,9\n2024-01-02 14:00,5", "8 h")]
    [InlineData("demand\n5\n7\n4\n9\n5", null)]
    public void The_step_is_the_historys_own(string text, string? step)
    {
        var json = FitJson.Write(Fit(text, AsDemand));

        Assert.Equal((step, 6, 2), ((string?)json["step"], (double)json["mean"]!, Math.Round((double)json["sd"]!, 9)));
    }

    private static string Plain(IEnumerable<(int Hours, double Reading, bool IsPm)> readings) =>
        Log("hours,wear", readings.Select(each => $"{each.Hours},{each.Reading}"));
}
