using BenchmarkDotNet.Attributes;
using PmProd.Model;

namespace PmProd.Benchmarks;

/// <summary>What the peer does in one solve: the optimal policy and its values. Here the model's set-up is timed too.</summary>
public class JointSolve
{
    private Machine machine = Workloads.Paper;

    [Params(0.95, 0.99, 0.999)]
    public double Discount { get; set; }

    [GlobalSetup]
    public void Prepare() => machine = Workloads.Paper with { Discount = Discount };

    [Benchmark]
    public PolicyTable PaperExample() => Solver.OptimalPolicy(machine);
}
