using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Tests;

/// <summary>Every result field, at a vector width that the product would not choose by itself.</summary>
internal static class Solved
{
    public static ScenarioResult AtWidth(Machine machine, int bits) =>
        Solver.SolveBy(Solver.MethodFor(MachineDynamics.Of(machine)), Kernel.OfWidth(bits), machine);
}
