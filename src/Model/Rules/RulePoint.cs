namespace PmProd.Model.Rules;

/// <summary>A <see cref="SimpleRule"/> as a search moves it: stocks in whole lots, and a very high age for "never".</summary>
internal sealed record RulePoint(int Hold, int BuildAge, int BuildTo, int PmAge, bool PmWhenBuilt = true)
{
    /// <summary>So far above any real age that no step crosses from one to the other.</summary>
    public const int Never = int.MaxValue / 2;

    public bool InBatches { get; init; }

    public IReadOnlyList<int>? Window { get; init; }

    public int WindowAge { get; init; } = Never;

    public IReadOnlyList<int>? StockUpIn { get; init; }

    public int StockUpTo { get; init; }

    public bool Builds => BuildAge != Never;

    /// <summary>How many steps it has besides a stock to hold and a last PM age.</summary>
    public int Clauses => (Builds ? 1 : 0) + (Window is null ? 0 : 1) + (StockUpIn is null ? 0 : 1);

    /// <summary>The age at which the rule first does more than hold its stock.</summary>
    public int FirstAge => Math.Min(Math.Min(BuildAge, WindowAge), PmAge);

    /// <summary>The first steps of stock and age to try from here.</summary>
    public (int Stock, int Age) Stride => (Math.Max(1, Math.Max(Hold, BuildTo) / 5), FirstAge == Never ? 1 : Math.Max(1, FirstAge / 5));

    /// <summary>One spelling for each rule, so that none is tried twice.</summary>
    public RulePoint Tidy()
    {
        var pmAge = Age(PmAge);
        var builds = Age(BuildAge) < pmAge && (PmWhenBuilt || BuildTo != Hold);
        var waits = Window is not null && Age(WindowAge) < pmAge;
        var stocksUp = StockUpIn is not null && StockUpTo > Hold;
        return new RulePoint(Hold, builds ? Age(BuildAge) : Never, builds ? BuildTo : Hold, pmAge, PmWhenBuilt || !builds)
        {
            InBatches = InBatches,
            Window = waits ? Window : null,
            WindowAge = waits ? Age(WindowAge) : Never,
            StockUpIn = stocksUp ? StockUpIn : null,
            StockUpTo = stocksUp ? StockUpTo : 0,
        };

        static int Age(int age) => age > Never / 2 ? Never : Math.Max(age, 0);
    }
}
