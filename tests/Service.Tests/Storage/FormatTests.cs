using PmProd.Grains.Scenarios;
using PmProd.Grains.Storage;
using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Results;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Storage;

namespace PmProd.Service.Tests;

public sealed class FormatTests
{
    [Fact]
    public void Every_reference_machine_reads_back()
    {
        foreach (var machine in ReferenceScenarios.All.Select(scenario => scenario.Machine.Canonical()))
        {
            Assert.Equal(machine, MachineFormat.Read(MachineFormat.Write(machine)).Canonical());
        }
    }

    // If this changes, every stored scenario stops being found.
    [Fact]
    public void The_bytes_that_are_hashed_never_change() =>
        Assert.Equal("90281a3ef82e805bed452b9168f0cd80", RecordKey.Hash(MachineFormat.Write(Paper.Example.Canonical())));

    [Fact]
    public void Spellings_of_one_machine_share_a_key_and_other_machines_do_not()
    {
        Assert.Equal(Key(Paper.Example), Key(Paper.Example with { PmCost = null, CostRatio = 0.5, Lot = 1, PmRunningCost = -0.0 }));

        string[] changes =
            ["discount=0.9", "pm_cost=51", "pm_running_cost=1", "cm_running_cost=1", "hedging_point=0", "life.step=1", "max_age=99"];
        Assert.Distinct(changes.Select(change => Key(ModelSetting.Apply(Paper.Example, [change]))).Append(Key(Paper.Example)));

        static string Key(Machine machine) => ScenarioKey.Of(machine.Canonical());
    }

    [Fact]
    public void Random_blocks_read_back_exactly()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var block = RandomBlock(random);
            var read = ResultBlockFormat.Read(ResultBlockFormat.Write(block));
            Assert.Equal(block.First, read.First);
            Assert.Equal(block.Errors, read.Errors);
            Assert.Equal(block.Columns, read.Columns);
            Assert.Equal(block.Warnings, read.Warnings);
            Assert.Equal(
                block.Curves!.Select(curve => curve?.Inventory.Zip(curve.Age)),
                read.Curves!.Select(curve => curve?.Inventory.Zip(curve.Age)));
        }
    }

    [Fact]
    public void A_field_that_an_old_block_lacks_reads_as_null()
    {
        var bytes = ResultBlockFormat.Write(ResultRows.Solved(new ScenarioResult { Cost = 7 }));

        var read = ResultBlockFormat.Read(bytes, new ResultSelection(["cost", "added_later"]));

        Assert.Equal(new Dictionary<string, double[]> { ["cost"] = [7], ["added_later"] = [double.NaN] }, read.Columns);
        Assert.Null(read.Curves);
    }

    [Fact]
    public void Limits_over_a_calendar_read_back_beside_rows_that_have_none()
    {
        var curve = new ControlLimits([0, 5], [3, null]);
        int?[][] week = [[3, null], [3, null], [null, 1]];
        var block = ResultRows.Solved(new ScenarioResult { ControlLimits = curve }) with
        {
            Errors = [null, null, "impossible"],
            Columns = new Dictionary<string, double[]>(),
            Warnings = null,
            Curves = [curve, curve, null],
            CalendarLimits = [null, week, null],
        };

        Assert.Equal(block.CalendarLimits, ResultBlockFormat.Read(ResultBlockFormat.Write(block)).CalendarLimits);
    }

    [Fact]
    public void A_figure_that_is_not_defined_is_null_in_json()
    {
        var json = ResultJson.Write(
            new ScenarioResult { SStarBound = double.NaN, SequentialCost = double.NaN, SequentialGap = double.NaN });

        Assert.All(
            ["s_star_bound", "sequential_cost", "sequential_gap"], field => Assert.True(json.ContainsKey(field) && json[field] is null));
    }

    [Fact]
    public void A_newer_or_truncated_block_is_refused_clearly()
    {
        var bytes = ResultBlockFormat.Write(ResultRows.Solved(Solver.Solve(Paper.Example)));

        Assert.Contains("newer version", Assert.Throws<ServiceException>(() => ResultBlockFormat.Read([3, .. bytes[1..]])).Message);
        Assert.All(
            Enumerable.Range(0, bytes.Length),
            length => Assert.Contains("damaged", Assert.Throws<ServiceException>(() => ResultBlockFormat.Read(bytes[..length])).Message));
    }

    private static ResultBlock RandomBlock(Random random)
    {
        string?[] texts = [null, "", "Süd", "twice"];
        var rows = Enumerable.Range(0, random.Next(8)).ToArray();
        var columns = ResultFields.All.ToDictionary(
            field => field.Name, _ => rows.Select(_ => random.Next(4) == 0 ? double.NaN : random.NextDouble()).ToArray());
        return new ResultBlock(random.Next(), random.GetItems(texts, rows.Length), columns)
        {
            Warnings = [.. rows.Select(_ => random.GetItems(texts[1..], random.Next(3)).Cast<string>().ToArray())],
            Curves = [.. rows.Select(_ => random.Next(5) == 0 ? null : RandomCurve(random))],
        };
    }

    private static ControlLimits RandomCurve(Random random)
    {
        var lot = random.GetItems([1, 0.1, 0.25, 1e14, 1e-12, Math.PI], 1)[0];
        var levels = Enumerable.Range(random.Next(-50, 1), random.Next(60)).ToArray();
        return new ControlLimits(
            [.. levels.Select(level => Lots.ToUnits(level, lot))],
            [.. levels.Select(_ => random.Next(3) == 0 ? (int?)null : random.Next(2) * 300)]);
    }
}
