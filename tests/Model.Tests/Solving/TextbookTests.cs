using MathNet.Numerics.Distributions;

namespace PmProd.Model.Tests;

/// <summary>Special cases of the wider model whose answers are known in closed form.</summary>
public class TextbookTests
{
    private static readonly Machine Plain = new()
    {
        Demand = 1,
        Capacity = 40,
        HoldingCost = 1.3,
        BacklogCost = 8.2,
        PmCost = 30,
        CmCost = 110,
        Life = Distribution.Geometric(1e15),
        PmTime = Distribution.Fixed(1),
        CmTime = Distribution.Fixed(1),
    };

    [Theory]
    [InlineData(0.7)]
    [InlineData(4.5)]
    [InlineData(11)]
    public void A_machine_that_never_fails_and_has_capacity_to_spare_is_a_newsvendor(double mean)
    {
        double CostOfStocking(int level) =>
            Enumerable.Range(0, 80).Sum(demand => Poisson.PMF(mean, demand) * Math.Max(1.3 * (level - demand), 8.2 * (demand - level)));

        var result = Solver.Solve(Plain with { Demand = null, RandomDemand = DemandDistribution.Poisson(mean) });

        Agree.Relatively(Enumerable.Range(0, 40).Min(CostOfStocking), result.Cost, 1e-7);
        Assert.Null(result.PmAge);
    }

    [Theory]
    [InlineData(2.2, 30)]
    [InlineData(4, 12)]
    public void With_no_stock_to_think_of_it_is_Barlow_and_Proschans_age_replacement(double shape, double scale)
    {
        double Survival(int age) => Math.Exp(-Math.Pow(age / scale, shape));
        double CostOfPmAt(int age) => ((30 * Survival(age)) + (110 * (1 - Survival(age)))) / (Enumerable.Range(0, age).Sum(Survival) + 1);

        var result = Solver.Solve(Plain with { Life = Distribution.Weibull(shape, scale), LostSaleCost = 0, MaxStock = 0 });

        var best = Enumerable.Range(1, 100).MinBy(CostOfPmAt);
        Assert.Equal(best, result.PmAge);
        Agree.Relatively(CostOfPmAt(best), result.Cost, 1e-9);
    }

    [Fact]
    public void With_no_stock_to_think_of_a_condition_is_replaced_at_the_best_level()
    {
        var condition = Condition.Table([0.9, 0.1, 0, 0], [0, 0.8, 0.19, 0.01], [0, 0, 0.5, 0.5]);

        var result = Solver.Solve(Plain with { Life = null, Condition = condition, LostSaleCost = 0, MaxStock = 0 });

        // Ten periods at level 0 and five at level 1, from which one machine in twenty fails. Then one period of work.
        Assert.Equal(2, result.PmAge);
        Agree.Relatively(((0.95 * 30) + (0.05 * 110)) / (10 + 5 + 1), result.Cost, 1e-9);
    }

    [Fact]
    public void PM_by_age_is_charged_for_even_where_age_means_nothing()
    {
        var machine =
            Plain with { Life = Distribution.Geometric(20), LostSaleCost = 0, MaxStock = 0, Practice = new Practice { PmAge = 5 } };

        var result = Solver.Solve(machine);

        var survives = Math.Pow(0.95, 5);
        Agree.Relatively(110.0 / 21, result.Cost, 1e-9);
        Agree.Relatively(((30 * survives) + (110 * (1 - survives))) / ((20 * (1 - survives)) + 1), result.PracticeCost!.Value, 1e-9);
    }
}
