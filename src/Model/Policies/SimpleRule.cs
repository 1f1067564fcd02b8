using PmProd.Model.Parameters;

namespace PmProd.Model;

/// <summary>
/// A policy for the shop floor: hold a stock; from one age build it up, and as a rule then do PM; at a later age do PM regardless.
/// Ages count steps of wear. Where the calendar forbids PM, the rule goes on producing.
/// </summary>
/// <param name="hold">The stock to hold while the machine is young.</param>
/// <param name="buildAge">The age from which to build up stock; null for never.</param>
/// <param name="buildTo">The stock to build up to.</param>
/// <param name="pmAge">The age at which to do PM whatever the stock; null for never.</param>
/// <param name="pmWhenBuilt">
/// Whether reaching <paramref name="buildTo"/> starts a PM; otherwise that stock is held against a failure.
/// </param>
public sealed class SimpleRule(double hold, int? buildAge, double? buildTo, int? pmAge, bool pmWhenBuilt = true) : Policy
{
    /// <summary>The stock to hold while the machine is young.</summary>
    public double Hold { get; } = hold;

    /// <summary>The age from which to build up stock; null for never.</summary>
    public int? BuildAge { get; } = buildAge;

    /// <summary>The stock to build up to.</summary>
    public double? BuildTo { get; } = buildTo;

    /// <summary>The age at which to do PM whatever the stock; null for never.</summary>
    public int? PmAge { get; } = pmAge;

    /// <summary>Whether reaching <see cref="BuildTo"/> starts a PM; otherwise that stock is held against a failure.</summary>
    public bool PmWhenBuilt { get; } = pmWhenBuilt;

    /// <summary>Whether to run flat out below the stock that is held and stand idle otherwise, and not make just enough.</summary>
    public bool InBatches { get; init; }

    /// <summary>The periods of the calendar, from 0, in which PM starts from <see cref="WindowAge"/> on; null for none.</summary>
    public IReadOnlyList<int>? Window { get; init => field = ValueList.Of(value); }

    /// <summary>The age from which to do PM in the next period of <see cref="Window"/>.</summary>
    public int? WindowAge { get; init; }

    /// <summary>The periods of the calendar, from 0, in which to hold at least <see cref="StockUpTo"/>; null for none.</summary>
    public IReadOnlyList<int>? StockUpIn { get; init => field = ValueList.Of(value); }

    /// <summary>The stock to have ready for a stretch in which the machine cannot meet demand.</summary>
    public double? StockUpTo { get; init; }

    /// <inheritdoc/>
    public override Decision Decide(double stock, int age) => Decide(stock, age, 0);

    /// <inheritdoc/>
    public override Decision Decide(double stock, int age, int calendarPeriod)
    {
        var isBuilt = PmWhenBuilt && age >= BuildAge && BuildTo is { } target && Reaches(stock, target);
        var isDue = age >= PmAge || isBuilt || (age >= WindowAge && Window?.Contains(calendarPeriod) == true);
        return isDue ? Decision.Pm : DecideWithoutPm(stock, age, calendarPeriod);
    }

    internal override Decision DecideWithoutPm(double stock, int age, int calendarPeriod)
    {
        var target = age >= BuildAge ? BuildTo ?? Hold : Hold;
        if (StockUpTo > target && StockUpIn?.Contains(calendarPeriod) == true)
        {
            target = StockUpTo.Value;
        }

        return !InBatches ? Decision.ProduceTowards(target)
            : Reaches(stock, target) ? Decision.Idle
            : Decision.ProduceTowards(double.PositiveInfinity);
    }

    private static bool Reaches(double stock, double target) => stock >= target - (1e-9 * Math.Abs(target));
}
