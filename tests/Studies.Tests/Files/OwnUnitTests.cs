using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.PlantText;

namespace PmProd.Studies.Tests;

public sealed class OwnUnitTests
{
    [Fact]
    public void A_rate_scales_with_the_period_and_a_deviation_with_its_root()
    {
        string[] sets = ["period=6 h", "lot=600", "pm_time.value=6 h", "cm_running_cost=2000/8 h", "practice.pm_age=100 h"];
        var machine = With(InRates, sets).Canonical();

        Assert.Equal(DemandDistribution.Normal(5400, 1000), machine.RandomDemand);
        Assert.Equal((7200, 1500, 17), (machine.Capacity, machine.CmRunningCost, machine.Practice!.PmAge));
        Assert.Equal(4 * 6 / 8760.0, machine.HoldingCost!.Value, 1e-15);
    }

    [Theory]
    [InlineData("20/min")]
    [InlineData("1200 / hour")]
    [InlineData("28800 units per day")]
    [InlineData("9600/8 h")]
    [InlineData("1,200.0/h")]
    public void Spellings_of_a_rate_agree(string capacity) =>
        Assert.Equal(2400, With(InRates, "period=2 h", $"capacity={capacity}").Canonical().Capacity);

    [Fact]
    public void Under_wear_by_output_ages_count_lots()
    {
        var machine = With(InRates, "wear=output", "life.mean=200000 units", "practice.pm_age=50000 units", "lot=400").Canonical();

        Assert.Equal((125, 500), (machine.Practice!.PmAge, Durations.Mean(machine.Life!)));
    }

    [Fact]
    public void Code_takes_the_same_units_as_a_file()
    {
        var machine = new Machine
        {
            RandomDemand = DemandDistribution.Normal(900, 2000),
            Capacity = 1200,
            HoldingCost = 4,
            LostSaleCost = 1.5,
            MaxStock = 24000,
            CmCost = 5000,
            PmCost = 1200,
            Life = Distribution.Weibull(2.5, 270),
            PmTime = Distribution.Fixed(4),
            CmTime = Distribution.Lognormal(8, 0.4),
        };

        var inUnits = machine.In(TimeUnit.Years, "holding_cost").In(TimeUnit.Days, "demand.sd").In(TimeUnit.Hours);

        Assert.Equal(With(InRates, "life.scale=270 h").Canonical() with { Source = null }, inUnits.Canonical() with { Source = null });
    }

    [Fact]
    public void An_automatic_period_keeps_the_mean_of_every_duration()
    {
        var random = new Random(1);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        for (var trial = 0; trial < 30; trial++)
        {
            var pm = Between(0.3, 30);
            var repair = Between(0.5, 60);
            var life = Between(40, 3000);
            var shape = Between(0.7, 5);
            var machine = new Machine
            {
                Demand = 7,
                Capacity = 11,
                HoldingCost = 0.01,
                LostSaleCost = 3,
                CmCost = 900,
                PmCost = 200,
                Life = Distribution.Gamma(shape, life / shape),
                PmTime = Distribution.Exponential(pm),
                CmTime = Distribution.Gamma(shape, repair / shape),
            }.In(TimeUnit.Hours).Canonical();

            Assert.Equal(1, MeanHours(machine.PmTime!, machine) / pm, 1e-3);
            Assert.Equal(1, MeanHours(machine.CmTime!, machine) / repair, 1e-3);
            Assert.Equal(1, MeanHours(machine.Life!, machine) / life, 1e-3);
        }
    }

    [Theory]
    [InlineData(500)]
    [InlineData(2400)]
    [InlineData(20_000)]
    public void An_automatic_grid_keeps_the_mean_and_spread_of_a_normal_demand(double daySd)
    {
        var machine = With(InRates, $"demand.sd={daySd}", "period=auto 1 h", "lot=auto 100").Canonical();

        var chances = machine.RandomDemand!.InLots(100);

        Assert.Equal(900, chances.Select((chance, lots) => chance * 100 * lots).Sum(), 1e-3);
        Assert.Equal(1, chances.Select((chance, lots) => chance * Math.Pow((100 * lots) - 900, 2)).Sum() * 24 / (daySd * daySd), 0.01);
    }

    [Fact]
    public void A_study_has_one_period_which_suits_its_shortest_stop()
    {
        var study = Parse(InRates + "sweep: {pm_time.value: [45 min, 4 h], capacity: [1200/h, 1350/h]}");

        var periods = Enumerable.Range(0, 4).Select(scenario => study.Design.MachineAt(scenario).Canonical().PeriodHours);

        Assert.InRange(Assert.Single(periods.Distinct())!.Value, 0.1, 0.75);
        StudyText.AssertSurvivesStorage(study);
    }

    [Fact]
    public void An_automatic_period_divides_the_calendar()
    {
        var machine = With(InRates, "calendar=[{for: 7.5 h}, {for: 16.5 h, capacity: 0, demand: 0}]").Canonical();

        Assert.Equal([7.5, 16.5], machine.Calendar!.Select(entry => entry.Periods * machine.PeriodHours));
    }

    [Fact]
    public void A_machine_on_its_grid_stays_there_when_it_is_stored()
    {
        var canonical = With(InRates, "condition={mean: 0.02/h, sd: 0.1/h, fails_at: 6}", "practice.pm_reading=4").Canonical();

        Assert.Equal(canonical, MachineFormat.Read(MachineFormat.Write(canonical)).Canonical());
    }

    [Theory]
    [InlineData("holding_cost", "holding_cost: 0.001", "give it as a rate, as in 0.001/h")]
    [InlineData("pm_time", "pm_time: {type: fixed, value: 4}", "give its times a unit")]
    [InlineData("max_stock", "discount: 0.95", "give a yearly interest_rate")]
    [InlineData("max_stock", "max_stock: 500/h", "takes no unit")]
    [InlineData("capacity", "capacity: 1200 h", "write a rate with a slash")]
    [InlineData("capacity", "capacity: 1200/shift", "as in 40/h or 300/8 h")]
    public void What_has_no_meaning_on_an_automatic_grid_is_refused(string key, string line, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InputException>(() => Parse(Replacing(InRates, key, line))).Cause);

    private static double MeanHours(Distribution time, Machine canonical)
    {
        var logSurvival = time.LogSurvival();
        var periods = Enumerable.Range(0, int.MaxValue).Select(k => logSurvival(k)).TakeWhile(log => log > -14).Sum(Math.Exp);
        return periods * canonical.PeriodHours!.Value;
    }
}
