using System.Globalization;
using System.Text.RegularExpressions;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Tests;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Wording.Machines;
using PmProd.Studies;

namespace PmProd.Reporting.Tests;

/// <summary>Reads the sentences back, and holds each claim against the policy.</summary>
public sealed class PlanWordingTests
{
    private const string SteadyFiller = """
        model:
          period: 2 h
          interest_rate: 8%
          demand: 28000
          capacity: 36000
          lot: 4000
          holding_cost: 0.00004
          backlog_cost: 0.004
          cm_cost: 6000
          pm_cost: 1500
          life: {type: weibull, shape: 2.2, mean: 300 h}
          pm_time: {type: fixed, value: 4 h}
          cm_time: {type: uniform, min: 2 h, max: 12 h}
        """;

    private const string Number = @"(-?[\d,]*\d)";

    public static TheoryData<int> Seeds => RandomMachines.Seeds(120);

    public static TheoryData<string> Plants => SeededPlants.Names;

    [Fact]
    public void A_stock_that_peaks_before_the_pm_is_said_to()
    {
        var solved = Solve(Study.ParseModel(SteadyFiller));
        Assert.Contains(
            solved.Findings,
            line => line.EndsWith(
                "builds the stock up to 120,000 units and runs it down to 84,000 units before the PM.", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_claim_holds_on_the_way_to_the_first_pm(int seed)
    {
        var random = new RandomMachines(seed);
        var machine = seed % 4 == 0 ? random.Truncated() : random.Untruncated() with { Life = random.WearingLife(random.Between(8, 30)) };
        var (result, policy) = Solver.SolveWithPolicy(machine, default);
        var (path, stops) = Walk(machine, policy);
        var plan = ResultWording.Plan(machine, result, policy);

        var stop = Regex.Match(plan[0], $"at an age of {Number} periods?, with (?:no stock|{Number} units? (in stock|of backlog))");
        Assert.Equal(stops, stop.Success);
        if (stops)
        {
            Assert.Equal(path.Count - 1, Figure(stop, 1));
            Assert.Equal(path[^1], Figure(stop, 2) * (stop.Groups[3].Value == "of backlog" ? -1 : 1));
        }

        AssertStock(plan[1], path);
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_table_and_the_ceiling_on_stock_are_the_policys(string plant)
    {
        var machine = SeededPlants.Named(plant);
        var (result, policy) = Solver.SolveWithPolicy(machine, default);
        var rows = LimitTable.Rows(machine, result);
        var scale = Scale.Of(machine, Unit.Age);
        var ages = Enumerable.Range(0, policy.Ages).ToList();
        var slots = rows[0].Skip(1).Select(title => Regex.Match(title, $"period {Number}")).Select(title => (int)Figure(title, 1)).ToList();

        foreach (var row in rows.Skip(1))
        {
            var ends = row[0].Split(" to ").Select(Parse).ToList();
            foreach (var (level, _) in policy.Stock.Index().Where(level => level.Item >= ends[0] && level.Item <= ends[^1]))
            {
                var first = slots.Select(slot => ages.FindIndex(age => policy.IsPm(level, age, slot)));
                Assert.Equal(first.Select(age => age < 0 ? "never" : scale.Number(age)), row[1..^1]);
            }
        }

        Assert.Equal(result.PmInventory, rows.Skip(1).Where(row => row[^1] != "").Select(row => (double?)Parse(row[0])).SingleOrDefault());
        var ceiling = Regex.Match(StockAdvice.Of(machine, result), $"above {Number}");
        var producing = policy.Stock.Where((_, level) =>
            ages.Any(age => Enumerable.Range(0, policy.CalendarPeriods).Any(slot => policy.Production(level, age, slot) > 0)));
        Assert.True(ceiling.Success ? producing.Max() <= Figure(ceiling, 1) : producing.Max() == machine.MaxStock);
    }

    [Theory]
    [InlineData("practice={pm_age: 400 h, hold: 60000}", "today's practice")]
    [InlineData("cm_cost=6000", "running to failure")]
    public void A_plant_opens_with_its_money_and_the_rule_that_earns_it(string change, string other)
    {
        var solved = Solve(Study.ParseModel(SteadyFiller, change));
        var result = solved.Result;
        var saving = (result.SavingPerYear ?? result.RunToFailureSavingPerYear)!.Value;
        var rule = RuleSearch.Quick(solved.Machine, result, solved.Policy, default)!;

        var lead = Regex.Match(solved.Findings[0], $@"cost {Number} a year .* saves {Number} a year \(.*\) against {other}\.$");
        Assert.Equal((Math.Round(result.CostPerYear!.Value), Math.Round(saving)), (Figure(lead, 1), Figure(lead, 2)));
        var earned = Figure(Regex.Match(solved.Findings[1], $"earns {Number} a year"), 1);
        Assert.Equal(result.CostPerYear.Value + saving - rule.CostPerYear!.Value, earned, 0.5);
        Assert.Equal(rule.Instruction, solved.Findings.Skip(2).Take(rule.Instruction.Count));
    }

    [Theory]
    [InlineData(0, 101, "and today's practice costs no more.", null)]
    [InlineData(-5, 101, "which is 5 a year more than today's practice.", null)]
    [InlineData(25, 130, "which saves 25 a year (20%) against today's practice.", null)]
    [InlineData(25, 100, "which saves 25 a year (20%) against today's practice.", "earns all of that saving:")]
    public void No_gain_is_claimed_that_is_not_there(double saving, double ruleCost, string lead, string? rule)
    {
        var costs = new CostComparison(CostSpan.Year, 100, saving, HasPractice: true);
        Assert.EndsWith(lead, MoneyWording.Lead(costs), StringComparison.Ordinal);
        Assert.Equal(rule, MoneyWording.Rule(costs, ruleCost)?.Split("(PM) ")[1]);
    }

    private static void AssertStock(string sentence, List<double> path)
    {
        var held = Regex.Match(sentence, $"holds (?:no stock|a (stock|backlog) of {Number} units?)(?: up to an age of {Number})?");
        if (held.Success)
        {
            var stock = Figure(held, 2) * (held.Groups[1].Value == "backlog" ? -1 : 1);
            var until = held.Groups[3].Success ? (int)Figure(held, 3) : path.Count - 1;
            var reached = path.IndexOf(stock);
            Assert.All(path[..reached], before => Assert.InRange(before, Math.Min(stock, 0), Math.Max(stock, 0)));
            Assert.All(path[reached..(until + 1)], then => Assert.Equal(stock, then));
            path = path[until..];
        }

        var moves = Regex.Matches(sentence, $"(up|down) to {Number} unit|(?:stock|it) to 0|to a (backlog) of {Number}")
            .Select(move => (Way: move.Groups[1].Value, To: Figure(move, 2) - Figure(move, 4))).ToList();
        if (moves.Count > 0)
        {
            Assert.Equal(path[^1], moves[^1].To);
            Assert.Equal(path.Max(), moves.Select(move => move.To).Append(path[0]).Max());
            Assert.Equal(path.Min(), moves.Select(move => move.To).Append(path[0]).Min());
            var starts = moves.Select(move => move.To).Prepend(path[0]);
            Assert.All(moves.Zip(starts), step => Assert.NotEqual(step.First.To > step.Second ? "down" : "up", step.First.Way));
        }
        else if (Regex.Match(sentence, $"between {Number} and {Number}") is { Success: true } between)
        {
            Assert.Equal((path.Min(), path.Max()), (Figure(between, 1), Figure(between, 2)));
        }
        else
        {
            var sign = sentence.Contains("holds less", StringComparison.Ordinal) ? -1 : 1;
            Assert.Equal(path.OrderBy(stock => sign * stock), path);
            Assert.Equal(path[0] != path[^1], sentence.EndsWith("as the machine ages.", StringComparison.Ordinal));
        }
    }

    private static (List<double> Path, bool Stops) Walk(Machine machine, PolicyTable policy)
    {
        List<double> path = [0];
        for (var age = 0; age < policy.Ages; age++)
        {
            var level = (int)(path[^1] - policy.Stock[0]);
            if (policy.IsPm(level, age))
            {
                return (path, true);
            }

            path.Add(Math.Clamp(path[^1] + policy.Production(level, age) - machine.Demand!.Value, policy.Stock[0], policy.Stock[^1]));
        }

        return (path, false);
    }

    private static SolvedMachine Solve(Machine machine)
    {
        var (result, policy) = Solver.SolveWithPolicy(machine, default);
        return new SolvedMachine(machine, result, policy);
    }

    private static double Figure(Match match, int group) => match.Groups[group].Success ? Parse(match.Groups[group].Value) : 0;

    private static double Parse(string number) => double.Parse(number, NumberStyles.Number, CultureInfo.InvariantCulture);
}
