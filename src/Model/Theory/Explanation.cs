namespace PmProd.Model;

/// <summary>What the paper's theory says about one machine, beside what its solution shows.</summary>
/// <param name="Summary">The finding in a sentence or two.</param>
/// <param name="Cost">The optimal cost from start.</param>
/// <param name="IsControlLimit">Whether at every stock PM, once optimal, stays optimal at all later ages.</param>
/// <param name="Theorems">Theorems 5, 8, 12 and 16.</param>
/// <param name="FullRate">Theorem 3: the stock up to which the machine either stops for PM or runs at capacity.</param>
/// <param name="SStar">Theorem 6: the stock above which it makes nothing.</param>
/// <param name="Sequential">Planning PM first and production after it.</param>
/// <param name="RunToFailure">Never doing PM, with the best production for that; null if that problem is past the solver's limit.</param>
/// <param name="Warnings">The solver's warnings.</param>
internal sealed record Explanation(
    string Summary, double Cost, bool IsControlLimit, IReadOnlyList<TheoremCheck> Theorems, StockThreshold FullRate, StockThreshold SStar,
    Alternative Sequential, Alternative? RunToFailure, IReadOnlyList<string> Warnings)
{
    /// <exception cref="ModelException">The machine is impossible or too large.</exception>
    public static Explanation Of(Machine machine, CancellationToken cancellation = default) =>
        Of(machine, Solver.SolveInFull(machine, cancellation), cancellation);

    public static Explanation Of(Machine machine, Solution solution, CancellationToken cancellation = default)
    {
        var result = solution.Result;
        var theorems = new Theorems(machine, solution).Check();
        var sequential = Alternative.Against(result.Cost, result.SequentialCost);
        var runToFailure = CostWithoutPm(machine, cancellation) is { } cost ? Alternative.Against(result.Cost, cost) : null;
        var savings = $"It saves {Phrase.Percent(sequential.Saving)} of the cost of planning PM and production separately"
            + (runToFailure is null ? "." : $", and {Phrase.Percent(runToFailure.Saving)} of the cost of running to failure.");
        return new Explanation(
            $"{Structure(result, theorems)} {savings}",
            result.Cost,
            result.IsControlLimit,
            theorems,
            FullRateRegion(machine, solution.Optimal),
            IdleRegion(machine, result), sequential, runToFailure, result.Warnings);
    }

    private static string Structure(ScenarioResult result, IReadOnlyList<TheoremCheck> theorems)
    {
        if (result.ControlLimits.Age.All(age => age is null))
        {
            return "The optimal policy never does preventive maintenance (PM).";
        }

        const string Form = "one age for preventive maintenance (PM) at each stock";
        var guarantee = theorems.FirstOrDefault(theorem => theorem is { Applies: true, Number: not 8 });
        return (result.IsControlLimit, guarantee?.Number) switch
        {
            (false, _) => $"The optimal policy does not reduce to {Form}: at some stock PM pays at one age but not at a later one.",
            (true, null) => $"The optimal policy has {Form}, though none of the paper's theorems guarantees that here.",
            (true, 12) => $"The optimal policy has {Form}, as Theorem 12 guarantees for stock of 0 or less.",
            (true, var number) => $"The optimal policy has {Form}, as Theorem {number} guarantees.",
        };
    }

    private static double? CostWithoutPm(Machine machine, CancellationToken cancellation)
    {
        try
        {
            // No PM is worth the highest price that the model accepts.
            return Solver.Solve(ModelKeys.PmCost.Set(machine, ModelKeys.PmCost.Range.Max), cancellation).Cost;
        }
        catch (ModelException)
        {
            // Without PM the machine grows older, and its state space can pass the limit where the optimal one did not.
            return null;
        }
    }

    private static StockThreshold FullRateRegion(Machine machine, PolicyTable table)
    {
        var capacity = ModelKeys.Capacity.Of(machine);
        var bound = Digits.Round(ModelKeys.Demand.Of(machine) - capacity);
        bool IsFullOrPm(int level, int age) => table.IsPm(level, age) || table.Production(level, age) >= capacity * (1 - 1e-12);
        var observed = table.Stock.TakeWhile((_, level) => Enumerable.Range(0, table.Ages).All(age => IsFullOrPm(level, age)))
            .Select(stock => (double?)stock).LastOrDefault();
        var shows = observed is { } highest
            ? $"At any stock up to {Phrase.Quantity(machine, highest, Unit.Items)} the machine either runs at capacity or stops for PM."
            : "Even at its lowest stock the machine does not always run at capacity.";
        return Threshold(
            machine, observed, bound, shows, $"Theorem 3 guarantees that up to {Phrase.Number(bound)}, which is demand less capacity.");
    }

    private static StockThreshold IdleRegion(Machine machine, ScenarioResult result) => Threshold(
        machine,
        result.SStar,
        result.SStarBound,
        result.SStar is { } stock
            ? $"Above a stock of {Phrase.Quantity(machine, stock, Unit.Items)} (s*) it makes nothing."
            : "It never produces, so there is no s*.",
        $"Theorem 6 guarantees that above {Phrase.Number(result.SStarBound)}.");

    private static StockThreshold Threshold(Machine machine, double? observed, double bound, string shows, string guarantee) =>
        machine.HedgingPoint is null
            ? new StockThreshold(observed, bound, Applies: true, $"{shows} {guarantee}")
            : new StockThreshold(observed, bound, Applies: false, $"{shows} That follows from the hedging point, not from a theorem.");
}

/// <summary>A stock that the solution shows, beside the theorem's bound on it. The theorems apply where production is optimised.</summary>
internal sealed record StockThreshold(double? Observed, double Bound, bool Applies, string Summary);

/// <summary>Another way to run the machine: its cost from start, and the share of that which the optimal policy saves.</summary>
internal sealed record Alternative(double Cost, double Saving)
{
    public static Alternative Against(double optimum, double cost) => new(cost, cost > optimum ? 1 - (optimum / cost) : 0);
}
