using System.Globalization;
using ClosedXML.Excel;
using PmProd.Model.Parameters;
using PmProd.PlantData.Logs;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;

namespace PmProd.Studies.Tests;

public sealed class EventLogTests
{
    private const string Header = "machine,start,end,type";

    // In hours from the origin, and out of order. A lives 100 (fails), 200 (PM) and 50 (still running); B lives 150 and 170 (both fail).
    private static readonly (string Machine, int Start, int End, bool Failed)[] Stops =
        [
            ("A", 104, 110, true),
            ("B", 10, 14, false),
            ("A", 0, 4, false),
            ("b ", 164, 184, true),
            ("A", 310, 314, false),
            ("B", 354, 364, true),
        ];

    private static readonly DateTime Origin = new(2025, 3, 1, 6, 0, 0);

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fffZ")]
    [InlineData("yyyy-MM-ddTHH:mm:ss+02:00")]
    [InlineData("yyyyMMddTHHmmss")]
    [InlineData("yyyyMMddHHmmss")]
    [InlineData("yyyyMMddHHmm")]
    [InlineData("yyyy/M/d H:mm")]
    [InlineData("dd.MM.yyyy HH:mm")]
    [InlineData("dd/MM/yyyy HH:mm:ss")]
    [InlineData("dd/MM/yy HH:mm")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("d-MMM-yy HH:mm")]
    [InlineData("dddd, MMMM d, yyyy h:mm tt")]
    [InlineData("d. 'März' yyyy, HH.mm")]
    public void Lives_and_downtimes_are_derived_under_any_spelling_of_dates(string format) =>
        AssertDerived(Fit(Log(Header,
            stop => $"{stop.Machine},\"{Date(stop.Start, format)}\",\"{Date(stop.End, format)}\",{(stop.Failed ? "Failure" : "PM")}")));

    [Theory]
    [InlineData("Asset ID;Start date;Start time;End date;End time;Work type", "{0};{1:yyyy-MM-dd};{1:HH:mm};{2:yyyy-MM-dd};{2:HH:mm};{6}",
        "Corrective", "Preventive")]
    [InlineData("Equipment,Date,Time,Downtime (min),Planned", "{0},{1:yyyy-MM-dd},{1:HH:mm},{5},{6}", "no", "yes")]
    [InlineData("machine,from (h),to (h),kind", "{0},{3},{4},{6}", "CM", "PM")]
    [InlineData("machine,StartTime,EndTime,Duration,Type", "{0},{1:s},{2:s},{5},{6}", "C", "P")]
    [InlineData("Date,machine,StartTime,EndTime,Type", "{1:yyyy-MM-dd},{0},{1:s},{2:s},{6}", "CM", "PM")]
    [InlineData("Date,machine,Actual start,Actual end,Type", "2025-01-01 08:00,{0},{1:s},{2:s},{6}", "CM", "PM")]
    [InlineData("Machine type,Machine code,Unit,start,end,type", "press,{0},h,{1:s},{2:s},{6}", "CM", "PM")]
    [InlineData("machine;Start date;Start time;End date;End time;type", "{0};{1:yyyyMMdd};{1:HHmm};{2:yyyyMMdd};{2:HH.mm};{6}", "CM", "PM")]
    [InlineData("Asset,Date,From,To,Type", "{0},{1:yyyy-MM-dd},{1:HH:mm},{2:HH:mm},{6}", "Unplanned maintenance", "Scheduled maintenance")]
    public void Other_layouts_give_the_same(string header, string row, string failure, string pm)
    {
        var text = Log(header, stop => string.Format(
            null, row, stop.Machine, Origin.AddHours(stop.Start), Origin.AddHours(stop.End),
            stop.Start, stop.End, 60 * (stop.End - stop.Start), stop.Failed ? failure : pm));

        AssertDerived(Fit(text));
    }

    [Theory]
    [InlineData("machine,Planned start,Actual start,end,type", "choose one with --start")]
    [InlineData("machine,Stopped,Started,end,type", "choose one with --start")]
    public void Of_two_starts_neither_is_picked_in_silence(string header, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(
            () => Fit(Log(header, stop => $"{stop.Machine},{Date(stop.Start - 1)},{Date(stop.Start)},{Date(stop.End)},CM"))).Cause);

    [Fact]
    public void A_log_of_breakdowns_alone_gives_lives_and_repair_times()
    {
        var bare = Log("machine,Failed at,Repaired", stop => $"{stop.Machine},{Date(stop.Start)},{Date(stop.End)}");
        var timed = Log(
            "machine,start,end,duration,type",
            stop => $"{stop.Machine},{Date(stop.Start)},{Date(stop.End)},{stop.End - stop.Start},breakdown");

        Assert.Contains("--event none", Assert.Throws<InputException>(() => Fit(bare)).Cause);
        Assert.All([Fit(bare, Weibull.Naming(LogRole.Event, "none")), Fit(timed)], log =>
        {
            Assert.Equal([100, 150, 170, 200], log.Keys[0].Sample.Ends.Keys.Order());
            Assert.Equal((ModelKeys.CmTime, 6), (log.Keys[1].Key, log.Keys[1].Sample.EndCount));
        });
    }

    [Fact]
    public void A_code_for_pm_that_reads_as_a_suspension_is_pointed_out()
    {
        Assert.Contains("--pm", Assert.Throws<InputException>(() => Fit(Clean().Replace(",PM", ",S"))).Cause);
        Assert.Contains(
            Fit(Clean().Replace(",PM", ",removed") + $"\nA,{Date(200)},{Date(201)},F").Warnings(), warning => warning.Contains("--pm"));
    }

    [Fact]
    public void Dates_that_may_be_the_end_are_asked_about() =>
        AssertDerived(Following(Clean().Replace("end", "Back in use"), "--end \"Back in use\""));

    [Fact]
    public void A_workbooks_dates_are_read_as_dates()
    {
        using var book = new XLWorkbook();
        var rows = Stops.Select(
            stop => new object[] { stop.Machine, Origin.AddHours(stop.Start), Origin.AddHours(stop.End), stop.Failed ? "failure" : "PM" });
        book.AddWorksheet().Cell("A1").InsertData(rows.Prepend(Header.Split(',')));
        using var saved = new MemoryStream();
        book.SaveAs(saved);

        AssertDerived(Fit(saved.ToArray()));
    }

    [Fact]
    public void Dates_that_could_be_march_or_april_need_the_option()
    {
        const string Text =
            $"{Header}\nA,01/02/2025,01/02/2025 08:00,PM\nA,03/04/2025,03/04/2025 09:00,CM\nA,05/05/2025,05/05/2025 07:00,CM";
        double FirstLife(string order) => Fit(Text, Weibull with { Dates = order }).Keys[0].Sample.Ends.Keys.First();

        var error = Assert.Throws<InputException>(() => Fit(Text));

        Assert.Contains("'01/02/2025' could be 1 February 2025 or 2 January 2025; say which with --dates dmy or --dates mdy", error.Cause);
        Assert.Equal(((61 * 24) - 8, (61 * 24) - 8), (FirstLife("dmy"), FirstLife("mdy")));
        Assert.NotEqual(
            Fit(Text, Weibull with { Dates = "dmy" }).Keys[0].Sample.Exposure,
            Fit(Text, Weibull with { Dates = "mdy" }).Keys[0].Sample.Exposure);
    }

    [Fact]
    public void A_plants_own_codes_are_named_by_options_and_other_rows_passed_over()
    {
        var text = Clean().Replace("failure", "Z1").Replace("PM", "Z2") + $"\nA,{Date(50)},{Date(51)},Z9";

        Assert.Contains("--failure and --pm", Assert.Throws<InputException>(() => Fit(text)).Cause);
        AssertDerived(Fit(text, Weibull with { Failure = ["z1"], Pm = ["Z2"] }));
    }

    [Fact]
    public void Until_sets_how_long_the_last_lives_are_known_to_have_lasted()
    {
        IEnumerable<double> CutShort(string until) => Fit(Clean(), Weibull with { Until = until }).Keys[0].Sample.CutShort.Keys.Order();

        Assert.Equal([36, 86, 200], CutShort(Date(400)));
        Assert.Equal([200], CutShort("none"));
    }

    [Fact]
    public void A_repeated_row_is_left_out_and_a_constant_pm_time_is_fixed()
    {
        var log = Fit(Clean() + "\n" + Clean().Split('\n')[1], Weibull with { Period = "3 h" });

        AssertDerived(log);
        Assert.Equal(["1 dropped", "repeated row", "line 8"], Assert.Single(CaveatWording.Rows(log.Rows)));
        Assert.Contains("pm_time: {type: fixed, value: 6 h}  # 4 hours, rounded up", StudyLines.Of(log));
    }

    [Fact]
    public void A_log_of_runs_in_place_of_stops_is_asked_about()
    {
        var lives =
            Following($"{Header}\nA,0,100,CM\nA,104,300,PM\nA,303,450,CM\nA,459,600,CM", "--fitted start --removed end").Keys[0].Sample;

        Assert.Equal([100, 147, 141], lives.Ends.Keys);
        Assert.Equal([196], lives.CutShort.Keys);
    }

    [Fact]
    public void A_machine_with_a_single_stop_among_many_is_pointed_out()
    {
        var text = File.ReadAllLines(Repository.File("examples/press-log.csv"));
        text[9] = text[9].Replace("Press", "Pres");

        Assert.Contains("1 machine with a single stop, perhaps misspelt (line 10)", Fit(string.Join('\n', text)).Warnings());
    }

    [Theory]
    [InlineData("A", 200, 190, "ends before it starts")]
    [InlineData("A", 200, null, "has no end")]
    [InlineData("", 200, 201, "every row needs its machine")]
    public void An_impossible_stop_is_refused_at_its_row(string machine, int start, int? end, string cause)
    {
        var error = Assert.Throws<InputException>(
            () => Fit($"{Clean()}\n{machine},{Date(start)},{(end is null ? "" : Date(end.Value))},PM"));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(8, error.Line);
    }

    [Fact]
    public void Machines_are_not_merged_when_their_column_is_not_recognised()
    {
        var text = Clean().Replace("machine", "Stroj");

        Assert.Contains("--machine", Assert.Throws<InputException>(() => Fit(text)).Cause);
        AssertDerived(Fit(text, Weibull.Naming(LogRole.Machine, "stroj")));
    }

    private static string Date(int hours, string format = "yyyy-MM-dd HH:mm") =>
        Origin.AddHours(hours).ToString(format, CultureInfo.InvariantCulture);

    private static string Log(string header, Func<(string Machine, int Start, int End, bool Failed), string> row) =>
        string.Join('\n', Stops.Select(row).Prepend(header));

    private static string Clean() =>
        Log(Header, stop => $"{stop.Machine},{Date(stop.Start)},{Date(stop.End)},{(stop.Failed ? "failure" : "PM")}");

    private static void AssertDerived(LogFit log)
    {
        Assert.Equal([ModelKeys.Life, ModelKeys.PmTime, ModelKeys.CmTime], log.Keys.Select(key => key.Key));
        Assert.Equal(Unit.Hours, log.Unit);
        Assert.Equal([100, 150, 170], log.Keys[0].Sample.Ends.Keys.Order());
        Assert.Equal([50, 200], log.Keys[0].Sample.CutShort.Keys.Order());
        Assert.Equal([KeyValuePair.Create(4.0, 3.0)], log.Keys[1].Sample.Ends);
        Assert.Equal([6, 10, 20], log.Keys[2].Sample.Ends.Keys.Order());
    }
}
