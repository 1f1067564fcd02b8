using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>Words what <see cref="Theorems"/> finds about one machine.</summary>
internal sealed class TheoryWording(Machine machine, ScenarioResult result)
{
    private const string ControlLimit = "PM is optimal from some age on and not before";

    public Explanation Explain(PolicyTable policy, double? costWithoutPm)
    {
        var theorems = Array.ConvertAll(Theorems.OnControlLimits(machine, result, policy), Check);
        var sequential = Alternative.Against(result.Cost, result.SequentialCost);
        var runToFailure = costWithoutPm is { } cost ? Alternative.Against(result.Cost, cost) : null;
        var summary = $"{Structure(theorems)} It saves {Phrase.Percent(sequential.Saving)} of the cost of planning "
            + "PM and production separately"
            + (runToFailure is null ? "." : $", and {Phrase.Percent(runToFailure.Saving)} of the cost of running to failure.");
        return new Explanation(
            summary, result.Cost, result.IsControlLimit, theorems, FullRate(policy), Idle(), sequential, runToFailure, result.Warnings);
    }

    private string Structure(IReadOnlyList<TheoremCheck> theorems)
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

    private TheoremCheck Check(Theorem theorem)
    {
        var claim = theorem.Number switch
        {
            5 => $"When PM and repair take equally long, at each stock, {ControlLimit}.",
            8 => "In very deep backlog and with very high stock, PM is optimal from one age on.",
            12 => $"When production always aims at zero stock, at each stock of 0 or less {ControlLimit}.",
            _ => $"When a PM costs nothing to start and ends sooner than a repair, at each stock, {ControlLimit}.",
        };
        var shows = theorem switch
        {
            { Observed: null } =>
                $"The age for PM tends to {Age(result.BacklogLimit)} in deep backlog and to {Age(result.SequentialLimit)} with high stock.",
            { Observed: true } => $"The solution has this form at every stock{(theorem.Number == 12 ? " of 0 or less" : "")}.",
            { Lapse: var (stock, age) } => $"The solution does not have this form: at stock {Phrase.Number(stock)}, "
                + $"PM is optimal at an age of {Age(age - 1)} but not at {Age(age)}.",
            _ => "The solution does not have this form.",
        };
        return new TheoremCheck(theorem.Number, claim, Array.ConvertAll(theorem.Assumptions, Condition), theorem.Observed, shows);
    }

    private Premise Condition(AssumptionCheck check)
    {
        var inPeriods = machine.Canonical();
        var (text, reason) = check.Assumption switch
        {
            Assumption.IncreasingFailureRate =>
                ("the chance of failing never falls with age", $"it falls at an age of {Age(check.FailsAt)}"),
            Assumption.CheaperSetup => ("a PM costs no more to start than a repair", Against(ModelKeys.PmCost, ModelKeys.CmCost)),
            Assumption.CheaperRunning =>
                ("a period of PM costs no more than a period of repair", Against(ModelKeys.PmRunningCost, ModelKeys.CmRunningCost)),
            Assumption.SameStopTimes =>
                ("PM time and repair time have the same distribution", $"{machine.PmTime} against {machine.CmTime}"),
            Assumption.ZeroHedgingPoint => (
                "production is fixed to a hedging point of 0",
                machine.HedgingPoint is { } point ? $"the hedging point is {Phrase.Number(point)}" : "production is optimised"),
            Assumption.FreeSetup => ("a PM costs nothing to start", $"it costs {Phrase.Number(ModelKeys.PmCost.Of(inPeriods))}"),
            Assumption.DecreasingPmHazard =>
                ("the chance that a PM ends never rises as it goes on", $"it rises after {Age(check.FailsAt)}"),
            _ => ("in each period a PM is at least as likely to end as a repair", $"not so after {Age(check.FailsAt)}"),
        };
        return new Premise(text, check.Holds, check.Holds ? null : reason);

        string Against(NumberKey pm, NumberKey repair) =>
            $"{Phrase.Number(pm.Of(inPeriods))} against {Phrase.Number(repair.Of(inPeriods))}";
    }

    private StockThreshold FullRate(PolicyTable policy)
    {
        var (observed, bound) = Theorems.FullRateRegion(machine, policy);
        var shows = observed is { } highest
            ? $"At any stock up to {Phrase.Quantity(machine, highest, Unit.Items)} the machine either runs at capacity or stops for PM."
            : "Even at its lowest stock the machine does not always run at capacity.";
        return Threshold(observed, bound, shows, $"Theorem 3 guarantees that up to {Phrase.Number(bound)}, which is demand less capacity.");
    }

    private StockThreshold Idle()
    {
        var shows = result.SStar is { } stock
            ? $"Above a stock of {Phrase.Quantity(machine, stock, Unit.Items)} (s*) it makes nothing."
            : "It never produces, so there is no s*.";
        return Threshold(result.SStar, result.SStarBound, shows, $"Theorem 6 guarantees that above {Phrase.Number(result.SStarBound)}.");
    }

    private StockThreshold Threshold(double? observed, double bound, string shows, string guarantee) => machine.HedgingPoint is null
        ? new StockThreshold(observed, bound, Applies: true, $"{shows} {guarantee}")
        : new StockThreshold(observed, bound, Applies: false, $"{shows} That follows from the hedging point, not from a theorem.");

    private string Age(int? age) => Phrase.Age(machine, age);
}
