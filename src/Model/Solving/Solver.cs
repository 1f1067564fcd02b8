namespace PmProd.Model;

/// <summary>
/// Finds the optimal joint PM and production policy of Yao, Xie, Fu and Marcus (2005). Unless the machine gives its own
/// <see cref="Machine.MaxAge"/> and <see cref="Machine.Inventory"/>, the answer is that of the untruncated problem.
/// </summary>
public static class Solver
{
    /// <summary>Part of every stored scenario's key. Raise it whenever a change alters a result, so that none is wrongly reused.</summary>
    internal const int Version = 1;

    /// <summary>Solves a machine for its result fields.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static ScenarioResult Solve(Machine machine, CancellationToken cancellation = default) => Solve(new Plant(machine), cancellation);

    /// <summary>Solves a machine for its result fields, both policies and their costs in every state.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static Solution SolveInFull(Machine machine, CancellationToken cancellation = default)
    {
        using var solved = RangeSearch.Solve(new Plant(machine), everyField: true, cancellation);
        return new Solution(solved, ResultMeasures.Of(solved, cancellation));
    }

    /// <summary>Solves a machine for its optimal policy alone.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static PolicyTable OptimalPolicy(Machine machine, CancellationToken cancellation = default)
    {
        using var solved = RangeSearch.Solve(new Plant(machine), everyField: false, cancellation);
        return new PolicyTable(solved, solved.Joint.Actions);
    }

    /// <summary>Refuses at once, with a <see cref="ModelException"/>, a machine that is impossible or past a limit.</summary>
    internal static void CheckSize(Machine machine) => ProblemSize.Of(machine.Canonical());

    /// <summary>The result fields and the optimal policy, without the memory that <see cref="SolveInFull"/> spends on values.</summary>
    internal static (ScenarioResult Result, PolicyTable Policy) SolveWithPolicy(Machine machine, CancellationToken cancellation)
    {
        using var solved = RangeSearch.Solve(new Plant(machine), everyField: true, cancellation);
        return (ResultMeasures.Of(solved, cancellation), new PolicyTable(solved, solved.Joint.Actions));
    }

    internal static ScenarioResult Solve(Plant plant, CancellationToken cancellation)
    {
        using var solved = RangeSearch.Solve(plant, everyField: true, cancellation);
        return ResultMeasures.Of(solved, cancellation);
    }
}
