using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

public sealed class TimeUnitTests
{
    private const string InHours = """
        model:
          period: 8 h
          interest_rate: 8%
          demand: 1
          capacity: 3
          holding_cost: 1
          backlog_cost: 10
          cm_cost: 100
          pm_cost: 50
          life: {type: weibull, shape: 4, scale: 200 hours}
          pm_time: {type: uniform, min: 8h, max: 1 day}
          cm_time: {type: uniform, min: 1, max: 6}
          max_age: 4 weeks

        """;

    [Fact]
    public void Times_and_interest_become_periods_and_a_discount()
    {
        var canonical = Parse(InHours).Model.Canonical();

        Assert.Equal(1 / 1.08, Math.Pow(canonical.Discount!.Value, 3 * 365), 1e-11);
        var inPeriods = Paper.Untruncated with { Discount = canonical.Discount, Life = Distribution.Weibull(4, 25), MaxAge = 84 };
        Assert.Equal(inPeriods.WithPeriod(8, TimeUnit.Hours).Canonical(), canonical);
    }

    [Fact]
    public void A_period_alone_adds_only_its_hours_to_the_canonical_machine() =>
        Assert.Equal(Paper.Untruncated.Canonical().WithPeriod(24, TimeUnit.Hours), StudyText.With("  period: 1 day").Model.Canonical());

    [Fact]
    public void Times_keep_their_length_when_the_period_is_swept()
    {
        var study = Parse(InHours + "sweep: {period: [240 min, 8 h]}");

        Assert.Equal(
            [Distribution.Weibull(4, 50), Distribution.Weibull(4, 25)],
            Enumerable.Range(0, 2).Select(i => study.Design.MachineAt(i).Canonical().Life));
        Assert.Equal("21 periods", Phrase.Quantity(study.Units, 21, Unit.Periods));
        StudyText.AssertSurvivesStorage(study);
    }

    [Theory]
    [InlineData("life.scale: [160, 240]")]
    [InlineData("life.scale: [160 h, 10 days]")]
    [InlineData("life.scale: {from: 160 h, to: 10 d, step: 80}")]
    public void Swept_times_share_one_unit_and_a_bare_number_has_the_models(string axis)
    {
        var study = Parse(InHours + $"sweep: {{{axis}}}");

        Assert.Equal(Unit.Hours, study.Design.Factors[0].Unit);
        Assert.Equal([160, 240], study.Design.Values(0));
        Assert.Equal(Distribution.Weibull(4, 30), study.Design.MachineAt(1).Canonical().Life);
        StudyText.AssertSurvivesStorage(study);
    }

    [Theory]
    [InlineData("period: 8 h", "period: 8", "needs a unit of time")]
    [InlineData("period: 8 h", "", "needs the length of a period")]
    [InlineData("8%", "8", "write 8%")]
    [InlineData("8%", "8%\n  discount: 0.9", "give only one")]
    [InlineData("max: 1 day", "max: 20 h", "2.5 periods of 8 h, but must be a whole number of periods")]
    [InlineData("max: 1 day", "max: 24", "pm_time.max has no unit")]
    [InlineData("200 hours", "200 hours, step: 0.2", "leave the step out")]
    [InlineData("200 hours", "200 m", "must be a number above 0")]
    [InlineData("4 weeks", "4 weeks\nsweep: {cm_time.max: [6, 2 days]}", "give each one its unit")]
    public void A_time_that_could_be_misread_is_refused(string old, string changed, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(InHours.Replace(old, changed))).Cause);

    [Theory]
    [InlineData("8 h", "168 hours", "periods of 8 hours", "per 8 hours")]
    [InlineData("1 day", "21 days", "days", "per day")]
    public void Results_speak_in_the_periods_unit(string period, string age, string axis, string rate)
    {
        var machine = StudyText.With($"  period: {period}").Model;

        Assert.Equal(
            (age, axis, rate),
            (Phrase.Quantity(machine, 21, Unit.Periods), Phrase.UnitName(machine, Unit.Periods), Phrase.UnitName(machine, Unit.PerPeriod)));
    }

    private static Study Parse(string text) => StudyFile.Parse(text, "study.yaml");
}
