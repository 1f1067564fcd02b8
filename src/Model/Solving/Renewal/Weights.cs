using System.Runtime.CompilerServices;

namespace PmProd.Model;

/// <summary>
/// The weight of everything that can happen between two renewals: its chance, times the discount down to when it happens.
/// With a discount of 1 the same weights give long-run figures.
/// </summary>
internal sealed class Weights
{
    public Weights(Plant plant, double discount)
    {
        Discount = discount;
        Pm = new WeightedDowntime(plant.Pm, discount);
        Cm = new WeightedDowntime(plant.Cm, discount);

        var hazards = plant.Life.Hazards.AsSpan(0, discount < 1 ? plant.Life.Hazards.Length : plant.Life.Trusted);
        Ages = CountAges(hazards, discount);
        (Alive, Fails, FailedBefore, WorksFrom) = (new double[Ages + 1], new double[Ages], new double[Ages + 1], new double[Ages + 1]);
        var (alive, failed) = (1.0, 0.0);
        for (var age = 0; age < Ages; age++)
        {
            var hazard = age < Ages - 1 ? hazards[age] : 1;
            Alive[age] = alive;
            Fails[age] = alive * discount * hazard;
            FailedBefore[age + 1] = failed += Fails[age];
            alive *= discount * (1 - hazard);
        }

        var works = discount < 1 ? 0 : plant.Life.TailPeriods();
        for (var age = Ages - 1; age >= 0; age--)
        {
            WorksFrom[age] = works += Alive[age];
        }
    }

    public double Discount { get; }

    /// <summary>The ages that carry any weight. What little is left at the last of them fails there.</summary>
    public int Ages { get; }

    /// <summary>Being up at each age, if no PM comes first.</summary>
    public double[] Alive { get; }

    /// <summary>Failing at each age, which takes effect a period later.</summary>
    public double[] Fails { get; }

    /// <summary>The sum of <see cref="Fails"/> below each age. Summed from the young end, where the terms are tiny.</summary>
    public double[] FailedBefore { get; }

    /// <summary>The sum of <see cref="Alive"/> from each age on. Summed from the old end, where the terms are tiny.</summary>
    public double[] WorksFrom { get; }

    public WeightedDowntime Pm { get; }

    public WeightedDowntime Cm { get; }

    /// <summary>The cycle that ends in PM at this age unless the machine fails first; null for no PM.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cycle CycleWithPmAt(int? age)
    {
        var end = Math.Min(age ?? Ages, Ages);
        var (working, failures, pms) = (WorksFrom[0] - WorksFrom[end], FailedBefore[end], Alive[end]);
        return new Cycle(
            working + (failures * Cm.Periods) + (pms * Pm.Periods), working, failures, pms, (failures * Cm.Cost) + (pms * Pm.Cost));
    }

    private static int CountAges(ReadOnlySpan<double> hazards, double discount)
    {
        var (ages, alive, failed) = (0, 1.0, 0.0);
        for (; ages < hazards.Length && alive > Accuracy.Negligible * failed; ages++)
        {
            failed += alive * discount * hazards[ages];
            alive *= discount * (1 - hazards[ages]);
        }

        return ages;
    }
}

/// <summary>Weighted counts over one cycle, from a new machine to the end of its first PM or repair.</summary>
internal readonly record struct Cycle(double Periods, double Working, double Failures, double Pms, double MaintenanceCost);

/// <summary>A downtime in <see cref="Weights"/>: the sums of equations (16) and (17).</summary>
internal sealed class WeightedDowntime
{
    public WeightedDowntime(Downtime downtime, double discount)
    {
        var lasts = downtime.Lasts;
        var (during, ends) = (new List<double>(), new List<double> { 0 });
        for (var weight = 1.0; during.Count < lasts.Length && weight * lasts[during.Count] > Accuracy.Negligible / 1000; weight *= discount)
        {
            var k = during.Count;
            during.Add(weight * lasts[k]);
            ends.Add(weight * discount * (lasts[k] - (k + 1 < lasts.Length ? lasts[k + 1] : 0)));
            (Periods, Renews) = (Periods + during[^1], Renews + ends[^1]);
        }

        (During, Ends) = ([.. during], [.. ends]);
        Cost = downtime.StartCost + (downtime.RunningCost * Periods);
    }

    /// <summary>Still being down k periods after the start.</summary>
    public double[] During { get; }

    /// <summary>Being new again just k periods after the start.</summary>
    public double[] Ends { get; }

    /// <summary>The sum of <see cref="During"/>.</summary>
    public double Periods { get; }

    /// <summary>The sum of <see cref="Ends"/>.</summary>
    public double Renews { get; }

    /// <summary>The start cost and the running cost together.</summary>
    public double Cost { get; }
}
