using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.PlantText;

namespace PmProd.Studies.Tests;

public sealed class GridErrorTests
{
    [Theory]
    [InlineData("wear=running")]
    [InlineData("interest_rate=8%", "life.mean=700 h")]
    [InlineData("condition={mean: 0.02/h, sd: 0.1/h, fails_at: 6}")]
    public void The_estimate_is_small_and_covers_a_grid_twice_as_fine(params string[] sets)
    {
        var machine = With(InRates, sets).Canonical();
        var result = Solver.Solve(machine);

        var finer = Solver.Solve(With(InRates, [.. sets, $"period=auto {result.PeriodHours / 2} h", $"lot=auto {result.Lot / 2}"]));

        Assert.Equal((result.PeriodHours / 2, result.Lot / 2), (finer.PeriodHours, finer.Lot));
        Assert.InRange(result.GridError!.Value, Math.Abs((finer.CostPerYear!.Value / result.CostPerYear!.Value) - 1), 0.02);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_grid_that_is_too_coarse_gets_a_warning()
    {
        var result = Solver.Solve(With(InRates, "holding_cost=0.2/day", "wear=running", "period=auto 4 h", "lot=auto 2400"));

        Assert.InRange(result.GridError!.Value, 0.02, 1);
        Assert.Contains(Cautions.CoarseGrid, result.Warnings);
    }

    [Theory]
    [InlineData("5/week")]
    [InlineData("7.3/week")]
    public void A_few_whole_units_are_not_cut_into_parts(string capacity)
    {
        var machine = With(
            InRates, $"capacity={capacity}", "demand={type: poisson, mean: 3.2/week}", "max_stock=20", "life.mean=200 days",
            "pm_time.value=3 days", "cm_time.median=2 weeks").Canonical();

        Assert.Equal(1, ModelKeys.Lot.Of(machine));
        Assert.Equal(DemandType.Poisson, machine.RandomDemand!.Type);
    }

    [Theory]
    [InlineData("3000/day", false)]
    [InlineData("9000/day", true)]
    public void A_gamma_in_place_of_a_normal_is_warned_of_where_they_differ_much(string sd, bool warns)
    {
        var machine = With(InRates, $"demand.sd={sd}");

        Assert.True(GridFit.ReplacesNormal(machine.Canonical()));
        Assert.Equal(warns, MachineCautions.About(machine).Any());
    }

    [Fact]
    public void A_grid_that_the_user_chose_has_no_estimate() =>
        Assert.Null(Solver.Solve(With(InRates, "period=4 h", "lot=1200")).GridError);
}
