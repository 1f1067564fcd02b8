using PmProd.Model;

namespace PmProd.Studies;

/// <summary>
/// Where the search over simple rules starts, and how it moves. It takes the steps of <see cref="RuleSearch"/>, but has no one
/// machine to size them by, or to tell it which clauses a rule needs.
/// </summary>
/// <param name="Lot">The step of stock.</param>
internal sealed record RuleMoves(double Lot)
{
    // So far above any real age that no step crosses from one to the other.
    private const int Never = int.MaxValue / 2;

    /// <summary>The rule that mimics a scenario's optimum: it reaches the same stock at the same age, and stops for PM then.</summary>
    /// <remarks>An optimum that never does PM is taken to raise its stock half way through a life.</remarks>
    public RuleNumbers Mimic(Machine machine, Func<string, double?> result)
    {
        var hold = Lots(Math.Min(result("mean_stock") ?? result("pm_inventory") ?? 0, result("pm_inventory") ?? double.MaxValue));
        if (result("pm_age") is not { } age || result("pm_inventory") is not { } stock)
        {
            var midlife = (int)Math.Min(0.5 / result("failure_rate") ?? Never, Never);
            return Tidy(new RulePoint(hold, midlife, hold + 1 + (hold / 2), Never, PmWhenBuilt: false));
        }

        var building = Math.Ceiling((stock - (hold * Lot)) / (ModelKeys.Capacity.Of(machine) - ModelKeys.Demand.Of(machine)));
        var latest = result("backlog_limit") is { } limit ? (int)Math.Max(limit, 1.3 * age) : Never;
        return Tidy(new RulePoint(hold, (int)(age - Math.Max(0, building)), Lots(stock), latest));
    }

    /// <summary>The rules with other clauses, and then those a large and a small step away.</summary>
    public IEnumerable<RuleNumbers> Around(RuleNumbers rule)
    {
        var at = new RulePoint(
            Lots(rule.Hold), rule.BuildAge ?? Never, Lots(rule.BuildTo ?? rule.Hold), rule.PmAge ?? Never, rule.PmWhenBuilt);
        var (firstAge, builds) = (rule.BuildAge ?? rule.PmAge, rule.BuildAge is not null);
        var large = at.Neighbours(Math.Max(1, Math.Max(at.Hold, at.BuildTo) / 5), Math.Max(1, (firstAge ?? 0) / 5), builds);
        return (firstAge is { } age ? OtherClauses(at, age) : []).Concat(large).Concat(at.Neighbours(1, 1, builds)).Select(Tidy);
    }

    /// <summary>The rule without building, without a last PM age, with both, and with the built stock held against a failure.</summary>
    private static RulePoint[] OtherClauses(RulePoint at, int firstAge)
    {
        var more = Math.Max(at.BuildTo, at.Hold + 1);
        return
        [
            at with { BuildAge = Never, PmAge = at is { PmAge: Never, PmWhenBuilt: true } ? firstAge : at.PmAge },
            at with { BuildAge = firstAge, PmAge = Never },
            at.BuildAge == Never ? new(at.Hold, firstAge * 4 / 5, more, firstAge)
                : new(at.Hold, firstAge, more, at.PmAge == Never ? firstAge * 3 / 2 : at.PmAge),
            at.PmWhenBuilt ? new(at.Hold, firstAge / 2, more, firstAge, PmWhenBuilt: false) : at with { PmWhenBuilt = true },
            at with { BuildAge = firstAge, BuildTo = more, PmWhenBuilt = false },
        ];
    }

    private int Lots(double stock) => (int)Math.Round(stock / Lot);

    /// <summary>One spelling for each rule, so that none is tried twice.</summary>
    private RuleNumbers Tidy(RulePoint rule)
    {
        var (hold, to, from, latest) = (Stock(rule.Hold), Stock(rule.BuildTo), Age(rule.BuildAge, 0), Age(rule.PmAge, 1));
        return from is null || from >= latest || (!rule.PmWhenBuilt && to == hold)
            ? new RuleNumbers(hold, null, null, latest)
            : new RuleNumbers(hold, from, to, latest, rule.PmWhenBuilt);

        double Stock(int lots) => Digits.Round(Math.Max(0, lots) * Lot);

        static int? Age(int age, int least) => age > Never / 2 ? null : Math.Max(least, age);
    }
}
