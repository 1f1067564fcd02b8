using PmProd.Model;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Machines;

namespace PmProd.Reporting.Tests;

public sealed class WordingTests
{
    [Theory]
    [InlineData(1, "1 unit per period")]
    [InlineData(0.99999, "1 unit per period")]
    [InlineData(2.5, "2.5 units per period")]
    public void A_noun_agrees_with_the_number_as_printed(double value, string text) =>
        Assert.Equal(text, Phrase.Quantity(Paper.Untruncated, value, Unit.ItemsPerPeriod));

    [Fact]
    public void A_range_says_its_unit_once()
    {
        Assert.Equal("1 to 99 periods", Phrase.Range(Paper.Untruncated, 1, 99, Unit.Periods));
        Assert.Equal("1 period", Phrase.Range(Paper.Untruncated, 1, 1, Unit.Periods));
        Assert.Equal("5% to 20%", Phrase.Range(Paper.Untruncated, 0.05, 0.2, Unit.Share));
    }

    [Fact]
    public void The_advice_says_what_stock_to_hold_until_the_pm()
    {
        Assert.Equal(
            "Meanwhile it holds no stock up to an age of 14 periods, and then gradually builds the stock up to 3 units.",
            Advice(Paper.Untruncated));
        Assert.EndsWith("and then builds the stock up to 2 units.", Advice(Paper.Untruncated with { PmCost = 0 }));
        Assert.EndsWith("and then holds more as the machine ages.", Advice(Paper.Untruncated with { PmCost = 500 }));
        Assert.Equal("Meanwhile it holds a stock of 2 units.", Advice(Paper.Untruncated with { HedgingPoint = 2 }));
        Assert.Equal("Meanwhile it holds a backlog of 1 unit.", Advice(Paper.Untruncated with { HedgingPoint = -1 }));
    }

    [Fact]
    public void A_simulation_says_whether_it_misses_the_solver()
    {
        var simulation = Simulator.Run(Paper.Example, new SimulationOptions(Runs: 200));
        Assert.Contains("agrees", simulation.Worded(Paper.Example).Summary, StringComparison.Ordinal);
        var wrong = simulation with { SolverCost = 2 * simulation.High };
        Assert.Contains("misses", wrong.Worded(Paper.Example).Summary, StringComparison.Ordinal);
    }

    private static string Advice(Machine machine)
    {
        var solution = Solver.SolveInFull(machine);
        return StockAdvice.Of(machine, solution.Result, solution.Optimal);
    }
}
