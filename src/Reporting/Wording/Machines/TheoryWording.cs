using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Rules;
using PmProd.Model.Theory;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>Words what <see cref="Theorems"/> finds about one machine.</summary>
internal sealed class TheoryWording(Machine machine, MachineDynamics dynamics, ScenarioResult result)
{
    private const string ControlLimit = "PM is optimal from some age on and not before";

    private readonly List<Departure> departures = Departures.Of(dynamics);

    public Explanation Explain(PolicyTable policy, double? costWithoutPm)
    {
        var theorems = Array.ConvertAll(Theorems.OnControlLimits(machine, result, policy), Check);
        var sequential = Alternative.Against(result.Cost, result.SequentialCost);
        var runToFailure = costWithoutPm is { } cost ? Alternative.Against(result.Cost, cost) : null;
        var practice = machine.Practice is null ? null : Alternative.Against(result.Cost, result.PracticeCost ?? double.NaN);
        var savings = Savings(
            ("today's practice", practice), ("planning PM and production separately", sequential), ("running to failure", runToFailure));
        var scope = departures.Count == 0 ? "" : "This machine is not the paper's, so none of its theorems applies. ";
        return new Explanation(
            $"{scope}{Structure(theorems)}{savings}", result.Cost, result.IsControlLimit, theorems, FullRate(policy), Idle(),
            sequential, runToFailure, result.Warnings)
        {
            Departures = departures.ConvertAll(Describe),
            Practice = practice,
        };
    }

    private static string Savings(params (string Name, Alternative? Policy)[] others)
    {
        List<string> savings =
        [
            .. from other in others
               where other.Policy is { Cost: < double.PositiveInfinity }
               select $"{Phrase.Percent(other.Policy!.Saving)} of the cost of {other.Name}",
        ];
        var behind = others.Where(other => other.Policy is { Cost: double.PositiveInfinity }).Select(other => other.Name).ToList();
        return (savings.Count == 0 ? "" : $" It saves {Phrase.List(savings)}.")
            + (behind.Count == 0 ? "" : $" {Sentence.Capital(Phrase.List(behind))} would not keep up with demand.");
    }

    private string Describe(Departure departure) => departure switch
    {
        Departure.NoDiscount => "costs are not discounted",
        Departure.RandomDemand => "demand is not the same number of lots in every period",
        Departure.NoSurplus => "demand does not lie between 0 and the capacity",
        Departure.LostSales => "demand can be lost",
        Departure.Buffer => "a buffer caps the stock",
        Departure.WearByUse => dynamics.Wear.By == WearBy.Output ? "wear comes with output" : "wear comes only with running",
        Departure.Condition => "the machine has a condition in place of an age",
        Departure.ImperfectWork => "a PM or repair does not make the machine new",
        _ => "the machine has a calendar",
    };

    private string Structure(IReadOnlyList<TheoremCheck> theorems)
    {
        if ((result.CalendarLimits ?? [result.ControlLimits.Age]).All(ages => ages.All(age => age is null)))
        {
            return "The optimal policy never does preventive maintenance (PM).";
        }

        var noun = RuleWording.WearNoun(machine);
        var form = $"one {noun} for preventive maintenance (PM) at each stock{(dynamics.HasCalendar ? " and place in the calendar" : "")}";
        var guarantee = theorems.FirstOrDefault(theorem => theorem is { Applies: true, Number: not 8 });
        return (result.IsControlLimit, guarantee?.Number) switch
        {
            (false, _) => $"The optimal policy does not reduce to {form}: at some stock PM pays at one {noun} but not at a later one.",
            (true, null) when departures.Count > 0 => $"Even so, the optimal policy has {form}.",
            (true, null) => $"The optimal policy has {form}, though none of the paper's theorems guarantees that here.",
            (true, 12) => $"The optimal policy has {form}, as Theorem 12 guarantees for stock of 0 or less.",
            (true, var number) => $"The optimal policy has {form}, as Theorem {number} guarantees.",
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
            { Observed: null } when departures.Count > 0 =>
                result.SequentialLimit is { } limit
                    ? $"If stock is ignored, PM pays from {Phrase.Wear(machine, limit)}."
                    : "If stock is ignored, PM never pays.",
            { Observed: null } =>
                $"The age for PM tends to {Age(result.BacklogLimit)} in deep backlog and to {Age(result.SequentialLimit)} with high stock.",
            { Observed: true } => $"The solution has this form at every stock{(theorem.Number == 12 ? " of 0 or less" : "")}.",
            { Lapse: var (stock, age, slot) } => $"The solution does not have this form: at stock {Phrase.Number(stock)}, "
                + (dynamics.HasCalendar ? $"in the calendar's {Phrase.CalendarTime(machine, slot)}, " : "")
                + $"PM is optimal at {Phrase.Wear(machine, age - 1)} but not at {Age(age)}.",
            _ => "The solution does not have this form.",
        };
        return new TheoremCheck(theorem.Number, claim, Array.ConvertAll(theorem.Assumptions, Condition), theorem.Observed, shows);
    }

    private Premise Condition(AssumptionCheck check)
    {
        var inPeriods = machine.Canonical();
        var (text, reason) = check.Assumption switch
        {
            Assumption.PapersModel => ("the machine is the paper's", string.Join("; ", departures.Select(Describe))),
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
        var (observed, bound) = Theorems.FullRateRegion(dynamics, policy);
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

    private StockThreshold Threshold(double? observed, double bound, string shows, string guarantee) =>
        machine.HedgingPoint is not null
            ? new(observed, bound, Applies: false, $"{shows} That follows from the hedging point, not from a theorem.")
        : departures.Count > 0 ? new(observed, bound, Applies: false, shows)
        : new(observed, bound, Applies: true, $"{shows} {guarantee}");

    private string Age(int? age) => Phrase.Age(machine, age);
}
