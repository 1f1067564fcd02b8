using System.Text.Json;
using PmProd.Model.Results;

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
    public void There_are_23_scenarios_of_the_paper_and_30_of_plants() => Assert.Equal(53, ReferenceScenarios.All.Count);

    [Theory]
    [MemberData(nameof(EveryScenarioAtEveryWidth))]
    public void Every_field_matches_the_independent_answer(string name, int bits)
    {
        var (_, machine, expected) = ReferenceScenarios.Named(name);

        var result = Solved.AtWidth(machine, bits);

        foreach (var (field, value) in expected.Where(pair => pair.Key is not ("control_limits" or "calendar_limits")))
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

        if (expected["calendar_limits"] is { } curves)
        {
            Assert.Equal(curves.Deserialize<int?[][]>(), result.CalendarLimits!.Select(ages => ages.ToArray()));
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
