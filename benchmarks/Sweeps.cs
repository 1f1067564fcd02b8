using BenchmarkDotNet.Attributes;
using PmProd.Model;

namespace PmProd.Benchmarks;

/// <summary>One sweep over every state of a machine.</summary>
public abstract class Sweeps
{
    private Action run = () => { };

    [Benchmark]
    public void Sweep() => run();

    private protected void Prepare(Machine machine, Kernel kernel)
    {
        var plant = new RenewalModel(MachineDynamics.Of(machine), kernel);
        var grid = new StockGrid(plant, plant.Discounted, plant.Size.Shown, CancellationToken.None);
        var sweep = new RenewalSweep(new Problem(grid, 0, IsJoint: true, null));
        var whenNew = new StockRow(plant.Size.Shown.Count);
        run = () => sweep.Run(whenNew, plant.Life.Hazards.Length, CancellationToken.None);
    }
}

/// <summary>The paper's 12,100 states at each vector width.</summary>
public class SweepWidths : Sweeps
{
    [Params(512, 256, 128)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare() => Prepare(Workloads.Paper, Kernel.OfWidth(Bits));
}

/// <summary>The plant-sized machine, with one dimension changed at a time.</summary>
public class SweepScaling : Sweeps
{
    public static IEnumerable<(int Ages, int Levels, int Capacity)> Sizes =>
        [(2000, 2000, 50), (1000, 2000, 50), (4000, 2000, 50), (2000, 1000, 50), (2000, 4000, 50), (2000, 2000, 200), (2000, 2000, 800)];

    [ParamsSource(nameof(Sizes))]
    public (int Ages, int Levels, int Capacity) Size { get; set; }

    [GlobalSetup]
    public void Prepare() => Prepare(
        Workloads.Plant with { MaxAge = Size.Ages, Inventory = new StockRange(-Size.Levels / 2, (Size.Levels / 2) - 1), Capacity = Size.Capacity },
        Kernel.Widest);
}
