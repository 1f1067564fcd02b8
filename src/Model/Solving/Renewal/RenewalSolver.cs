using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// The fast path for the paper's machine. It rests on two facts: demand is a constant, and every stop makes the machine new,
/// so that between stops it follows one path.
/// </summary>
internal sealed class RenewalSolver : ISolver
{
    // It works with whole costs, which nearer 1 are too large beside the differences that decide.
    private const double HighestDiscount = 0.99999;

    private const int BytesPerState = 24;

    /// <summary>Whether the machine is the paper's, at whatever discount.</summary>
    public static bool IsThePapers(MachineDynamics dynamics) =>
        dynamics is { Wear: AgeWear { By: WearBy.Time }, Pm.Restores: 1, Repair.Restores: 1, MayWait: false }
        && dynamics.Calendar.Count == 1
        && dynamics.Calendar[0] == dynamics.Usual
        && dynamics.Usual is { Demand: { Chances.Length: 1, Least: > 0 } demand } period
        && period.Capacity > demand.Least
        && (dynamics.Stock.IsClamp || dynamics.Stock is { Lowest: null, Highest: null });

    public bool Supports(MachineDynamics dynamics) => dynamics.Discount <= HighestDiscount && IsThePapers(dynamics);

    public (double States, double Bytes) Size(MachineDynamics dynamics)
    {
        var ages = RenewalModel.AgesOf(dynamics);
        return (ages.Shown * dynamics.Size.Shown.Count, dynamics.Size.States(ages.Swept) * BytesPerState);
    }

    public ISolved Solve(MachineDynamics dynamics, Wanted wanted, Kernel kernel, CancellationToken cancellation) =>
        RangeSearch.Solve(new RenewalModel(dynamics, kernel), wanted, cancellation);

    public Func<Policy, CancellationToken, double> Evaluator(MachineDynamics dynamics) => new RenewalEvaluator(dynamics).Cost;
}
