using PmProd.Model;
using PmProd.Model.Tests;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Tests;

public sealed class AdviceTests : IDisposable
{
    private const string Press = """
        model:
          period: 2 h
          lot: 10
          demand: 20
          capacity: 40
          holding_cost: 0.05
          backlog_cost: 1
          max_backlog: 100
          lost_sale_cost: 9
          max_stock: 300
          pm_cost: 40
          cm_cost: 200
          pm_time: {type: fixed, value: 4 h}
          cm_time: {type: fixed, value: 8 h}

        """;

    private const string Aging = Press + "  life: {type: weibull, shape: 3, scale: 60 h}\n  max_age: 120 h\n";
    private const string Watched = Press + "  condition: {type: gamma, from: 2, fails_at: 7, levels: 10, mean: 0.2, sd: 0.3}\n";
    private const string Listed = Aging + "scenarios: [{label: Press 1, pm_cost: 40}, {label: Press 2, pm_cost: 5000}, {label: Press 3}]";

    private readonly string stateFile = Path.Combine(Directory.CreateTempSubdirectory().FullName, "today.csv");

    public static TheoryData<string> Plants => SeededPlants.Names;

    public void Dispose() => Directory.Delete(Path.GetDirectoryName(stateFile)!, recursive: true);

    [Theory]
    [MemberData(nameof(Plants))]
    public void Advice_agrees_with_the_policy_in_every_state(string plant)
    {
        // Ends on the stock keep the states few. The paper's machine has none, and the other solver gives its policy.
        var machine = SeededPlants.Named(plant);
        machine = plant == "none" ? machine with { Discount = 0.95 }
            : machine with { MaxStock = machine.MaxStock ?? 5, MaxBacklog = machine.MaxBacklog ?? 3, LostSaleCost = 50 };
        var policy = Solver.OptimalPolicy(machine);
        var states = (
            from level in Enumerable.Range(0, policy.Stock.Count)
            from age in Enumerable.Range(0, Math.Min(policy.Ages, 24))
            from slot in Enumerable.Range(0, policy.CalendarPeriods)
            select (Level: level, Age: age, Slot: slot)).ToList();
        var rows = states.Select(state => $"{policy.Stock[state.Level]},{state.Age},{state.Slot}");
        File.WriteAllLines(stateFile, [$"stock,{(machine.Condition is null ? "age" : "level")},at", .. rows]);

        var answers = Advising.Each(new Study(plant, machine, new GridDesign(machine, [])), stateFile, [], null, default).Machines;

        Assert.Equal(states.Count, answers.Count);
        foreach (var ((level, age, slot), advice) in states.Zip(answers))
        {
            var isPm = policy.IsPm(level, age, slot);
            Assert.Equal((isPm, policy.Production(level, age, slot)), (advice.Action == AdvisedAction.Pm, advice.Quantity));
            Assert.True(isPm ? advice.PmPenalty <= 1e-6 : !(advice.PmPenalty < -1e-6));
            Assert.Equal(isPm, advice.PeriodsToPm == 0);
        }
    }

    [Fact]
    public void A_state_reads_the_same_in_steps_and_in_the_plants_units()
    {
        var inSteps = Advise(Aging, new CurrentState(50, "6"));
        var inUnits = Advise(Aging, new CurrentState(52, "0.55 days"));
        Assert.Equal(inSteps.Reasons, inUnits.Reasons);
        Assert.Equal("That is at an age of 12 hours, with 50 units in stock.", inUnits.Reasons[0]);
        Assert.Equal("Stock moves in lots of 10, so 52 counts as 50.", inUnits.Notes[0]);
        Assert.Equal(Advise(Watched, new CurrentState(0, Level: 5)).Reasons, Advise(Watched, new CurrentState(0, Reading: 4.7)).Reasons);
    }

    [Theory]
    [InlineData(Aging, 310, "3", null, "stock", "max_stock is 300")]
    [InlineData(Aging, -110, "3", null, "stock", "max_backlog is 100")]
    [InlineData(Aging, 0, "5 days", null, "age", "max_age of 120 hours")]
    [InlineData(Aging, 0, "500 units", null, "age", "such as 300 h")]
    [InlineData(Aging, 0, "-1", null, "age", "below 0")]
    [InlineData(Aging, 0, null, 3.0, "reading", "give its age")]
    [InlineData(Watched, 0, null, 7.0, "reading", "has failed")]
    [InlineData(Watched, 0, "3", null, "age", "give its reading")]
    public void An_impossible_state_is_refused(string model, double stock, string? age, double? reading, string part, string cause)
    {
        var error = Assert.Throws<InputException>(() => Advise(model, new CurrentState(stock, age, Reading: reading)));
        Assert.Equal(part, error.Place);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_state_beyond_the_solved_range_is_answered_or_refused_by_name()
    {
        var deep = Advising.One(Paper.Untruncated, new CurrentState(-300, "2"), default);
        Assert.Equal(Paper.Untruncated.Capacity, deep.Quantity);
        Assert.Equal(AdvisedAction.Pm, Advising.One(Paper.Untruncated, new CurrentState(200, "400"), default).Action);
        var error = Assert.Throws<ModelException>(() => Advising.One(Paper.Untruncated, new CurrentState(1e8, "2"), default));
        Assert.StartsWith("to reach a stock of 100,000,000 units", error.Message);
    }

    [Fact]
    public void A_file_of_states_names_the_machines_of_a_list()
    {
        File.WriteAllText(
            stateFile, "Machine;Status;Age (h);Stock;Site\npress 2;Up;50,5;100;North\nPress 1;up;50,5;100;\nPress 3;In PM;;;\n");
        var list = Advising.Each(Study.Parse(Listed), stateFile, [], null, default);
        Assert.Equal(
            [("Press 2", AdvisedAction.Produce), ("Press 1", AdvisedAction.Pm), ("Press 3", AdvisedAction.Continue)],
            list.Machines.Select(advice => (advice.Label, advice.Action)));
        Assert.Equal("Start preventive maintenance (PM) on Press 1.", list.Summary);
    }

    [Theory]
    [InlineData("Press 9,up,3,0", "no machine of the list has the label 'Press 9'")]
    [InlineData("Press 1,up,3,0", "has a row already")]
    [InlineData("Press 2,asleep,3,0", "status")]
    [InlineData("Press 2,up,,0", "age is needed")]
    public void A_wrong_row_is_named_by_its_line(string row, string cause)
    {
        File.WriteAllLines(stateFile, ["label,status,age,stock", "Press 1,failed,3,0", row]);
        var error = Assert.Throws<InputException>(() => Advising.Each(Study.Parse(Listed), stateFile, [], null, default));
        Assert.Equal(3, error.Line);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    private static Advice Advise(string model, CurrentState state) => Advising.One(Study.ParseModel(model), state, default);
}
