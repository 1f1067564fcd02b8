using CsCheck;
using PmProd.Model;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Studies.Tests;

public sealed class GridTests
{
    [Theory]
    [InlineData("cost_ratio: {from: 0.8, to: 1.0, step: 0.1}", "0.8 0.9 1")]
    [InlineData("cost_ratio: {from: 0.1, to: 0.4, step: 0.1}", "0.1 0.2 0.3 0.4")]
    [InlineData("cost_ratio: {from: 0.4, to: 0.1, step: -0.1}", "0.4 0.3 0.2 0.1")]
    [InlineData("cost_ratio: {from: 0,1, to: 70%, count: 3}", "0.1 0.4 0.7")]
    [InlineData("hedging_point: {from: -0.3, to: 0.1, step: 0.1}", "-0.3 -0.2 -0.1 0 0.1")]
    [InlineData("cm_cost: {from: 1, to: 10, step: 4}", "1 5 9 10")]
    [InlineData("cm_cost: {from: 1, to: 1000, count: 4, spacing: Log}", "1 10 100 1000")]
    [InlineData("cm_cost: [1,2,3]", "1 2 3")]
    [InlineData("cm_cost: 7", "7")]
    [InlineData("life: {shape: [2, 3]}", "2 3")]
    [InlineData("discount:\n    - 0,9\n    - 0,95", "0.9 0.95")]
    public void An_axis_has_exactly_the_values_that_one_would_type(string axis, string values)
    {
        var study = StudyText.With($"sweep:\n  {axis}");

        Assert.Equal(values, string.Join(' ', study.Design.Values(0).Select(Phrase.Exact)));
        StudyText.AssertSurvivesStorage(study);
    }

    [Fact]
    public void Any_decimal_range_keeps_its_end_and_gains_no_digits() =>
        Gen.Select(Gen.Int[0, 5000], Gen.Int[1, 300], Gen.Int[1, 60]).Sample(
            (first, step, steps) =>
            {
                var expected = Enumerable.Range(0, steps + 1).Select(i => (first + (i * step)) / 1000m).ToList();
                var study = StudyText.With($"sweep: {{cm_cost: {{from: {expected[0]}, to: {expected[^1]}, step: {step / 1000m}}}}}");
                Assert.Equal(expected.Select(value => (double)value), study.Design.Values(0));
            },
            seed: "0N0XIzNsQ0O2", iter: 200, threads: 1);

    [Fact]
    public void The_last_key_changes_fastest_and_a_swept_ratio_replaces_the_cost()
    {
        var study = StudyText.With("""
            sweep:
              cm_time.max: [7, 8]
              cost_ratio: [0.1, 0.2]
              cm_time: [{type: uniform, min: 1, max: 6}, {type: uniform, min: 2, max: 6}]
            """);

        Assert.Equal([0.1, 0.1, 0.2, 0.2, 0.1, 0.1, 0.2, 0.2], study.Design.Values(1));
        Assert.Equal(["uniform(min=1, max=6)", "uniform(min=2, max=6)"], study.Design.Factors[2].Categories);
        Assert.Equal(
            Paper.Untruncated with { PmCost = null, CostRatio = 0.1, CmTime = Distribution.Uniform(2, 8) }, study.Design.MachineAt(5));
        StudyText.AssertSurvivesStorage(study);
    }

    [Fact]
    public void Every_kind_of_key_can_be_swept()
    {
        var study = StudyText.With("""
            sweep:
              inventory: [null, [-40, 80]]
              max_age: [none, 100]
              life.type: [gamma, weibull]
              pm_time.type: table
              pm_time.probabilities: [[0.5, 0.5], [1]]
            """);

        Assert.Equal(
            Paper.Untruncated with { Life = Distribution.Gamma(4, 5, 0.2), PmTime = Distribution.Table(0.5, 0.5) },
            study.Design.MachineAt(0));
        Assert.Equal(Paper.Example with { PmTime = Distribution.Table(1) }, study.Design.MachineAt(15));
        StudyText.AssertSurvivesStorage(study);
    }

    [Fact]
    public void An_impossible_combination_is_left_to_fail_as_a_row()
    {
        var design = StudyText.With("sweep: {capacity: [1, 2, 3], demand: [1, 2]}").Design;

        var reasons = Enumerable.Range(0, design.Count)
            .Select(scenario => Record.Exception(design.MachineAt(scenario).Validate)?.Message).ToList();

        Assert.Equal([false, false, true, false, true, true], reasons.Select(reason => reason is null));
        Assert.Equal("capacity is 2, but must be above demand (2); if unmet demand is lost, give lost_sale_cost", reasons[3]);
    }

    [Fact]
    public void A_required_key_that_only_the_sweep_gives_takes_its_first_value_in_the_model() =>
        Assert.Equal(Paper.Untruncated, StudyText.Replacing("discount", "", "sweep: {discount: [0.95, 0.9]}").Model);

    [Theory]
    [InlineData("discount: []", "discount has no values")]
    [InlineData("discount: [0.9, 1.1]", "discount is 1.1, but must be a number above 0, up to 1")]
    [InlineData("discount: [0,9, 0,95]", "decimal comma")]
    [InlineData("discount: [0,9,0,95]", "decimal comma")]
    [InlineData("discount: [0,9; 0,95]", "decimal comma")]
    [InlineData("life.shape: [1,5, 2,75]", "decimal comma")]
    [InlineData("cost_ratio: [0,05]", "decimal comma")]
    [InlineData("discount: [0.9, 90%]", "has the value 0.9 twice")]
    [InlineData("discount: {from: 0.9, to: 0.99}", "needs a step or a count")]
    [InlineData("discount: {from: 0.9, to: 0.99, step: 0}", "other than 0")]
    [InlineData("discount: {from: 0.9, to: 0.99, step: 0.01, count: 3}", "not both")]
    [InlineData("discount: {from: 0.9, to: 0.99, step: 1e-300}", "the limit is 10,000,000")]
    [InlineData("cm_cost: {from: 0, to: 9, count: 3, spacing: log}", "above 0")]
    [InlineData("max_age: {from: 10, to: 11, count: 3}", "max_age is 10.5, but must be a whole number")]
    [InlineData("life.sigma: [1, 2]", "life is weibull, which has no sigma")]
    [InlineData("{pm_cost: [1], cost_ratio: [1]}", "give only one")]
    public void A_bad_axis_is_refused_at_its_line(string axis, string cause)
    {
        var error = Assert.Throws<InputException>(() => StudyText.With($"sweep:\n  {axis}"));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(13, error.Line);
    }

    [Fact]
    public void Ten_axes_of_a_hundred_values_are_refused_with_their_count()
    {
        var keys = "demand capacity holding_cost backlog_cost cm_cost pm_cost life.shape life.scale pm_running_cost cm_running_cost".Split(
            ' ');

        var error = Assert.Throws<InputException>(
            () => StudyText.With("sweep:\n" + string.Concat(keys.Select(key => $"  {key}: {{from: 1, to: 100, step: 1}}\n"))));

        Assert.Contains("100,000,000,000,000,000,000 scenarios, but the limit is 10,000,000", error.Cause);
    }

    [Fact]
    public void A_grid_at_the_limit_derives_its_last_scenario()
    {
        var design = StudyText.With("sweep: {cm_cost: {from: 1, to: 10000, step: 1}, pm_cost: {from: 1, to: 1000, step: 1}}").Design;

        Assert.Equal(Paper.Untruncated with { CmCost = 10_000, PmCost = 1000 }, design.MachineAt(9_999_999));
    }
}
