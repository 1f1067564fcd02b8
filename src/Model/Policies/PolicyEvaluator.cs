using PmProd.Model.Dynamics;
using PmProd.Model.Solving.General;

namespace PmProd.Model;

/// <summary>
/// Gives the exact cost from start of any policy on one machine. The machine's own limits apply: its <see cref="Machine.MaxAge"/>,
/// the ends of its stock, its <see cref="Machine.HedgingPoint"/>, and its calendar. In a period that forbids PM, a policy that
/// asks for one makes nothing, but a <see cref="SimpleRule"/> goes on producing. Reuse an evaluator, from one thread at a time.
/// </summary>
public sealed class PolicyEvaluator
{
    private readonly MachineDynamics dynamics;
    private readonly Func<Policy, CancellationToken, double> cost;

    /// <summary>Prepares a machine.</summary>
    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public PolicyEvaluator(Machine machine)
    {
        dynamics = MachineDynamics.Of(machine);
        cost = Solver.MethodFor(dynamics).Evaluator(dynamics);
    }

    /// <summary>
    /// The expected discounted cost of following <paramref name="policy"/> from a new machine with no stock. At a discount of 1 it is
    /// the long-run cost per period, which is infinite if the policy cannot keep up with a backlog.
    /// </summary>
    /// <exception cref="ModelException">The policy drives the stock further than the limit on states allows.</exception>
    public double Cost(Policy policy, CancellationToken cancellation = default) => cost(policy, cancellation);

    /// <summary>The policy's long-run cost per period, undiscounted; null if its backlog grows without end.</summary>
    /// <exception cref="ModelException">The policy drives the stock further than the limit on states allows.</exception>
    public double? CostPerPeriod(Policy policy, CancellationToken cancellation = default)
    {
        var perPeriod = new GeneralSolver().Evaluator(dynamics with { Discount = 1 })(policy, cancellation);
        return double.IsFinite(perPeriod) ? perPeriod : null;
    }
}
