using PmProd.Model.Dynamics;

namespace PmProd.Model.Rules;

/// <summary>How a search over simple rules moves, for one machine or for all of a study's.</summary>
/// <param name="Lot">The step of stock.</param>
/// <param name="CalendarPeriods">The length of the calendar.</param>
internal sealed record RuleMoves(double Lot, int CalendarPeriods = 1)
{
    private const int Never = RulePoint.Never;

    // Each number alone; then, since the best stocks and ages go together, a stock and an age at once.
    private static readonly Way[] FixedAgeWays = [new(0, 0, 0, 1), new(1, 0, 0, 0), new(1, 0, 0, 1), new(1, 0, 0, -1)];

    private static readonly Way[] BuildingWays =
    [
        new(0, 1, 0, 0), new(0, 0, 1, 0), new(1, 0, 0, 0), new(0, 0, 0, 1), new(0, -1, 1, 0),
        new(0, 1, 1, 0), new(1, 0, 1, 0), new(1, 1, 0, 0), new(0, 1, 0, 1), new(1, 1, 1, 0),
    ];

    private static readonly int[] Signs = [1, -1];

    /// <summary>The rules with other clauses, and then those a step away.</summary>
    public IEnumerable<RulePoint> Around(RulePoint at, int stockStep, int ageStep) => OtherClauses(at)
        .Concat(InCalendar(at, stockStep, ageStep))
        .Concat(Stepped(at, at.Builds ? BuildingWays : FixedAgeWays, stockStep, ageStep));

    /// <summary>The rules that differ by a step in one number.</summary>
    public IEnumerable<RulePoint> Beside(RulePoint at, int stockStep, int ageStep) =>
        InCalendar(at, stockStep, ageStep).Concat(Stepped(at, at.Builds ? BuildingWays[..4] : FixedAgeWays[..2], stockStep, ageStep));

    public int ToLots(double stock) => (int)Math.Round(stock / Lot);

    public RulePoint ToPoint(SimpleRule rule) =>
        new(ToLots(rule.Hold), rule.BuildAge ?? Never, ToLots(rule.BuildTo ?? rule.Hold), rule.PmAge ?? Never, rule.PmWhenBuilt)
        {
            InBatches = rule.InBatches,
            Window = rule.Window,
            WindowAge = rule.WindowAge ?? Never,
            StockUpIn = rule.StockUpIn,
            StockUpTo = ToLots(rule.StockUpTo ?? 0),
        };

    public SimpleRule ToRule(RulePoint rule) => new(
        Lots.ToUnits(rule.Hold, Lot),
        rule.Builds ? rule.BuildAge : null,
        rule.Builds ? Lots.ToUnits(rule.BuildTo, Lot) : null,
        rule.PmAge == Never ? null : rule.PmAge,
        rule.PmWhenBuilt)
    {
        InBatches = rule.InBatches,
        Window = rule.Window,
        WindowAge = rule.Window is null ? null : rule.WindowAge,
        StockUpIn = rule.StockUpIn,
        StockUpTo = rule.StockUpIn is null ? null : Lots.ToUnits(rule.StockUpTo, Lot),
    };

    private static IEnumerable<RulePoint> Stepped(RulePoint at, Way[] ways, int stockStep, int ageStep) =>
        from way in ways
        from sign in Signs
        select at with
        {
            Hold = at.Hold + (sign * way.Hold * stockStep),
            BuildAge = at.BuildAge + (sign * way.BuildAge * ageStep),
            BuildTo = at.BuildTo + (sign * way.BuildTo * stockStep),
            PmAge = at.PmAge + (sign * way.PmAge * ageStep),
        };

    /// <summary>The rule without building, without a last PM age, with both, and with the built stock held against a failure.</summary>
    private static RulePoint[] OtherClauses(RulePoint at)
    {
        var age = at.FirstAge;
        var more = at with { BuildTo = Math.Max(at.BuildTo, at.Hold + 1), PmWhenBuilt = true };
        return age == Never ? [] :
        [
            at with { BuildAge = Never, PmAge = at is { PmAge: Never, PmWhenBuilt: true } ? age : at.PmAge },
            at with { BuildAge = age, PmAge = Never },
            at.Builds
                ? more with { BuildAge = age, PmAge = at.PmAge == Never ? age * 3 / 2 : at.PmAge }
                : more with { BuildAge = age * 4 / 5, PmAge = age },
            at.PmWhenBuilt ? more with { BuildAge = age / 2, PmAge = age, PmWhenBuilt = false } : at with { PmWhenBuilt = true },
            more with { BuildAge = age, PmWhenBuilt = false },
        ];
    }

    private IEnumerable<RulePoint> InCalendar(RulePoint at, int stockStep, int ageStep)
    {
        foreach (var sign in Signs)
        {
            if (at.Window is not null)
            {
                yield return at with { WindowAge = at.WindowAge + (sign * ageStep) };
            }

            if (at.StockUpIn is { } periods)
            {
                var lead = sign * Math.Clamp(stockStep, 1, Math.Max(periods.Count / 4, 1));
                var moved = Stretch.AllIn(periods, CalendarPeriods).Select(stretch => stretch.Earlier(lead));
                yield return at with { StockUpTo = at.StockUpTo + (sign * stockStep) };
                yield return at with { StockUpIn = Stretch.Join(moved, CalendarPeriods) };
            }
        }
    }

    /// <summary>How many steps each of a rule's four main numbers moves.</summary>
    private readonly record struct Way(int Hold, int BuildAge, int BuildTo, int PmAge);
}
