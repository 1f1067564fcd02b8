using PmProd.Model.Parameters;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;

namespace PmProd.Studies.Tests;

public sealed class DurationLogTests
{
    [Theory]
    [InlineData("time,status", "{0},Failed", "{0},still running")]
    [InlineData("time,censored", "{0},0", "{0},1")]
    [InlineData("time,censored", "{0},F", "{0},T")]
    [InlineData("time,failed", "{0},T", "{0},F")]
    [InlineData("time,state", "{0},F", "{0},S")]
    [InlineData("time,failure", "{0},x", "{0},")]
    [InlineData("time,event", "{0}.0,1.0", "{0}.0,0.0")]
    [InlineData("time,event,censored", "{0},yes,no", "{0},no,yes")]
    [InlineData("time,what happened", "{0},breakdown", "{0},PM")]
    [InlineData("type,age,status", "pump,{0},1", "fan,{0},0")]
    [InlineData("time", "{0}", "{0}+")]
    [InlineData("time", "{0},0", ">{0},0")]
    [InlineData("```\ntime,event\n[h],-", "{0},ｆａｉｌｅｄ", "５００,running\n```")]
    [InlineData("unit,time,event\nMTBF,777,", "a,{0},1", "b,{0},0")]
    [InlineData("time,severity,status", "{0},Total,F", "{0},none,S")]
    [InlineData("Number in State,State F or S,State End Time", "1,F,{0}", "1,S,{0}")]
    [InlineData("time  event", "{0}   1", "{0}   0")]
    [InlineData("Bearing test\r\nMachine:;Press 1\r\n\r\n Laufzeit ; AUSFALL ;\r", "{0},00;ja;\r", " {0} ;nein;\r\n;;\r")]
    [InlineData("Serial\tDate\tHours in service\tFailed?", "7\t2025-01-02\t{0}\tTRUE", "8\t2025-01-03\t{0}\tFALSE")]
    public void Durations_read_the_same_however_they_are_laid_out(string header, string failed, string running) =>
        AssertIsNist(Fit(Nist(header, failed, running)));

    [Fact]
    public void It_says_how_each_column_was_read_and_leaves_out_a_total()
    {
        var log = Fit(Nist("id,Time (h),Status", "a,{0},F", "b,{0},S") + "\nTotal,7771,");

        AssertIsNist(log);
        Assert.Equal(
            [new("id", "not used"), new("Time (h)", "life, in hours"), new("Status", "F = failure; S = no failure (censored)")],
            log.Reading);
        Assert.Equal(["1 dropped", "looks like a total or a mean", "line 22"], Assert.Single(CaveatWording.Rows(log.Rows)));
    }

    [Theory]
    [InlineData("date,duration\n2025-01-02,5\n2025-02-03,7", "--as cm_time")]
    [InlineData("time,event,load\n5,1,20.5\n7,1,3.25\n9,0,8", "'load' had no part")]
    public void A_column_that_may_mean_something_else_is_pointed_out(string text, string option) =>
        Assert.Contains(Fit(text).Warnings(), warning => warning.Contains(option));

    [Fact]
    public void Among_lengths_of_stops_a_pm_is_no_censored_repair()
    {
        var log = Fit("type,downtime (h)\nPM,1\nbreakdown,7\nPM,2\nbreakdown,9");

        Assert.Equal([ModelKeys.CmTime, ModelKeys.PmTime], log.Keys.Select(key => key.Key));
        Assert.Equal([[7, 9], [1, 2]], log.Keys.Select(key => key.Sample.Ends.Keys.ToArray()));
        Assert.All(log.Keys, key => Assert.Empty(key.Sample.CutShort));
    }

    [Theory]
    [InlineData("shift_jis", "故障", "稼働")]
    [InlineData("gbk", "故障", "运行")]
    [InlineData("euc-kr", "고장", "가동")]
    public void A_refusal_of_garbled_words_names_the_encoding(string name, string failed, string running)
    {
        var bytes = TextEncoding.Find(name)!.GetBytes($"time,event\n5,{failed}\n7,{failed}\n9,{running}");
        var named = Weibull with { Failure = [failed], Encoding = name };

        Assert.Matches("not UTF-8 and was read as .* --encoding", Assert.Throws<InputException>(() => Fit(bytes)).Cause);
        Assert.Equal(2, Fit(bytes, named).Keys[0].Sample.EndCount);
    }

    [Fact]
    public void Options_override_what_the_titles_say()
    {
        var options = Weibull.Naming(LogRole.Time, "b").Naming(LogRole.Event, "3") with { Failure = ["2"], As = "cm_time", Unit = "min" };

        var log = Fit(Nist("time,B,code", "1,{0},2", "2,{0},1"), options);

        AssertIsNist(log);
        Assert.Equal((ModelKeys.CmTime, Unit.Minutes), (log.Keys[0].Key, log.Unit));
    }

    [Theory]
    [InlineData("repair time\n90 min\n2 h\n1 day", new[] { 90.0, 120, 1440 }, "cm_time")]
    [InlineData("downtime\n1:30\n36:15:00", new[] { 1.5, 36.25 }, "cm_time")]
    [InlineData("Actual repair time (mm:ss)\n1:30\n36:15", new[] { 1.5, 36.25 }, "cm_time")]
    [InlineData("Hours since repair\n7\n9", new[] { 7.0, 9 }, "life")]
    [InlineData("Laufzeit (Std.)\n7\n1 d", new[] { 7.0, 24 }, "life")]
    [InlineData("unit,start,end,hours,reason\na,2025-01-01,2025-02-01,7,CM\nb,2025-01-01,2025-03-01,9,CM\nc,2025-01-01,2025-04-01,9,PM",
        new[] { 7.0, 9 }, "life")]
    [InlineData("12,5\n1.234\n7", new[] { 7, 12.5, 1234 }, "life")]
    [InlineData("time,event\n\"1,234\",1\n2.5,1", new[] { 2.5, 1234 }, "life")]
    [InlineData("time,event\n1.234,1\n2,1", new[] { 1.234, 2 }, "life")]
    public void Times_are_read_by_their_units_and_by_the_other_numbers(string text, double[] times, string key)
    {
        var fit = Fit(text).Keys[0];

        Assert.Equal(times, fit.Sample.Ends.Keys.Order());
        Assert.Equal(key, fit.Key.Name);
    }

    [Theory]
    [InlineData("time;event\n1,234;1\n7;1", 2, "--decimal point or --decimal comma")]
    [InlineData("time;event\n7;1\n1.234;1", 3, "--decimal point or --decimal comma")]
    [InlineData("time,event\n7,1\n12,5,1", 3, "decimal comma")]
    [InlineData("time,event\n7,1\n8,1\n9,maybe", 4, "--failure")]
    [InlineData("time,status\n7,1\n8,2\n9,2", 3, "--failure")]
    [InlineData("time,event\n7,1\n8,0\n9,", 4, "event is empty")]
    [InlineData("time,event\n7,1\n8,1\nn/a,0", 4, "must be a number")]
    [InlineData("time,flag\n7,1\n8,0\n9,1", 1, "--event none")]
    [InlineData("time,status\n7,\n8,\n9,", 1, "--event none")]
    [InlineData("machine,start,end,type\nA,45000.5,45001,PM\nA,45020,45022,CM", 1, "--unit days")]
    [InlineData("time,Not failed\n7,0\n8,0\n9,1", 1, "or --censored")]
    [InlineData("time,censoring status\n7,0\n8,0\n9,1", 1, "or --censored")]
    [InlineData("id,removed,reason\n1,2021-03-04,failure\n2,2022-03-04,failure", 1, "name one with --time")]
    [InlineData("time,event,censored\n7,1,1\n8,0,0", 1, "disagree")]
    [InlineData("age,duration,event\n7,1,1\n8,2,1", 1, "choose one with --time")]
    [InlineData("start,stop,event\n0,7,1\n2,8,0\n1,9,1", 1, "name one with --time")]
    [InlineData("7,1,0\n8,0,0\n9,1,0", 1, "name one with --time")]
    [InlineData("time\n7\n8 h", 3, "only some times have a unit")]
    [InlineData("time,failure mode\n5,seal\n7,shaft\n9,\n11,seal", 1, "--event none")]
    [InlineData("time,mode\n5,seal\n7,shaft\n9,suspended\n11,seal", 1, "--event none")]
    [InlineData("asset,date,type,hours\nA,2025-01-02,PM,2\nA,2025-02-02,CM,5\nA,2025-03-20,CM,8", 1, "name 'date' with --start")]
    [InlineData("time,event,start\n5,1,1\n7,1,0\n9,0,2", 1, "--entry start")]
    [InlineData("machine,run hours\nA,100\nA,250\nB,70\nA,420\nB,190\nB,300\nA,510", 1, "--cumulative")]
    [InlineData("Life (1000 hours)\n7\n8", 1, "scales its numbers")]
    [InlineData("unit,start,end,event\na,2025-01-01,2025-02-01,F\nb,2025-01-01,2025-03-01,F\nc,2025-01-01,2025-04-01,ok", 1, "whole life")]
    [InlineData("time,event\n", 1, "no rows")]
    public void What_could_be_misread_is_refused_with_the_option_that_settles_it(string text, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Fit(text));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("comma", 1.234)]
    [InlineData("point", 1234)]
    public void The_decimal_option_settles_an_ambiguous_number(string mark, double time) =>
        Assert.Contains(
            time, Fit("time;event\n1,234;1\n7;1", Weibull with { DecimalMark = mark }).Keys[0].Sample.Ends.Keys);

    private static void AssertIsNist(LogFit log)
    {
        Assert.Equal(NistFailures.Select(time => KeyValuePair.Create((double)time, 1.0)), log.Keys[0].Sample.Ends);
        Assert.Equal([KeyValuePair.Create(500.0, 10.0)], log.Keys[0].Sample.CutShort);
    }
}
