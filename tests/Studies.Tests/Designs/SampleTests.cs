using PmProd.Model.Parameters;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Tests;

public sealed class SampleTests
{
    private const string UnitCube = "cm_cost: {from: 0, to: 1}, pm_cost: {from: 0, to: 1}, pm_running_cost: {from: 0, to: 1}";

    // From scipy.stats.qmc.Sobol 1.10.1 without scrambling, times 4,096.
    [Theory]
    [InlineData(540, new[] { 900, 396, 2124, 3684, 2140, 1828, 3260 })]
    [InlineData(2048, new[] { 1, 3855, 1369, 1601, 925, 1215, 3657 })]
    public void The_sobol_sequence_is_the_published_one(int index, int[] expected)
    {
        int[] dimensions = [0, 1, 2, 7, 20, 60, 111];

        Assert.Equal(expected, dimensions.Select(dimension => (int)(new SobolSequence(dimension)[index] * 4096)));
    }

    [Fact]
    public void There_are_dimensions_enough_to_sample_every_key() => Assert.InRange(2 * ModelKeys.All.Count, 0, SobolSequence.Dimensions);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(17)]
    [InlineData(1024)]
    [InlineData(5000)]
    public void A_latin_hypercube_uses_each_part_of_each_range_once(int count)
    {
        var design = Sample("lhs", count, UnitCube).Design;

        Assert.All(
            Enumerable.Range(0, 3),
            factor => Assert.Equal(Enumerable.Range(0, count), design.Values(factor).Select(x => (int)(x * count)).Order()));
    }

    [Fact]
    public void A_latin_hypercubes_inputs_are_unrelated_to_each_other_and_to_the_order()
    {
        var design = Sample("lhs", 10_000, UnitCube).Design;
        double[][] columns =
            [design.Values(0), design.Values(1), design.Values(2), [.. Enumerable.Range(0, design.Count).Select(i => (double)i)]];

        // Four standard errors.
        Assert.All(
            columns.SelectMany(
                (first, i) => columns.Skip(i + 1).Select(second => MathNet.Numerics.Statistics.Correlation.Pearson(first, second))),
            correlation => Assert.InRange(correlation, -0.04, 0.04));
    }

    [Fact]
    public void Saltelli_rows_are_A_then_each_input_from_B_then_B()
    {
        var design = Sample("sobol", 64, UnitCube).Design;
        Assert.Equal((DesignKind.Saltelli, 64 * 5), (design.Kind, design.Count));

        foreach (var factor in Enumerable.Range(0, 3))
        {
            var samples = design.Values(factor).Chunk(5).ToList();
            Assert.All(
                samples,
                rows => Assert.Equal(Enumerable.Range(0, 5).Select(row => row == factor + 1 || row == 4 ? rows[4] : rows[0]), rows));
            Assert.All(samples, rows => Assert.NotEqual(rows[0], rows[4]));
            Assert.Equal(Enumerable.Range(0, 64), samples.Select(rows => (int)(rows[0] * 64)).Order());
            Assert.Equal(Enumerable.Range(0, 64), samples.Select(rows => (int)(rows[4] * 64)).Order());
        }
    }

    // Stored studies derive their scenarios again on every read, so these values may never change.
    [Theory]
    [InlineData("lhs", 0.987506129989, 2.33059744189)]
    [InlineData("sobol", 0.92626373363, 6.53983413059)]
    public void A_seed_gives_the_same_scenarios_for_ever_and_another_seed_others(string method, double linear, double log)
    {
        const string Ranges = "discount: {from: 0.9, to: 0.99}, cm_cost: {from: 1, to: 1000, spacing: log}";
        var study = Sample(method, 100, Ranges);

        Assert.Equal((linear, log), (study.Design.Value(77, 0), study.Design.Value(77, 1)));
        Assert.NotEqual(study.Design.Values(0), Sample(method, 100, Ranges, seed: 2).Design.Values(0));
        StudyText.AssertSurvivesStorage(study);
    }

    [Fact]
    public void Whole_numbers_lots_choices_and_log_spacing_are_respected()
    {
        var study = Sample("lhs", 600, """
            cm_time.max: {from: 2, to: 7}, capacity: {from: 1.2, to: 4}, lot: [0.5, 0.2], cm_cost: {from: 1, to: 1000, spacing: log},
              pm_time: [{type: fixed, value: 1}, {type: fixed, value: 2}, {type: fixed, value: 3}]
            """);
        var design = study.Design;

        Assert.Equal(
            Enumerable.Range(2, 6).Select(max => KeyValuePair.Create((double)max, 100)), design.Values(0).Order().CountBy(max => max));
        Assert.Equal([2, 3, 4], design.Values(1).Distinct().Order());
        Assert.Equal(200, design.Values(3).Count(cost => cost < 10));
        Assert.All(design.Values(4).CountBy(level => level), level => Assert.Equal(200, level.Value));
        Assert.All(Enumerable.Range(0, design.Count), scenario => Assert.Null(Record.Exception(design.MachineAt(scenario).Validate)));
        Assert.Contains("either 0.5 or 0.2", Assert.Single(study.Notes));
        StudyText.AssertSurvivesStorage(study);
    }

    [Fact]
    public void A_time_in_hours_is_drawn_in_whole_periods()
    {
        var study = StudyText.Replacing(
            "cm_time", "cm_time: {type: fixed, value: 16 h}\n  period: 8 h",
            "sample: {method: lhs, count: 30, ranges: {cm_time.value: {from: 5, to: 30}}}");

        Assert.Equal(Unit.Hours, study.Design.Factors[0].Unit);
        Assert.Equal([8, 16, 24], study.Design.Values(0).Distinct().Order());
    }

    [Theory]
    [InlineData("sample: {method: sobel, count: 8, ranges: {demand: [1]}}", "did you mean sobol?")]
    [InlineData("sample: {method: lhs, ranges: {demand: [1]}}", "needs count")]
    [InlineData("sample: {method: lhs, count: 8, ranges: {}}", "at least one")]
    [InlineData("sample: {method: sobol, count: 4e6, ranges: {demand: [1]}}", "12,000,000 scenarios")]
    [InlineData("sample: {method: lhs, count: 1e30, ranges: {demand: [1]}}", "the limit is 10,000,000")]
    [InlineData("sample: {method: lhs, count: 8, ranges: {demand: {from: 1.2, to: 1.8}}}", "holds none")]
    [InlineData("sample: {method: lhs, count: 8, ranges: {lot: {from: 1, to: 2}}}", "list its values")]
    [InlineData("sweep: {demand: [1]}\nsample: {count: 1}", "one design")]
    public void A_bad_sample_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => StudyText.With(text)).Cause);

    private static Study Sample(string method, int count, string ranges, int seed = 1) =>
        StudyText.With($"sample: {{method: {method}, count: {count}, seed: {seed}, ranges: {{{ranges}}}}}");
}
