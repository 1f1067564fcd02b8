using System.Text.Json;

namespace PmProd.Model.Tests;

public class ReferenceTests
{
    public static TheoryData<string, int> EveryScenarioAtEveryWidth
    {
        get
        {
            var cases = new TheoryData<string, int>();
            foreach (var scenario in ReferenceScenarios.All)
            {
                Array.ForEach([512, 256, 128], bits => cases.Add(scenario.Name, bits));
            }

            return cases;
        }
    }

    [Fact]
    public void There_are_23_scenarios() => Assert.Equal(23, ReferenceScenarios.All.Count);

    [Theory]
    [MemberData(nameof(EveryScenarioAtEveryWidth))]
    public void Every_field_matches_the_independent_answer(string name, int bits)
    {
        var (_, machine, expected) = ReferenceScenarios.Named(name);

        var result = Solver.Solve(new Plant(machine, Kernel.OfWidth(bits)), CancellationToken.None);

        foreach (var (field, value) in expected.Where(pair => pair.Key != "control_limits"))
        {
            var number = value?.GetValueKind() switch
            {
                null => (double?)null,
                JsonValueKind.Number => (double)value,
                _ => (bool)value ? 1 : 0,
            };
            Agree.OnField(ResultFields.Find(field)!, number, result);
        }

        if (expected["control_limits"] is { } curve)
        {
            Assert.Equal(curve["inventory"].Deserialize<double[]>(), result.ControlLimits.Inventory);
            Assert.Equal(curve["age"].Deserialize<int?[]>(), result.ControlLimits.Age);
        }

        Assert.InRange(result.ErrorBound, double.Epsilon, 1e-6 * result.Cost);
    }

    [Fact]
    public void The_paper_example_has_the_printed_control_limit_and_largest_gap()
    {
        var result = Solver.Solve(Paper.Example);

        Assert.Equal(21, result.SequentialLimit);
        Assert.Equal(0.564, result.SequentialGapMax, 3);
        Assert.Empty(result.Warnings);
    }
}
