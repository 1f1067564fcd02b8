using PmProd.Model;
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
        Assert.Contains("line 22 of log looks like a total and was left out", log.Warnings);
    }

    [Fact]
    public void A_column_that_may_be_the_entry_age_is_pointed_out() =>
        Assert.Contains(Fit("time,event,start\n5,1,1\n7,1,0\n9,0,2").Warnings, warning => warning.Contains("--entry"));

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
            time, Fit("time;event\n1,234;1\n7;1", Weibull with { Table = Weibull.Table with { Decimal = mark } }).Keys[0].Sample.Ends.Keys);

    private static void AssertIsNist(LogFit log)
    {
        Assert.Equal(NistFailures.Select(time => KeyValuePair.Create((double)time, 1.0)), log.Keys[0].Sample.Ends);
        Assert.Equal([KeyValuePair.Create(500.0, 10.0)], log.Keys[0].Sample.CutShort);
    }
}
