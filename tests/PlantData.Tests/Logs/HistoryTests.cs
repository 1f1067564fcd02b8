using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;
using static PmProd.Studies.Tests.MadeUp;

namespace PmProd.Studies.Tests;

public sealed class HistoryTests
{
    [Fact]
    public void Running_totals_give_back_the_life_and_both_shares()
    {
        var json = FitJson.Write(
            Fit(RunningTotals(Histories(new Random(1), 150, 8, cm: 0.4, pm: 0.85)), new LogOptions { Restores = "auto" }));

        Assert.Equal(2.5, (double)json["shape"]!, 0.3);
        Assert.Equal(1000, (double)json["scale"]!, 60.0);
        Assert.Equal(0.4, (double)json["cm_restores"]!, 0.1);
        Assert.Equal(0.85, (double)json["pm_restores"]!, 0.1);
    }

    [Fact]
    public void Gaps_in_the_order_of_the_file_are_the_same_history()
    {
        var lives = Histories(new Random(2), 12, 8, cm: 0.4, pm: 0.85);
        var gaps = Log(
            "engine,hours,event", lives.Select(life => $"{life.Machine},{life.Time},{(life.Ending == Ending.Pm ? "PM" : "failure")}"));
        double Height(string text) => Fit(text, Typed("--restores auto --intervals wald")).Keys[0].Fits[0].LogLikelihood;

        Assert.Equal(Height(RunningTotals(lives)), Height(gaps), 1e-6);
    }

    // Minimal repair of one machine is the power-law process, whose estimates have a closed form (Crow, 1974).
    [Fact]
    public void A_share_of_nothing_gives_the_power_law_process()
    {
        double[] times = [310, 720, 905, 1180, 1290, 1460, 1535, 1650];
        var shape = times.Length / times.Sum(time => Math.Log(times[^1] / time));

        var log = Fit(Log("hours", times.Select(Phrase.Exact)), Typed("--cumulative --restores 0"));

        Assert.Equal(shape, log.ShapeAndScale().Shape, 1e-4);
        Assert.Equal(times[^1] / Math.Pow(times.Length, 1 / shape), log.ShapeAndScale().Scale, 0.05);
    }

    [Theory]
    [InlineData(0.4, 0.8)]
    [InlineData(0.05, 0.97)]
    public void Intervals_of_imperfect_repair_cover_as_often_as_they_claim(double cm, double pm)
    {
        var random = new Random(3);
        var fits = Enumerable.Range(0, 25)
            .Select(_ => ImperfectRepair.Of(Family.Weibull, Histories(random, 15, 6, cm, pm), (null, null), 1.96, null, default)!).ToList();

        // Each against its own truth, so that the four count together.
        double[] truths = [2.5, 1000, cm, pm];
        AssertCovers(0, [.. fits.SelectMany(fit => fit.Estimates.Concat(fit.Restores).Zip(
            truths, (each, truth) => each with { Low = each.Low - truth, High = each.High - truth }))]);
    }

    [Theory]
    [InlineData(0, 0, "There is a trend")]
    [InlineData(0, 1, "--restores auto")]
    public void A_log_that_contradicts_as_good_as_new_gets_a_warning_and_no_verdict_on_pm(double cm, double pm, string words)
    {
        var log = Fit(RunningTotals(Histories(new Random(4), 12, 12, cm, pm)), Typed("--cumulative"));

        Assert.Contains(log.Warnings(), warning => warning.Contains("as good as new") && warning.Contains(words));
        Assert.DoesNotContain("unlikely to pay", new FitWording(log).Summary(log.Keys[0]));
    }

    [Fact]
    public void Machines_that_are_renewed_seldom_get_that_warning()
    {
        var random = new Random(5);

        Assert.InRange(Enumerable.Range(0, 60).Count(_ => RenewalTest.Of(Histories(random, 4, 12, 1, 1), default)!.IsContradicted), 0, 4);
    }

    [Fact]
    public void Machines_that_differ_get_a_fit_each_and_alike_ones_do_not()
    {
        var unlike = Fit(Log(Stops(new Random(6), machines: 3, days: 700, scale: machine => machine == 2 ? 250 : 500)));
        var scales = unlike.Groups!.Groups.Select(group => group.Fit!.Estimates[1]).ToList();

        Assert.All(scales.Zip([500, 250, 500]), each => Assert.InRange(each.Second, each.First.Low, each.First.High));
        Assert.Contains(unlike.Warnings(), warning => warning.Contains("differ by 'machine'"));
        Assert.InRange(
            Enumerable.Range(0, 30).Count(seed => Fit(Log(Stops(new Random(seed), machines: 4, days: 250))).Groups is not null), 0, 2);
    }

    [Fact]
    public void The_practice_is_the_age_that_the_pms_keep_to()
    {
        var stops = Stops(new Random(7), machines: 3, days: 500);

        Assert.Equal(600, Fit(Log(stops)).Practice!.PmAt!.Value, 1e-6);
        Assert.Contains("practice: {pm_age: never}", StudyLines.Of(Fit(Log(stops.Select(stop => stop with { Failed = true })))));
    }

    // The ends are where SciPy's profile of the likelihood has fallen by half the chi-squared quantile.
    [Fact]
    public void Few_failures_get_likelihood_ratio_intervals()
    {
        var estimates = Fit(Nist("time,event", "{0},1", "{0},0")).Keys[0].Fits[0].Estimates;

        Assert.Equal(
            [0.90565, 2.8857, 437.56, 1118.9],
            estimates.SelectMany(each => new[] { each.Low, each.High }).Select(end => Digits.Round(end, 5)));
    }

    [Fact]
    public void Those_intervals_cover_as_often_as_they_claim_where_most_lives_are_censored()
    {
        var random = new Random(8);
        var scales = Enumerable.Range(0, 150).Select(_ =>
        {
            var lives = Enumerable.Range(0, 100).Select(_ => MathNet.Numerics.Distributions.Weibull.Sample(random, 2, 1000));
            var sample = TimeSample.Of(
                lives.Select(life => new LoggedTime(0, "", Math.Min(life, 320), life < 320 ? Ending.Ended : Ending.CutShort)));
            return PlantData.Fitting.Fit.Of(Family.Weibull, sample, 1.96)!.Estimates[1];
        });

        AssertCovers(1000, [.. scales]);
    }

    [Fact]
    public void Fits_that_are_about_as_good_but_advise_differently_are_both_swept()
    {
        var log = LogFit.Load(Repository.File("examples/bearing-lives.csv"), new LogOptions(), default);

        Assert.Contains(log.Warnings(), warning => warning.Contains("different PM advice") && warning.Contains("hazard falls"));
        Assert.Contains("- {type: lognormal", StudyLines.Of(log));
        Assert.Contains("- {type: weibull", StudyLines.Of(log));
    }

    [Fact]
    public void Turnbulls_curve_shares_out_a_failure_that_either_of_two_intervals_may_hold()
    {
        var sample = Fit("lower,upper,count\n0,1,1\n1,2,3\n0,2,4\n2,,8").Keys[0].Sample;

        Assert.Equal([0.875, 0.5], KaplanMeier.Steps(sample, 1.96).Select(step => Math.Round(step.Survival, 6)));
    }
}
