using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.PlantText;

namespace PmProd.Studies.Tests;

public sealed class PlantKeyTests
{
    private const string Table = "{transitions: [[0.9, 0.1, 0], [0, 0.8, 0.2]], operating_cost: [0, 2], capacity: [3, 2]}";
    private const string Reading = "{type: gamma, mean: 0.3, sd: 0.4, from: 1, fails_at: 8, levels: 14}";

    private static readonly string[] Changes =
    [
        "discount=0.999999", "demand=2", "demand.mean=2", "demand=normal(mean=2, sd=1)", "demand={type: gamma, mean: 2, sd: 1}",
        "demand={type: negative_binomial, mean: 2, sd: 3}", "demand={type: uniform, min: 0, max: 4}",
        "demand={type: table, values: [0, 5], probabilities: [0.7, 0.3]}", "lost_sale_cost=21", "max_stock=13", "wear=running",
        "wear=output", "pm_restores=0.5", "cm_restores=0", $"condition={Table}", $"condition={Reading}", "practice.pm_age=never",
        "practice.pm_age=9", "practice.hold=4", "calendar=[{periods: 5}, {periods: 2, capacity: 0, demand: 0}]",
        "calendar=[{}, {pm: false}]", "calendar=[{}, {pm_running_cost: 0}]", "calendar=[{}, {demand: {type: poisson, mean: 1}}]",
    ];

    public static TheoryData<string> Settings { get; } = [.. Changes];

    [Fact]
    public void A_file_means_what_the_same_machine_means_in_code()
    {
        var text = Replacing(ByPeriod, "life", $"condition: {Reading}") + """
              wear: running
              cm_restores: 50%
              practice: {pm_reading: 4.2, hold: 5}
              calendar: [{repeat: 2, of: [{periods: 3}, {pm: false, capacity: 2}]}]
            """;
        CalendarEntry[] week = [new() { Periods = 3 }, new() { AllowsPm = false, Capacity = 2 }];
        var machine = new Machine
        {
            RandomDemand = DemandDistribution.Poisson(1.5),
            Capacity = 3,
            HoldingCost = 1,
            LostSaleCost = 20,
            MaxStock = 12,
            CmCost = 100,
            PmCost = 30,
            Condition = Condition.Gamma(0.3, 0.4, failsAt: 8, levels: 14, from: 1),
            PmTime = Distribution.Fixed(1),
            CmTime = Distribution.Uniform(1, 4),
            Wear = WearBy.Running,
            CmRestores = 0.5,
            Practice = new Practice { PmReading = 4.2, Hold = 5 },
            Calendar = [.. week, .. week],
        };

        Assert.Equal(machine, Parse(text).Model);
        Assert.Equal((1, 0, 7), (machine.Canonical().Discount, machine.Canonical().MaxBacklog, machine.Canonical().Practice!.PmAge));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_key_can_be_set_swept_sampled_listed_and_stored(string set)
    {
        var machine = With(ByPeriod, set);
        var key = set[..set.IndexOf('=')];
        var value = $"\"{set[(key.Length + 1)..]}\"";
        string[] designs =
        [
            $"sweep: {{{key}: [{value}]}}", $"sample: {{method: lhs, count: 2, ranges: {{{key}: [{value}]}}}}",
            $"scenarios: [{{{key}: {value}}}]", $"scenarios: |\n  label,{key}\n  A,{value}\n",
        ];

        foreach (var study in designs.Select(design => Parse(ByPeriod + design)))
        {
            Assert.Equal(machine, study.Design.MachineAt(0));
            StudyText.AssertSurvivesStorage(study);
        }

        Assert.Equal(machine, MachineFormat.Read(MachineFormat.Write(machine)));
        Assert.Equal(machine.Canonical(), MachineFormat.Read(MachineFormat.Write(machine.Canonical())).Canonical());
    }

    [Fact]
    public void Machines_that_differ_in_any_key_are_stored_apart() => Assert.Distinct(
        Changes.Append("capacity=3").Select(set => Convert.ToHexString(MachineFormat.Write(With(ByPeriod, set).Canonical()))));

    [Theory]
    [InlineData("life", "condition: {transitions: [[0.9, 0.1, 0], [0, 0.8, 0.1]]}", 9, "row 2 (level 1) of condition.transitions add up")]
    [InlineData("life", "condition: {transitions: [[0.9, 0.1], [0, 1]]}", 9, "one for each of the 2 levels, and last of failure")]
    [InlineData("life", "condition: {transitions: [[0.9, 0.1]], operating_cost: [1, 2]}", 9, "needs one for each level")]
    [InlineData("life", "condition: {mean: 1, sd: 1, from: 9, fails_at: 2}", 9, "for a reading that falls")]
    [InlineData("life", "condition: {mean: 1, sd: 1, fails_at: 2, levels: 1001}", 9, "up to 1000")]
    [InlineData("life", $"wear: output\n  condition: {Table}", 9, "use wear: running")]
    [InlineData("life", "life: {type: fixed, value: 9}\n  wear: output", 9, "under wear: output it must be weibull")]
    [InlineData("pm_cost", $"pm_cost: 30\n  condition: {Table}", 10, "give only one")]
    [InlineData("max_stock", "wear: runing", 6, "did you mean running?")]
    [InlineData("max_stock", "inventory: [-5, 5]", 6, "inventory does not go with lost_sale_cost")]
    [InlineData("max_stock", "max_backlog: 4", 1, "backlog_cost is missing")]
    [InlineData("max_stock", "cm_restores: 1.5", 6, "up to 1")]
    [InlineData("max_stock", "practice: {pm_reading: 3}", 6, "needs a condition of type gamma")]
    [InlineData("max_stock", "practice: {pm_age: 500 units}", 6, "only under wear: output")]
    [InlineData("max_stock", "calendar: [{capacity: 0}, {periods: 2, capacity: 0}]", 6, "nothing can be made")]
    [InlineData("max_stock", "calendar: [{for: 8 h}]", 6, "needs the length of a period")]
    [InlineData("max_stock", "calendar: [{periods: 10001}]", 6, "past the limit of 10,000")]
    [InlineData("max_stock", "calendar: [{repeat: 9999, of: [{repeat: 9999, of: [{}]}]}]", 6, "past the limit of 10,000")]
    [InlineData("demand", "demand: {mean: 2}", 2, "needs a type")]
    [InlineData("demand", "demand: {type: negative_binomial, mean: 4, sd: 1}", 2, "use poisson")]
    [InlineData("demand", "demand: {type: table, values: [1, 2], probabilities: [1]}", 2, "give one for each value")]
    [InlineData("demand", "demand: {type: gamma, mean: 2, sd: 1e6}", 2, "past the limit of 100,000")]
    public void A_fault_is_named_with_its_line_cause_and_remedy(string key, string line, int number, string cause)
    {
        var error = Assert.Throws<InputException>(() => Parse(Replacing(ByPeriod, key, line)));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(number, error.Line);
    }

    [Theory]
    [InlineData("demand=1.5", "split between the two nearest")]
    [InlineData("period=2 h;discount=0.95", "over 50% interest")]
    [InlineData("period=1 day;pm_time=lognormal(median=4 h, sigma=0.2)", "mean PM time (pm_time) several times too long")]
    [InlineData("period=1 h;pm_time=exponential(mean=8 h)", "mean PM time (pm_time) over 5% too long")]
    public void A_trap_gets_a_warning(string sets, string warning) =>
        Assert.Contains(warning, Assert.Single(MachineCautions.About(With(ByPeriod, sets.Split(';')))));

    [Fact]
    public void A_normal_demand_that_has_to_be_replaced_gets_a_warning() =>
        Assert.Contains("A gamma with the same mean", Assert.Single(MachineCautions.About(With(InRates, "demand.sd=9000"))));

    [Fact]
    public void A_sound_description_gets_no_warning()
    {
        Assert.Empty(MachineCautions.About(With(ByPeriod, "period=1 h", "interest_rate=8%", "pm_time=exponential(mean=12 h)")));
        Assert.Empty(MachineCautions.About(With(InRates)));
    }
}
