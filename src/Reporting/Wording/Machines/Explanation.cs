using System.Text.Json.Serialization;
using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Machines;

namespace PmProd.Reporting;

/// <summary>What the paper's theory says about one machine, beside what its solution shows.</summary>
/// <param name="Summary">The finding in a sentence or two.</param>
/// <param name="Cost">The optimal cost from start; at a discount of 1, per period.</param>
/// <param name="IsControlLimit">Whether at every stock PM, once optimal, stays optimal at all later ages.</param>
/// <param name="Theorems">Theorems 5, 8, 12 and 16.</param>
/// <param name="FullRate">Theorem 3: the stock up to which the machine either stops for PM or runs at capacity.</param>
/// <param name="SStar">Theorem 6: the stock above which it makes nothing.</param>
/// <param name="Sequential">Planning PM first and production after it.</param>
/// <param name="RunToFailure">Never doing PM, with the best production for that; null if that problem is past the solver's limit.</param>
/// <param name="Warnings">The solver's warnings.</param>
public sealed record Explanation(
    string Summary, double Cost, bool IsControlLimit, IReadOnlyList<TheoremCheck> Theorems, StockThreshold FullRate, StockThreshold SStar,
    Alternative Sequential, Alternative? RunToFailure, IReadOnlyList<string> Warnings)
{
    /// <summary>The ways in which the machine is not the paper's. If there are any, no theorem applies.</summary>
    public IReadOnlyList<string> Departures { get; init; } = [];

    /// <summary>What the plant does today; null if the machine has no practice.</summary>
    public Alternative? Practice { get; init; }

    internal static Explanation Of(Machine machine, CancellationToken cancellation = default)
    {
        var (result, policy) = Solver.SolveWithPolicy(machine, cancellation);
        var dynamics = MachineDynamics.Of(machine);
        var costWithoutPm = Model.Theory.Theorems.CostWithoutPm(dynamics, cancellation);
        return new TheoryWording(AutoGrid.Settle(machine), dynamics, result).Explain(policy, costWithoutPm);
    }
}

/// <summary>A theorem on control limits, held against a machine.</summary>
/// <param name="Number">The theorem's number in the paper.</param>
/// <param name="Claim">What it promises, in plain words.</param>
/// <param name="Conditions">What it needs.</param>
/// <param name="Observed">Whether the solution has the promised form, conditions or no; null if the solution cannot show it.</param>
/// <param name="Shows">What the solution shows, in words.</param>
public sealed record TheoremCheck(int Number, string Claim, IReadOnlyList<Premise> Conditions, bool? Observed, string Shows)
{
    /// <summary>Whether the machine meets all the conditions.</summary>
    public bool Applies => Conditions.All(condition => condition.Holds);
}

/// <summary>A theorem's condition and, where it fails, why.</summary>
public sealed record Premise(string Text, bool Holds, string? Reason);

/// <summary>A stock that the solution shows, beside the theorem's bound on it. The theorems apply where production is optimised.</summary>
/// <remarks>A machine that is not the paper's has no finite bound, which is null in JSON.</remarks>
public sealed record StockThreshold(
    double? Observed, [property: JsonConverter(typeof(EndlessAsNull))] double Bound, bool Applies, string Summary);

/// <summary>Another way to run the machine: its cost from start, and the share of that which the optimal policy saves.</summary>
/// <remarks>One that cannot keep up at a discount of 1 has an infinite cost, which is null in JSON.</remarks>
public sealed record Alternative([property: JsonConverter(typeof(EndlessAsNull))] double Cost, double Saving)
{
    internal static Alternative Against(double optimum, double cost) =>
        double.IsFinite(cost) ? new(cost, cost > optimum ? 1 - (optimum / cost) : 0) : new(double.PositiveInfinity, 1);
}
