using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Model.Rules;

/// <summary>A simple rule in words. It stands here, not in Reporting, since the public <see cref="BestRule"/> carries them.</summary>
/// <param name="dynamics">The machine.</param>
/// <param name="units">The machine in whose units to speak, with its grid settled.</param>
internal sealed class RuleWording(MachineDynamics dynamics, Machine units)
{
    private const double Unseen = 5e-5;

    private bool HasAge => dynamics.Wear is AgeWear;

    private bool ForbidsPm => dynamics.Calendar.Any(period => !period.AllowsPm);

    /// <summary>"age", "level" or "reading".</summary>
    public static string WearNoun(Machine machine) => machine.Condition is null ? "age" : Scale.Of(machine, Unit.Age).Noun;

    public IReadOnlyList<string> Instruction(SimpleRule rule)
    {
        var hold = dynamics.HedgingPoint is { } point ? dynamics.ToUnits(point) : rule.Hold;
        var building = Building(rule, hold);
        var waiting = Waiting(rule);
        string?[] steps =
        [
            Holding(hold, rule.InBatches), building, StockingUp(rule), waiting,
            LastAge(rule.PmAge, hasStockPm: building is not null && rule.PmWhenBuilt, hasWindow: waiting is not null),
            rule is { PmAge: null, BuildAge: null, WindowAge: null } ? null : Counting(),
        ];
        return [.. steps.OfType<string>()];
    }

    public string Summary(double gap, double fixedAgeGap, double? costPerYear, ScenarioResult optimum)
    {
        var against = gap < Unseen ? "does as well as the optimal policy"
            : optimum.Cost == 0 ? "has a cost, where the optimal policy has none"
            : $"costs {Phrase.Percent(gap)} more than the optimal policy";
        var year = costPerYear is { } cost && optimum.CostPerPeriod * Comparisons.PeriodsInYear(units) is { } least
            ? $" In the long run it costs {Phrase.Number(cost)} a year, against {Phrase.Number(least)}."
            : "";
        var simplest = $" Holding one stock with PM at one fixed {WearNoun(units)} would";
        var fixedAge = !double.IsFinite(fixedAgeGap) ? $"{simplest} not keep up with demand."
            : fixedAgeGap - gap < Unseen || optimum.Cost == 0 ? ""
            : $"{simplest} cost about {Phrase.Percent(fixedAgeGap)} more.";
        return $"A simple rule {against}.{year}{fixedAge}";
    }

    private string Holding(double hold, bool inBatches) => (hold, inBatches) switch
    {
        (_, true) when hold > dynamics.Stock.Highest * dynamics.Lot * (1 + 1e-9) => "Always run flat out, even when the buffer is full.",
        (0, true) => "Run flat out while there is a backlog, and otherwise stand idle.",
        (_, true) => $"Run flat out while the stock is below {Items(hold)}, and otherwise stand idle.",
        (0, _) => "Hold no stock: make just what is ordered, and clear any backlog at full rate.",
        ( > 0, _) => $"Hold a stock of {Items(hold)}: produce at full rate below it, and make just enough to stay there.",
        _ => $"Keep a backlog of {Items(-hold)}: produce at full rate when it is larger, and make just enough to stay there.",
    };

    private static string Instead(SimpleRule rule, double stock) =>
        rule.InBatches ? $"run while the stock is below {Items(stock)} instead" : $"hold a stock of {Items(stock)} instead";

    private static string Items(double items) => $"{Phrase.Number(items)} unit{(items == 1 ? "" : "s")}";

    private string? StockingUp(SimpleRule rule) => rule is { StockUpIn: { } periods, StockUpTo: { } stock }
        ? $"Raise that stock to at least {Items(stock)} {When(periods)}."
        : null;

    private string? Building(SimpleRule rule, double hold)
    {
        if (rule is not { BuildAge: { } from, BuildTo: { } target } || from >= rule.PmAge)
        {
            return null;
        }

        var when = from == 0 && HasAge ? "After every PM or repair" : From(from);
        var step = !rule.PmWhenBuilt ? Instead(rule, target)
            : target > hold ? $"build the stock up to {Items(target)} at full rate, and then do PM"
            : target > 0 ? $"do PM as soon as the stock is at least {Items(target)}"
            : target == 0 ? "do PM as soon as there is no backlog"
            : $"do PM as soon as the backlog is at most {Items(-target)}";
        return $"{when}, {step}{(rule.PmWhenBuilt && ForbidsPm ? "; hold that level while the calendar forbids PM" : "")}.";
    }

    private string? Waiting(SimpleRule rule)
    {
        if (rule is not { Window: { } window, WindowAge: { } from })
        {
            return null;
        }

        var wait = CalendarWording.Break(units.PeriodHours, dynamics, window) is { } pause ? $"wait for {pause}, and " : "";
        return $"{From(from)}, {wait}start PM {When(window)}.";
    }

    private string? LastAge(int? age, bool hasStockPm, bool hasWindow) => age switch
    {
        null when hasWindow => null,
        null when hasStockPm => $"Do no PM before that stock is reached, however {(HasAge ? "old" : "worn")} the machine is.",
        null => "Never do PM: run the machine until it fails, and then repair it.",
        0 when !ForbidsPm => "Keep the machine in PM and make nothing.",
        _ when ForbidsPm => $"{From(age.Value)}, do PM as soon as the calendar allows, whatever the stock.",
        _ => $"{At(age.Value)}, do PM {(hasWindow ? "without waiting, " : "")}whatever the stock.",
    };

    /// <summary>An age that work does not set back to 0 is not what a counter on the machine shows.</summary>
    private string? Counting() => HasAge && dynamics is not { Pm.Restores: 1, Repair.Restores: 1 }
        ? $"In counting that age, a PM takes back {Share(dynamics.Pm)} of it, and a repair {Share(dynamics.Repair)}."
        : null;

    private static string Share(Stop stop) => stop.Restores switch { 0 => "none", 1 => "all", var share => Phrase.Percent(share) };

    // Only a clock is sure to hit an age exactly.
    private string At(int age) => dynamics.Wear is AgeWear { By: WearBy.Time } ? $"At {Phrase.Wear(units, age)}" : From(age);

    private string From(int age) => $"From {Phrase.Wear(units, age)}";

    private string When(IEnumerable<int> periods) => CalendarWording.When(units.PeriodHours, dynamics.Calendar.Count, periods);
}
