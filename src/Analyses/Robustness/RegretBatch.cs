using PmProd.Model;
using PmProd.Model.Solving;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Robustness;

/// <summary>A piece of the search that any silo can do: some policies, each costed in some scenarios.</summary>
/// <param name="Candidates">The policies.</param>
/// <param name="Listed">
/// The scenarios; if null, the solved ones from <paramref name="First"/> up to but not including <paramref name="End"/>.
/// </param>
/// <param name="First">See <paramref name="Listed"/>.</param>
/// <param name="End">See <paramref name="Listed"/>.</param>
internal sealed record RegretBatch(IReadOnlyList<Candidate> Candidates, IReadOnlyList<Optimum>? Listed, int First = 0, int End = 0)
{
    public async Task<IReadOnlyList<Optimum>> ScenariosAsync(IStudyResults results, CancellationToken cancellation)
    {
        if (Listed is not null)
        {
            return Listed;
        }

        List<Optimum> optima = [];
        await foreach (var block in results.ReadAsync(new ResultSelection(["cost"], From: First), cancellation))
        {
            optima.AddRange(Optima(block).Where(optimum => optimum.Scenario >= First && optimum.Scenario < End));
            if (block.First + block.Count >= End)
            {
                break;
            }
        }

        return optima;
    }

    /// <summary>The solved rows of a block that has the column <c>cost</c>.</summary>
    public static IEnumerable<Optimum> Optima(ResultBlock block) =>
        Enumerable.Range(0, block.Count).Where(row => block.Errors[row] is null)
            .Select(row => new Optimum(block.First + row, block.Columns["cost"][row]));
}

/// <summary>Costs a few policies exactly, in one scenario after another.</summary>
internal sealed class RegretMeter(Study study, IEnumerable<Candidate> candidates, CancellationToken cancellation)
{
    private readonly PortablePolicy[] policies = [.. candidates.Select(candidate => PolicyOf(study, candidate, cancellation))];

    /// <summary>The machine in whose steps a candidate is given.</summary>
    public static Machine HomeOf(Study study, Candidate candidate) =>
        candidate.Scenario is { } scenario ? study.Design.MachineAt(scenario) : study.Model;

    public static PortablePolicy PolicyOf(Study study, Candidate candidate, CancellationToken cancellation)
    {
        var home = HomeOf(study, candidate);
        return new PortablePolicy(candidate.Rule?.ToRule() ?? (Policy)Solver.OptimalPolicy(home, cancellation), home);
    }

    /// <summary>
    /// Each policy's regret. It is infinite where the policy cannot keep up, NaN where it has a cost and the optimum has none to take a
    /// share of, and null where it leads to more states than the limit allows.
    /// </summary>
    public double?[] Measure(Optimum optimum)
    {
        var machine = study.Design.MachineAt(optimum.Scenario);
        var evaluator = new PolicyEvaluator(machine);
        return Array.ConvertAll(policies, policy =>
        {
            try
            {
                var cost = evaluator.Cost(policy.On(machine), cancellation);
                return optimum.Cost > 0 || double.IsInfinity(cost) ? Comparisons.Gap(cost, optimum.Cost)
                    : cost < Accuracy.Tie ? 0
                    : double.NaN;
            }
            catch (ModelException)
            {
                return (double?)null;
            }
        });
    }

    /// <summary>The regrets in each row of a block that has the column <c>cost</c>, on all cores; null for a failed row.</summary>
    public double?[]?[] Measure(ResultBlock block)
    {
        var regrets = new double?[]?[block.Count];
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.ForEach(RegretBatch.Optima(block), options, optimum => regrets[optimum.Scenario - block.First] = Measure(optimum));
        return regrets;
    }

    /// <summary>Adds a scenario to each policy's tally.</summary>
    public void AddTo(IReadOnlyList<RegretTally> tallies, Optimum optimum)
    {
        foreach (var (tally, regret) in tallies.Zip(Measure(optimum)))
        {
            tally.Add(optimum, regret);
        }
    }
}
