namespace PmProd.Model;

/// <summary>The life as a table of hazards, equation (9).</summary>
internal sealed class Lifetime
{
    private readonly Func<double, double> logSurvival;
    private readonly bool hasTail;

    public Lifetime(Distribution life, Horizon ages)
    {
        logSurvival = life.LogSurvival();
        hasTail = ages.HasTail;
        Trusted = (int)ages.Trusted;
        Hazards = new double[(int)ages.Swept];
        var before = 0.0;
        for (var age = 0; age < Hazards.Length; age++)
        {
            var after = logSurvival(age + 1);
            Hazards[age] = double.IsFinite(after) ? LogTails.Hazard(Math.Min(after - before, 0)) : 1;
            before = after;
        }

        LastHazard = Hazards[^1];
        Hazards[^1] = 1;
    }

    /// <summary>For each swept age, the chance of failing before the next period. The last is 1.</summary>
    public double[] Hazards { get; }

    /// <summary>What the last hazard would be if life went on.</summary>
    public double LastHazard { get; }

    public bool HazardFalls => LastHazard < Hazards[Trusted / 2] * (1 - Accuracy.Promised);

    /// <inheritdoc cref="Horizon.Trusted"/>
    public int Trusted { get; }

    /// <summary>The periods that a new machine can expect to work past the trusted ages.</summary>
    public double TailPeriods()
    {
        var periods = 0.0;
        for (double age = Trusted; hasTail && age < 1e200;)
        {
            // Over a block this short the hazard is all but constant, which makes the block's sum geometric.
            var block = Math.Ceiling(age / 1000);
            var (from, to) = (logSurvival(age), logSurvival(age + block));
            var added = Math.Exp(from) * (to < from ? LogTails.Hazard(to - from) / LogTails.Hazard((to - from) / block) : block);
            periods += added;
            age += block;
            if (added <= periods * Accuracy.Negligible)
            {
                break;
            }
        }

        return periods;
    }
}
