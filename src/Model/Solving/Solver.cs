using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Renewal;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model;

/// <summary>
/// Finds the optimal joint PM and production policy: that of Yao, Xie, Fu and Marcus (2005), and of the wider model. Where the
/// machine leaves its age or an end of its stock open, the answer is that of the untruncated problem.
/// </summary>
public static class Solver
{
    /// <summary>Part of every stored scenario's key. Raise it whenever a change alters a result, so that none is wrongly reused.</summary>
    internal const int Version = 2;

    // The fastest first. The last supports every machine.
    private static readonly ISolver[] Methods = [new RenewalSolver(), new GeneralSolver()];

    /// <summary>Solves a machine for its result fields.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static ScenarioResult Solve(Machine machine, CancellationToken cancellation = default) =>
        Solve(machine, (_, result) => result, cancellation);

    /// <summary>Solves a machine for its result fields, both policies and their costs in every state.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static Solution SolveInFull(Machine machine, CancellationToken cancellation = default) =>
        Solve(machine, (solved, result) => solved.InFull(result), cancellation);

    /// <summary>Solves a machine for its optimal policy alone.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static PolicyTable OptimalPolicy(Machine machine, CancellationToken cancellation = default)
    {
        using var solved = Solve(MachineDynamics.Of(machine), Wanted.Decisions, cancellation);
        return solved.Policy();
    }

    /// <summary>The result's cost alone.</summary>
    internal static double OptimalCost(Machine machine, CancellationToken cancellation)
    {
        using var solved = Solve(MachineDynamics.Of(machine), Wanted.Cost, cancellation);
        return solved.Cost;
    }

    /// <summary>The result fields and the optimal policy, without the memory that <see cref="SolveInFull"/> spends on values.</summary>
    internal static (ScenarioResult Result, PolicyTable Policy) SolveWithPolicy(Machine machine, CancellationToken cancellation) =>
        Solve(machine, (solved, result) => (result, solved.Policy()), cancellation);

    /// <summary>Refuses at once, with a <see cref="ModelException"/>, a machine that is impossible or past a limit.</summary>
    internal static void CheckSize(Machine machine) => Size(machine);

    /// <inheritdoc cref="ISolver.Size"/>
    internal static (double States, double Bytes) Size(Machine machine)
    {
        var dynamics = MachineDynamics.Of(machine);
        return MethodFor(dynamics).Size(dynamics);
    }

    internal static ISolved Solve(MachineDynamics dynamics, Wanted wanted, CancellationToken cancellation) =>
        MethodFor(dynamics).Solve(dynamics, wanted, Kernel.Widest, cancellation);

    internal static ISolver MethodFor(MachineDynamics dynamics) => Methods.First(method => method.Supports(dynamics));

    /// <summary>Every result field, by a given method and vector width, so that each can be checked against the others.</summary>
    internal static ScenarioResult SolveBy(ISolver method, Kernel kernel, Machine machine) =>
        Solve(machine, method, kernel, (_, result) => result, CancellationToken.None);

    private static T Solve<T>(Machine machine, Func<ISolved, ScenarioResult, T> keep, CancellationToken cancellation) =>
        Solve(machine, method: null, Kernel.Widest, keep, cancellation);

    private static T Solve<T>(
        Machine machine, ISolver? method, Kernel kernel, Func<ISolved, ScenarioResult, T> keep, CancellationToken cancellation)
    {
        var canonical = machine.Canonical();
        var dynamics = DynamicsReader.Read(canonical);
        using var arena = RowArena.Open();
        using var counted = SideWork.CountSolve();
        using var baseline = SideWork.Start(dynamics, stop => Baseline.Of(canonical, dynamics, stop), cancellation);
        using var solved = (method ?? MethodFor(dynamics)).Solve(dynamics, Wanted.EveryField, kernel, cancellation);
        var cost = solved.Cost;
        using var gridError = SideWork.Start(dynamics, stop => GridError.Of(canonical, cost, stop), cancellation);
        var result = Comparisons.WithSaving(solved.Measure(), canonical, dynamics, baseline);
        return keep(solved, Comparisons.InOwnUnits(result, canonical, dynamics, gridError.Result));
    }
}
