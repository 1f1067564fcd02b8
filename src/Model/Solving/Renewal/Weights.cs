using System.Runtime.CompilerServices;

namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// The weight of everything that can happen between two renewals: its chance, times the discount down to when it happens.
/// With a discount of 1 the same weights give long-run figures.
/// </summary>
internal sealed class Weights
{
    private readonly int demand;
    private readonly int climb;

    public Weights(RenewalModel model, double discount)
    {
        demand = model.Demand;
        climb = model.Capacity - model.Demand;
        Discount = discount;
        Pm = new WeightedDowntime(model.Pm, discount);
        Cm = new WeightedDowntime(model.Cm, discount);

        var hazards = model.Life.Hazards.AsSpan(0, discount < 1 ? model.Life.Hazards.Length : model.Life.Trusted);
        Ages = CountAges(hazards, discount);
        Alive = new double[Ages + 1];
        Fails = new double[Ages];
        FailedBefore = new double[Ages + 1];
        WorksFrom = new double[Ages + 1];
        var alive = 1.0;
        for (var age = 0; age < Ages; age++)
        {
            var hazard = age < Ages - 1 ? hazards[age] : 1;
            Alive[age] = alive;
            Fails[age] = alive * discount * hazard;
            FailedBefore[age + 1] = FailedBefore[age] + Fails[age];
            alive *= discount * (1 - hazard);
        }

        var works = discount < 1 ? 0 : model.Life.TailPeriods();
        for (var age = Ages - 1; age >= 0; age--)
        {
            works += Alive[age];
            WorksFrom[age] = works;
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

    /// <summary>The ages that carry more than this weight, and one more.</summary>
    public int AgesAbove(double weight) => (int)Horizon.FirstAge(age => age >= Ages || Alive[(int)age - 1] <= weight);

    /// <summary>The cycle that ends in PM at this age unless the machine fails first; null for no PM.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cycle CycleWithPmAt(int? age)
    {
        var end = Math.Min(age ?? Ages, Ages);
        var working = WorksFrom[0] - WorksFrom[end];
        var failures = FailedBefore[end];
        var pms = Alive[end];
        return new Cycle(
            working + (failures * Cm.Periods) + (pms * Pm.Periods), working, failures, pms, (failures * Cm.Cost) + (pms * Pm.Cost));
    }

    /// <summary>A cycle at full production that ends in a failure before this age.</summary>
    public Ending ByFailure(double t, int until)
    {
        var working = Math.Exp(-t * climb);

        // Past here the climb leaves nothing of any weight.
        var felt = t > 0 ? Math.Min(until, Math.Ceiling(-Horizon.LogImpossible / (t * climb))) : until;
        return new Ending(working * Polynomial(Fails.AsSpan(0, (int)felt), working), Polynomial(Cm.Ends, Math.Exp(t * demand)));
    }

    /// <summary>A cycle at full production that ends in PM at this age.</summary>
    public Ending ByPm(double t, int age) =>
        new(age < Ages ? Alive[age] * Math.Exp(-t * climb * age) : 0, Polynomial(Pm.Ends, Math.Exp(t * demand)));

    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        var sum = 0.0;
        for (var power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }

    private static int CountAges(ReadOnlySpan<double> hazards, double discount)
    {
        var ages = 0;
        var alive = 1.0;
        var failed = 0.0;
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

/// <summary>One way for a cycle to end, as the weighted mean of exp(t X) for the stock X that is lost.</summary>
/// <param name="Starts">Until the stop starts.</param>
/// <param name="Falls">During the stop.</param>
internal readonly record struct Ending(double Starts, double Falls)
{
    /// <summary>Over the whole cycle.</summary>
    public double Moved => Starts == 0 ? 0 : Starts * Falls;
}

/// <summary>A downtime in <see cref="Weights"/>: the sums of equations (16) and (17).</summary>
internal sealed class WeightedDowntime
{
    public WeightedDowntime(Downtime downtime, double discount)
    {
        var lasts = downtime.Lasts;
        var during = new List<double>();
        var ends = new List<double> { 0 };
        for (var weight = 1.0; during.Count < lasts.Length && weight * lasts[during.Count] > Accuracy.Negligible / 1000; weight *= discount)
        {
            var k = during.Count;
            during.Add(weight * lasts[k]);
            ends.Add(weight * discount * (lasts[k] - (k + 1 < lasts.Length ? lasts[k + 1] : 0)));
            Periods = Periods + during[^1];
            Renews = Renews + ends[^1];
        }

        During = [.. during];
        Ends = [.. ends];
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

    /// <summary>
    /// <see cref="Ends"/> with the longest stops cut short: by a hundredth of the mean length in all, or as far as the discount has
    /// left them little weight.
    /// </summary>
    public double[] ShortenedEnds()
    {
        var mean = Ends.Select((weight, periods) => weight * periods).Sum();
        var last = Ends.Length - 1;
        var tail = Ends[last];
        for (var cut = tail; last > 1 && (cut <= mean / 100 || tail <= (1 - Renews) / 50); cut += tail)
        {
            last--;
            tail += Ends[last];
        }

        return [.. Ends[..last], tail];
    }
}
