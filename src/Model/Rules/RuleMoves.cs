namespace PmProd.Model;

/// <summary>A <see cref="SimpleRule"/> as a search moves it: stocks in whole lots, and a very high age for "never".</summary>
internal readonly record struct RulePoint(int Hold, int BuildAge, int BuildTo, int PmAge, bool PmWhenBuilt = true)
{
    /// <summary>So far above any real age that no step crosses from one to the other.</summary>
    public const int Never = int.MaxValue / 2;

    public bool Builds => BuildAge != Never;

    /// <summary>The age at which the rule first does more than hold its stock.</summary>
    public int FirstAge => Math.Min(BuildAge, PmAge);

    /// <summary>The first steps of stock and age to try from here.</summary>
    public (int Stock, int Age) Stride => (Math.Max(1, Math.Max(Hold, BuildTo) / 5), FirstAge == Never ? 1 : Math.Max(1, FirstAge / 5));

    /// <summary>One spelling for each rule, so that none is tried twice.</summary>
    public RulePoint Tidy()
    {
        var buildAge = Age(BuildAge);
        var pmAge = Age(PmAge);
        var builds = buildAge < pmAge && (PmWhenBuilt || BuildTo != Hold);
        return builds ? this with { BuildAge = buildAge, PmAge = pmAge } : new RulePoint(Hold, Never, Hold, pmAge);

        static int Age(int age) => age > Never / 2 ? Never : Math.Max(age, 0);
    }
}

/// <summary>Where a search over simple rules starts and how it moves, for one machine or for all of a study's.</summary>
/// <param name="Lot">The step of stock.</param>
internal sealed record RuleMoves(double Lot)
{
    private const int Never = RulePoint.Never;

    // Each number alone; then, since the best stocks and ages go together, a stock and an age at once.
    private static readonly RulePoint[] FixedAgeDirections = [new(0, 0, 0, 1), new(1, 0, 0, 0), new(1, 0, 0, 1), new(1, 0, 0, -1)];

    private static readonly RulePoint[] BuildingDirections =
    [
        new(0, 1, 0, 0), new(0, 0, 1, 0), new(1, 0, 0, 0), new(0, 0, 0, 1), new(0, -1, 1, 0),
        new(0, 1, 1, 0), new(1, 0, 1, 0), new(1, 1, 0, 0), new(0, 1, 0, 1), new(1, 1, 1, 0),
    ];

    /// <summary>The rules with other clauses, and then those a step away.</summary>
    public static IEnumerable<RulePoint> Around(RulePoint at, int stockStep, int ageStep) => OtherClauses(at).Concat(
        from way in at.Builds ? BuildingDirections : FixedAgeDirections
        from sign in new[] { 1, -1 }
        select new RulePoint(
            at.Hold + (sign * way.Hold * stockStep),
            at.BuildAge + (sign * way.BuildAge * ageStep),
            at.BuildTo + (sign * way.BuildTo * stockStep),
            at.PmAge + (sign * way.PmAge * ageStep),
            at.PmWhenBuilt));

    /// <summary>The rule that, building at full rate, reaches a stock at an age and stops for PM then.</summary>
    public RulePoint Reaching(PolicyFollower machine, int hold, int stock, int age, int lastAge)
    {
        var surplus = Math.Max(ToLots(machine.Capacity - machine.Demand), 1);
        var periods = Math.Max((stock - hold + surplus - 1) / surplus, 0);
        return new RulePoint(hold, age - periods, stock, lastAge);
    }

    public int ToLots(double stock) => (int)Math.Round(stock / Lot);

    public RulePoint ToPoint(SimpleRule rule) =>
        new(ToLots(rule.Hold), rule.BuildAge ?? Never, ToLots(rule.BuildTo ?? rule.Hold), rule.PmAge ?? Never, rule.PmWhenBuilt);

    public SimpleRule ToRule(RulePoint rule) => new(
        Lots.ToUnits(rule.Hold, Lot),
        rule.Builds ? rule.BuildAge : null,
        rule.Builds ? Lots.ToUnits(rule.BuildTo, Lot) : null,
        rule.PmAge == Never ? null : rule.PmAge,
        rule.PmWhenBuilt);

    /// <summary>The rule without building, without a last PM age, with both, and with the built stock held against a failure.</summary>
    private static RulePoint[] OtherClauses(RulePoint at)
    {
        var age = at.FirstAge;
        var more = Math.Max(at.BuildTo, at.Hold + 1);
        return age == Never ? [] :
        [
            at with { BuildAge = Never, PmAge = at is { PmAge: Never, PmWhenBuilt: true } ? age : at.PmAge },
            at with { BuildAge = age, PmAge = Never },
            at.Builds ? new(at.Hold, age, more, at.PmAge == Never ? age * 3 / 2 : at.PmAge) : new(at.Hold, age * 4 / 5, more, age),
            at.PmWhenBuilt ? new(at.Hold, age / 2, more, age, PmWhenBuilt: false) : at with { PmWhenBuilt = true },
            at with { BuildAge = age, BuildTo = more, PmWhenBuilt = false },
        ];
    }
}
