using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Where the search over simple rules starts, and how it moves.</summary>
/// <param name="Lot">The step of stock.</param>
internal sealed record RuleMoves(double Lot)
{
    /// <summary>The rule that mimics a scenario's optimum: it reaches the same stock at the same age, and stops for PM then.</summary>
    public RuleNumbers Mimic(Machine machine, double? meanStock, double? pmAge, double? pmStock, double? backlogLimit)
    {
        var hold = Lots(Math.Min(meanStock ?? pmStock ?? 0, pmStock ?? double.MaxValue));
        if (pmAge is not { } age || pmStock is not { } stock)
        {
            return Tidy(hold, null, 0, null);
        }

        var building = Math.Ceiling((stock - (hold * Lot)) / (ModelKeys.Capacity.Of(machine) - ModelKeys.Demand.Of(machine)));
        return Tidy(
            hold, (int)(age - Math.Max(0, building)), Lots(stock), backlogLimit is { } limit ? (int)Math.Max(limit, 1.3 * age) : null);
    }

    /// <summary>The rules a small or a large step away, in one number or two together, or with a clause more or less.</summary>
    public IEnumerable<RuleNumbers> Around(RuleNumbers rule)
    {
        var (hold, from, to, latest) = (Lots(rule.Hold), rule.BuildAge, Lots(rule.BuildTo ?? rule.Hold), rule.PmAge);
        yield return Tidy(hold, null, to, latest ?? from);
        yield return Tidy(hold, from ?? latest, to, null);
        yield return Tidy(hold, from ?? (latest * 4 / 5), Math.Max(to, hold + 1), latest ?? (from * 3 / 2));
        foreach (var share in new[] { 0, 0.2 })
        {
            foreach (var sign in new[] { 1, -1 })
            {
                var stock = sign * (long)Math.Max(1, share * Math.Max(hold, to));
                var age = sign * (int)Math.Max(1, share * (from ?? latest ?? 0));
                yield return Tidy(hold + stock, from, to, latest);
                yield return Tidy(hold, from, to + stock, latest);
                yield return Tidy(hold + stock, from, to + stock, latest);
                yield return Tidy(hold, from + age, to, latest);
                yield return Tidy(hold, from, to, latest + age);
                yield return Tidy(hold, from + age, to, latest + age);
                yield return Tidy(hold, from - age, to + stock, latest);
                yield return Tidy(hold + stock, from + age, to, latest + age);
            }
        }
    }

    private long Lots(double stock) => (long)Math.Round(stock / Lot);

    /// <summary>One spelling for each rule, so that none is tried twice.</summary>
    private RuleNumbers Tidy(long hold, int? from, long to, int? latest)
    {
        (from, latest) = (from < 0 ? 0 : from, latest < 1 ? 1 : latest);
        var builds = from is not null && !(from >= latest);
        return new RuleNumbers(Stock(hold), builds ? from : null, builds ? Stock(to) : null, latest);

        double Stock(long lots) => Digits.Round(Math.Max(0, lots) * Lot);
    }
}
