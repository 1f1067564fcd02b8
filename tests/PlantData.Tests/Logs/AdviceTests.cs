using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;
using static PmProd.Studies.Tests.MadeUp;

namespace PmProd.Studies.Tests;

/// <summary>Logs that could be misread: each is read rightly, or is refused with advice that leads to the right times.</summary>
public sealed class AdviceTests
{
    private static readonly List<MadeUpStop> Plant = Stops(new Random(3), machines: 3, days: 300);
    private static readonly DateTime Last = Plant.Max(stop => stop.End);

    [Theory]
    [InlineData("hours,failed,kusů\n5,1,2\n7,1,1\n9,0,3", "--count kusů")]
    [InlineData("hours,n failed,still good\n5,2,0\n7,1,0\n9,0,3", "--count \"n failed\"", "--survivors \"still good\"")]
    [InlineData("hours,failures,suspensions\n5,2,0\n7,1,0\n9,0,3", "")]
    [InlineData("hours,stav\n5,porucha\n5,porucha\n7,porucha\n9,běží\n9,běží\n9,vyřazeno", "--event stav --failure porucha")]
    [InlineData(
        "hours,failed,Prüfung\n5,1,gültig\n5,1,gültig\n7,1,gültig\n9,0,gültig\n9,0,gültig\n9,0,gültig\n2,1,ungültig",
        "--drop Prüfung=ungültig")]
    [InlineData("hours,failed\n5,1\n5,1\n7,1\n9,0\n9,0\n9,0\n99999,0", "--drop hours=99999")]
    [InlineData("hours,failed\n5,1\n5,1\n7,1\n9,0\n9,0\n9,0\nNULL,0", "--drop hours=")]
    [InlineData("Breakdown time (h),failed\n5,1\n5,1\n7,1\n9,0\n9,0\n9,0", "--as life")]
    [InlineData("time,event\n5h,1\nPT5H,1\n0 days 07:00:00,1\n8h 60m,0\n0.09:00:00,0\n9h00,0", "")]
    [InlineData("hours\n5\n5\n7\n9*\n9*\n9+", "")]
    [InlineData("Failure time (h),Suspension time (h)\n5,\n5,9\n7,\n,9\n,9", "--censored \"Suspension time (h)\"")]
    [InlineData("hours,found on\n5,2024-03-01\n9,\n7,2024-02-11\n9,\n5,2024-01-21\n9,", "--event \"found on\"")]
    [InlineData("hours,remark\n5,\n5,\n7,\n9,not yet\n9,not yet\n9,not yet", "--censored remark")]
    [InlineData("hours,failed\n5,1\n9,0\nhours,failed\n5,1\n7,1\n9,0\n9,0", "")]
    public void Lives(string text, string advice, string thenAdvice = "")
    {
        var sample =
            (thenAdvice != "" ? Following(text, thenAdvice, advice) : advice != "" ? Following(text, advice) : Fit(text)).Keys[0].Sample;

        Assert.Equal([KeyValuePair.Create(5.0, 2.0), KeyValuePair.Create(7.0, 1.0)], sample.Ends);
        Assert.Equal([KeyValuePair.Create(9.0, 3.0)], sample.CutShort);
    }

    [Theory]
    [InlineData("lower,upper,count\n0,2,1\n2,4,3\n4,6,2\n6,,4", "")]
    [InlineData("hours,count\n<2,1\n2-4,3\n4 to 6,2\n>6,4", "")]
    [InlineData("naposledy,hours,failed,count\n0,2,1,1\n2,4,1,3\n4,6,1,2\n6,6,0,4", "--last-good naposledy")]
    [InlineData("hours,found,count\n0,2,1\n2,4,3\n4,6,2\n6,Inf,4", "--last-good hours --time found")]
    public void Failures_between_inspections(string text, string advice)
    {
        var sample = (advice == "" ? Fit(text) : Following(text, advice)).Keys[0].Sample;

        Assert.Equal([((0, 2), 1), ((2, 4), 3), ((4, 6), 2)], sample.Brackets.Select(each => (each.Key, each.Value)));
        Assert.Equal([KeyValuePair.Create(6.0, 4.0)], sample.CutShort);
    }

    [Theory]
    [InlineData("serial,Date fitted,Date removed,Removal reason", "")]
    [InlineData("Teil,Einbau,Ausbau,Grund", "")]
    [InlineData("díl,montáž,demontáž,důvod", "--fitted montáž --removed demontáž")]
    public void Dates_of_fitting_and_removal(string header, string advice)
    {
        var text = Log(
            header,
            ["P1,2024-01-01,2024-01-31,failed", "P2,2024-01-11,2024-03-01,failed", "P3,2024-02-01,2024-02-21,planned", "P4,2024-02-21,,"]);
        var log = advice == "" ? Fit(text, Typed("--unit days")) : Following(text, advice, "--unit days");

        Assert.Equal(
            [(30, Ending.Ended), (50, Ending.Ended), (20, Ending.Pm), (9, Ending.CutShort)],
                log.Keys[0].Times.Select(life => (life.Time, life.Ending)));
        Assert.Contains(log.Warnings(), warning => warning.Contains("until 2024-03-01"));
    }

    [Theory]
    [InlineData("Motor,days,event\nA,40,F\nA,350,F\nA,375,F\nA,525,S\nB,220,F\nB,235,F\nB,325,F\nB,725,S", "--cumulative --machine Motor")]
    [InlineData("engine,days,event\nA,525,S\nA,375,F\nA,350,F\nA,40,F\nB,725,S\nB,325,F\nB,235,F\nB,220,F", "--cumulative")]
    [InlineData(
        "unit,days,value\nA,40,1\nA,350,1\nA,375,1\nA,375,1\nA,525,-1\nB,220,1\nB,235,1\nB,325,1\nB,725,-1", "--cumulative", "--failure 1")]
    public void Running_totals(string text, string advice, string given = "")
    {
        var lives = Following(text, advice, given).Keys[0].Times;

        Assert.Equal([40, 310, 25, 150, 220, 15, 90, 400], lives.Select(life => life.Time));
        Assert.Equal([150, 400], lives.Where(life => life.Ending == Ending.CutShort).Select(life => life.Time));
    }

    [Fact]
    public void A_code_in_the_midst_of_running_totals_is_not_taken_for_a_pm_unasked()
    {
        const string Text = "engine,hours,failed\nA,100,1\nA,250,0\nA,450,1\nA,500,0";

        Assert.Equal([100, 150, 200, 50], Following(Text, "--pm 0", "--cumulative").Keys[0].Times.Select(life => life.Time));
        Assert.Equal([100, 350, 50], Following(Text, "--pm none", "--cumulative").Keys[0].Times.Select(life => life.Time));
    }

    [Fact]
    public void Stops_cut_with_a_gap_at_each_shift()
    {
        var pieces = Plant.SelectMany(stop => (stop.End - stop.Start).TotalHours > 8
            ? [stop with { End = stop.Start.AddHours(4) }, stop with { Start = stop.Start.AddHours(4.5) }]
            : new[] { stop });

        Assert.Contains("--join 30minutes", Assert.Throws<InputException>(() => Fit(Log(pieces))).Cause);
        AssertIsThePlant(Following(Log(pieces), "--join 30minutes"));
    }

    [Fact]
    public void A_mistyped_year_at_either_end()
    {
        var stray = Plant[5] with { Start = Plant[5].Start.AddYears(2), End = Plant[5].End.AddYears(2) };
        var early = Plant[5] with { Start = Plant[5].Start.AddYears(-10), End = Plant[5].End.AddYears(-10) };

        AssertIsThePlant(Following(Log(Plant.Append(stray)), $"--until {Last:s}"));
        AssertIsThePlant(Following(Log(Plant.Append(early)), "--since 2021-01-01"));
        Assert.NotEqual(Fit(Log(Plant)).ShapeAndScale(), Following(Log(Plant.Append(stray)), "--trust-times").ShapeAndScale());
    }

    [Fact]
    public void A_mistyped_end_is_not_allowed_to_swallow_later_stops()
    {
        var error = Assert.Throws<InputException>(
            () => Fit(Log(Plant.Select((stop, i) => i == 2 ? stop with { End = stop.End.AddMonths(1) } : stop))));

        Assert.Equal(4, error.Line);
    }

    [Fact]
    public void A_schedule_of_pms_after_the_last_failure()
    {
        IEnumerable<MadeUpStop> Monthly(DateTime from) =>
            Enumerable.Range(1, 12)
                .Select(month => new MadeUpStop("Press 1", from.AddMonths(month), from.AddMonths(month).AddHours(3), false));

        AssertIsThePlant(Following(Log(Plant.Concat(Monthly(Last))), $"--until {Last:s}"));
        AssertIsThePlant(Fit(Log(Plant.Concat(Monthly(DateTime.Today)))));
    }

    [Theory]
    [InlineData("Status", "Closed", "Waiting for parts", "--drop \"Status=Waiting for parts\"")]
    [InlineData("Status", "Closed", "Planned", "")]
    [InlineData("Stan", "wykonane", "wycofane", "--drop Stan=wycofane")]
    [InlineData("Cancelled", "", "X", "")]
    [InlineData("is_deleted", "0", "1", "")]
    [InlineData("Cancelled on", "", "2021-05-01", "")]
    [InlineData("Q9", "0", "1", "--drop Q9=1")]
    [InlineData("Order phase", "Executed", "Abandoned", "--drop \"Order phase=Abandoned\"")]
    [InlineData("Comment", "seal changed", "cancelled by the planner", "--drop \"Comment=cancelled by the planner\"")]
    public void Orders_that_were_never_carried_out(string title, string done, string undone, string advice)
    {
        var ghost = Plant[3] with { Start = Plant[3].Start.AddDays(-5), End = Plant[3].End.AddDays(-5) };
        var text = Log($"{Header},{title}", Plant.Select(stop => $"{stop.Row},{done}").Append($"{ghost.Row},{undone}"));

        AssertIsThePlant(advice == "" ? Fit(text) : Following(text, advice));
    }

    [Fact]
    public void One_name_for_machines_in_halls_of_an_unknown_title() =>
        AssertIsThePlant(Following(Log($"Hala,{Header}", Plant.Select(stop => $"{stop.Machine[^1]},Lis{stop.Row[7..]}")), "--site Hala"));

    [Fact]
    public void A_log_in_an_unknown_language_is_led_to_its_fit_step_by_step()
    {
        var text = Log("stroj;od;čas;do;hodina;druh", Plant.Select(
            stop => $"{stop.Machine};{stop.Start:d.M.yyyy;H:mm};{stop.End:d.M.yyyy;H:mm};{(stop.Failed ? "porucha" : "údržba")}"));
        string[] steps = ["--start od --end do", "--event druh", "--machine stroj", "--failure porucha --pm údržba"];

        Assert.All(steps.Index(), step => Assert.Contains(
            step.Item.Split(' ')[0], Assert.Throws<InputException>(() => Fit(text, Typed(string.Join(' ', steps[..step.Index])))).Cause));
        AssertIsThePlant(Fit(text, Typed(string.Join(' ', steps))));
    }

    [Fact]
    public void A_failure_mode_in_a_column_of_its_own_leaves_the_pms_as_they_are()
    {
        var others = Plant.Where((_, i) => i % 4 == 1)
            .Select(stop => stop with { Start = stop.Start.AddHours(-30), End = stop.Start.AddHours(-29), Failed = true });
        var text = Log(
            $"{Header},component",
            Plant.Select(stop => $"{stop.Row},{(stop.Failed ? "pump" : "")}").Concat(others.Select(stop => $"{stop.Row},motor")));

        AssertIsThePlant(Fit(text, Typed("--failure pump")));
        Assert.Contains(Fit(text, Typed("--trust-times")).Warnings(), warning => warning.Contains("'component' were fitted together"));
    }

    [Fact]
    public void A_length_under_an_unknown_title()
    {
        var text = Log(
            "machine,date,event,prostoj",
            Plant.Select(stop => $"{stop.Machine},{Date(stop.Start)},{(stop.Failed ? "CM" : "PM")},{(stop.End - stop.Start).TotalHours}"));

        AssertIsThePlant(Following(text, "--time prostoj --start date", "--unit hours"));
    }

    [Fact]
    public void Stops_that_are_dated_at_their_end()
    {
        var rows = Plant.Select(stop => $"{stop.Machine},{Date(stop.End)},{(stop.End - stop.Start).TotalHours},{stop.Event}");

        AssertIsThePlant(Following(Log("machine,completed,duration (h),event", rows), "--end completed"));
    }

    [Fact]
    public void A_row_for_each_change_of_state() => AssertIsThePlant(Fit(Log(
        "machine,timestamp,state",
        Plant.Select(stop => $"{stop.Machine},{Date(stop.Start)},{stop.Event}\n{stop.Machine},{Date(stop.End)},running"))));

    [Fact]
    public void One_machine_in_several_spellings() =>
        AssertIsThePlant(Fit(Log(Plant.Select((stop, i) => i % 3 == 1 ? stop with { Machine = $"PRESS-0{stop.Machine[^1]}" } : stop))));

    [Fact]
    public void Rows_above_the_header_are_not_left_out_in_silence() => Assert.Contains(
        "3 rows", Assert.Single(Fit("A,B\n3,1\n4,1\n8,0\nhours,failed\n5,1\n7,1\n9,0").Notes));

    [Fact]
    public void A_pm_during_a_repair_is_one_outage_that_ends_with_the_later_of_them()
    {
        var log = Fit(
            $"{Header}\nA,0,2,PM\nA,100,110,CM\nA,105,114,PM\nA,300,306,CM\nA,450,460,CM", Typed("--unit hours"));

        Assert.Equal(
            [(98, Work.None), (186, Work.Repair | Work.Pm), (144, Work.Repair)],
            log.Keys[0].Times.Select(life => (life.Time, life.Follows)));
        Assert.Equal([10, 6, 10], log.Keys[2].Times.Select(repair => repair.Time));
    }

    private static void AssertIsThePlant(LogFit log)
    {
        static IEnumerable<(double, Ending)> Times(LogFit fit) =>
            fit.Keys.SelectMany(key => key.Times).Select(time => (Math.Round(time.Time, 6), time.Ending));

        Assert.Equal(Times(Fit(Log(Plant))), Times(log));
    }
}
