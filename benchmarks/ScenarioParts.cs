using BenchmarkDotNet.Attributes;
using PmProd.Model;

namespace PmProd.Benchmarks;

/// <summary>The mean time for a scenario of the benchmark study, without grain or storage.</summary>
[MemoryDiagnoser]
public class ScenarioParts
{
    private const int Sample = 200;

    private Machine[] machines = [];

    [Params(false, true)]
    public bool AutomaticRanges { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var (design, random) = (Workloads.Study.Design, new Random(1));
        var sample = Enumerable.Range(0, Sample).Select(_ => design.MachineAt(random.Next(design.Count)));
        machines = [.. sample.Select(machine => AutomaticRanges ? machine with { MaxAge = null, Inventory = null } : machine)];
    }

    [Benchmark(OperationsPerInvoke = Sample)]
    public void JointPolicy() => Array.ForEach(machines, machine => Solver.OptimalCost(machine, default));

    [Benchmark(OperationsPerInvoke = Sample)]
    public void EveryField() => Array.ForEach(machines, machine => Solver.Solve(machine));
}
