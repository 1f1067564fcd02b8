using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>The values that a number in the model may take.</summary>
internal sealed record NumberRange(double Min, double Max, bool MinExcluded = false, bool Whole = false)
{
    // Far above any real cost, and far enough below overflow that sums over a horizon stay finite.
    private const double Largest = 1e15;

    public static NumberRange Any { get; } = new(-Largest, Largest);

    public static NumberRange Positive { get; } = new(0, Largest, MinExcluded: true);

    public static NumberRange NotNegative { get; } = new(0, Largest);

    public static NumberRange AtLeastOne { get; } = new(1, Largest);

    public static NumberRange Share { get; } = new(0, 1);

    public static NumberRange Periods { get; } = new(1, Limits.States, Whole: true);

    public bool Contains(double value) => (MinExcluded ? value > Min : value >= Min) && value <= Max && (!Whole || double.IsInteger(value));

    /// <summary>The range for a number given in this unit. A time in hours is held to whole periods once it is converted.</summary>
    public NumberRange For(Unit? unit) => unit is null or Unit.Periods or Unit.PerPeriod ? this : Contains(0) ? NotNegative : Positive;

    public void Check(string key, double value)
    {
        if (!Contains(value))
        {
            throw new ModelException(key, $"{key} is {Phrase.Exact(value)}, but must be {Describe(value)}");
        }
    }

    /// <summary>The range in words. Its upper end is named only if it is a real limit, or <paramref name="offender"/> is past it.</summary>
    public string Describe(double offender = 0)
    {
        var kind = Whole ? "a whole number" : "a number";
        var from = MinExcluded ? $"above {Phrase.Exact(Min)}" : $"of at least {Phrase.Exact(Min)}";
        return Max < Largest || offender > Max ? $"{kind} {from}, up to {Phrase.Exact(Max)}" : $"{kind} {from}";
    }
}
