namespace PmProd.Model;

/// <summary>
/// A policy for the shop floor: hold a stock; from one age build it up, and as a rule then do PM; at a later age do PM regardless.
/// </summary>
/// <param name="hold">The stock to hold while the machine is young.</param>
/// <param name="buildAge">The age from which to build up stock; null for never.</param>
/// <param name="buildTo">The stock to build up to.</param>
/// <param name="pmAge">The age at which to do PM whatever the stock; null for never.</param>
/// <param name="pmWhenBuilt">Whether reaching <paramref name="buildTo"/> starts a PM; otherwise that stock is held against a failure.</param>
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

    /// <inheritdoc/>
    public override Decision Decide(double stock, int age)
    {
        if (age >= PmAge)
        {
            return Decision.Pm;
        }

        if (age >= BuildAge && BuildTo is { } target)
        {
            return PmWhenBuilt && stock >= target - (1e-9 * Math.Abs(target)) ? Decision.Pm : Decision.ProduceTowards(target);
        }

        return Decision.ProduceTowards(Hold);
    }
}
