using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.Renewal;

/// <summary>The life as a table of hazards, equation (9).</summary>
internal sealed class Lifetime
{
    private readonly AgeWear wear;
    private readonly bool hasTail;

    public Lifetime(AgeWear wear, Horizon ages)
    {
        this.wear = wear;
        hasTail = ages.HasTail;
        Trusted = (int)ages.Trusted;
        Hazards = wear.Hazards((int)ages.Swept);
        LastHazard = Hazards[^1];
        Hazards[^1] = 1;
        WearsFrom = Hazards.Length - 1;
        while (WearsFrom > 0 && Hazards[WearsFrom] >= Hazards[WearsFrom - 1] * (1 - Accuracy.Tie))
        {
            WearsFrom--;
        }
    }

    /// <summary>For each swept age, the chance of failing before the next period. The last is 1.</summary>
    public double[] Hazards { get; }

    /// <summary>What the last hazard would be if life went on.</summary>
    public double LastHazard { get; }

    public bool HazardFalls => LastHazard < Hazards[Trusted / 2] * (1 - Accuracy.Promised);

    /// <inheritdoc cref="Horizon.Trusted"/>
    public int Trusted { get; }

    /// <summary>The age from which the hazard never falls, but by rounding.</summary>
    public int WearsFrom { get; }

    /// <summary>The ages that a machine of this age reaches with more than this weight, and one more, counted from new.</summary>
    public int AgesFeltFrom(int age, double discount, double weight)
    {
        for (var alive = 1.0; age + 1 < Hazards.Length && alive > weight; age++)
        {
            alive *= discount * (1 - Hazards[age]);
        }

        return age + 1;
    }

    /// <summary>The periods that a new machine can expect to work past the trusted ages.</summary>
    public double TailPeriods() => hasTail ? Math.Exp(wear.LogSurvival(Trusted)) * wear.LifeLeft(Trusted) : 0;
}
