using PmProd.Model;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;
using static PmProd.Studies.Tests.LogText;

namespace PmProd.Studies.Tests;

public sealed class FitTests
{
    [Fact]
    public void The_nist_handbooks_example_gives_its_published_fit()
    {
        var json = FitJson.Write(Fit(Nist("time,event", "{0},1", "{0},0")));

        Assert.Equal("weibull", (string?)json["type"]);
        Assert.Equal(1.7208, (double)json["shape"]!, 5e-5);
        Assert.Equal(606.53, (double)json["scale"]!, 5e-3);
        Assert.Equal(-75.135, (double)json["log_likelihood"]!, 5e-4);
    }

    [Fact]
    public void Five_failures_among_a_hundred_survivors_are_fitted_with_a_warning()
    {
        var log = Fit("time,event,count\n2,1,1\n4,1,1\n6,1,1\n8,1,1\n10,1,1\n12,0,100");

        Assert.Equal(1.2155, log.Keys[0].Fits[0].Distribution["shape"]!.Value, 5e-5);
        Assert.Equal(143.66, log.Keys[0].Fits[0].Distribution["scale"]!.Value, 5e-3);
        Assert.Contains("rests on only 5 failures", log.Warnings()[0]);
    }

    // From SciPy 1.10.1's distributions and Nelder-Mead search, with the upper ends from a numerical Hessian.
    [Theory]
    [InlineData("weibull", -213.87978, new[] { 2.2211076, 953.59387 }, new[] { 3.05194, 1126.808 })]
    [InlineData("lognormal", -212.88746, new[] { 774.24845, 0.5692738 }, new[] { 935.4507, 0.754836 })]
    [InlineData("gamma", -213.15865, new[] { 3.8516254, 224.44485 }, new[] { 6.492168, 407.0068 })]
    [InlineData("exponential", -222.33746, new[] { 1033.4142 }, new[] { 1496.706 })]
    public void Censored_and_truncated_lives_agree_with_scipy(string type, double logLikelihood, double[] values, double[] highs)
    {
        var fits = LogFit.Load(Repository.File("examples/bearing-lives.csv"), new LogOptions { Intervals = "wald" }, default).Keys[0].Fits;
        var fit = fits.Single(each => each.Distribution.Type.Name == type);

        Assert.Equal(fits.OrderBy(each => each.Aic), fits);
        Assert.Equal((2 * values.Length) - (2 * logLikelihood), fit.Aic, 1e-4);
        Assert.All(fit.Estimates.Zip(values, highs), each => Assert.Equal(1, each.First.Value / each.Second, 1e-5));
        Assert.All(fit.Estimates.Zip(values, highs), each => Assert.Equal(1, each.First.High / each.Third, 1e-4));
    }

    [Fact]
    public void Entry_ages_remove_the_bias_of_seeing_only_survivors()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 4000)
            .Select(_ => (Life: 80 * Math.Pow(-Math.Log(random.NextDouble()), 1 / 3.5), Entry: 90 * random.NextDouble()))
            .Where(row => row.Life > row.Entry)
            .Select(row => $"{Math.Min(row.Life, row.Entry + 20)},{row.Life < row.Entry + 20},{row.Entry}");
        var text = "time,event,entry\n" + string.Join('\n', rows);

        var (right, biased) =
            (Fit(text).Keys[0].Fits[0].Estimates[0], Fit(text, Weibull.Naming(LogRole.Entry, "none")).Keys[0].Fits[0].Estimates[0]);

        Assert.InRange(3.5, right.Low, right.High);
        Assert.True(biased.Low > 4);
    }

    [Fact]
    public void Intervals_cover_the_truth_as_often_as_they_claim_at_any_scale_and_shape()
    {
        var random = new Random(2);
        var covered = Enumerable.Range(0, 300).Count(_ =>
        {
            var (shape, scale, sample) =
                (Math.Exp((6 * random.NextDouble()) - 1.5), Math.Exp((24 * random.NextDouble()) - 8), new TimeSample());
            for (var i = 0; i < 100; i++)
            {
                var life = scale * Math.Pow(-Math.Log(random.NextDouble()), 1 / shape);
                sample.Add(Math.Min(life, scale), life < scale);
            }

            var fits = Family.All.Select(family => PlantData.Fitting.Fit.Of(family, sample, 1.96)).ToList();
            Assert.All(fits, Assert.NotNull);
            return fits[0]!.Estimates[0].Low < shape && shape < fits[0]!.Estimates[0].High;
        });

        // 95% of 300, give or take three standard deviations.
        Assert.InRange(covered, 274, 296);
    }

    [Fact]
    public void Kaplan_meier_counts_as_at_risk_only_those_under_observation()
    {
        var sample = new TimeSample();
        sample.Add(2, ended: true);
        sample.Add(2, ended: false);
        sample.Add(5, ended: true);
        sample.Add(9, ended: false);
        sample.Add(7, ended: true, entry: 2);

        var steps = KaplanMeier.Steps(sample, 1.96).ToList();

        Assert.Equal([(2, 0.75), (5, 0.5), (7, 0.25)], steps.Select(step => (step.Time, Math.Round(step.Survival, 12))));
        Assert.Equal((0.128, 0.961), (Math.Round(steps[0].Low, 3), Math.Round(steps[0].High, 3)));
    }

    [Theory]
    [InlineData("time,event\n5,0\n7,0", null, "no failures")]
    [InlineData("time,event\n5,1\n7,0", null, "only one failure")]
    [InlineData("time,event\n5,1\n5,1\n7,0", null, "all 2 failures are at the same time, 5")]
    [InlineData("time,event\n5,1\n\n0,1\n7,1", 4, "time is 0, but a time must be above 0")]
    [InlineData("time,event\n5,1\n-3,0\n7,1", 3, "time is -3")]
    [InlineData("time,event,entry\n5,1,0\n7,1,9", 3, "age at entry is 9")]
    public void Data_that_cannot_be_fitted_is_refused_with_its_cause(string text, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Fit(text, new LogOptions()));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void One_failure_is_enough_for_an_exponential() =>
        Assert.Equal(12, Fit("time,event\n5,1\n7,0", new LogOptions { Type = "Exponential" }).Keys[0].Fits[0].Estimates[0].Value, 1e-4);

    [Fact]
    public void A_gamma_is_printed_by_its_mean_which_is_shape_times_scale()
    {
        var log = LogFit.Load(Repository.File("examples/bearing-lives.csv"), new LogOptions { Type = "gamma" }, default);
        var json = FitJson.Write(log);
        var byScale = Distribution.Gamma((double)json["shape"]!, (double)json["scale"]!);

        Assert.Contains("life: {type: gamma, shape: 3.852, mean: 864.5 h}", (string?)json["study"]);
        Assert.Equal(byScale.LogSurvival()(700), log.Keys[0].Fits[0].Distribution.LogSurvival()(700), 1e-12);
    }

    [Theory]
    [InlineData("examples/press-log.csv", 225)]
    [InlineData("examples/bearing-lives.csv", 15)]
    public void The_printed_lines_make_a_study_that_can_be_solved(string path, int scenarios)
    {
        var lines = StudyLines.Of(LogFit.Load(Repository.File(path), new LogOptions(), default));
        var rest = Paper.Yaml.Split('\n')[1..].Where(line => line != "" && !lines.Contains(line.Split(':')[0] + ":"));

        var study = StudyFile.Parse(lines.Replace("model:", string.Join('\n', rest.Prepend("model:"))), "fitted");

        Assert.Equal(scenarios, study.Design.Count);
        Assert.All(Enumerable.Range(0, scenarios), scenario => Solver.CheckSize(study.Design.MachineAt(scenario)));
    }
}
