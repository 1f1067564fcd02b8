using PmProd.Model.Dynamics;
using PmProd.Model.Solving;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Tests;

/// <summary>Every result field, by a method or a vector width that the product would not choose by itself.</summary>
internal static class Solved
{
    public static ScenarioResult AtWidth(Machine machine, int bits) =>
        With(Solver.MethodFor(MachineDynamics.Of(machine)), machine, Kernel.OfWidth(bits));

    public static ScenarioResult With(ISolver method, Machine machine, Kernel kernel)
    {
        var dynamics = MachineDynamics.Of(machine);
        using var solved = method.Solve(dynamics, Wanted.EveryField, kernel, CancellationToken.None);
        var canonical = machine.Canonical();
        using var baseline = new SideWork<Baseline?>(stop => Baseline.Of(canonical, dynamics, stop), hasThread: false, default);
        var result = Comparisons.WithSaving(solved.Measure(), canonical, dynamics, baseline);
        return Comparisons.InOwnUnits(result, canonical, dynamics, gridError: null);
    }
}
