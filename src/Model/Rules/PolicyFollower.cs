namespace PmProd.Model;

/// <summary>What a machine does when it follows a policy.</summary>
internal sealed class PolicyFollower(Machine machine)
{
    private readonly Machine canonical = machine.Canonical();

    public double Lot => ModelKeys.Lot.Of(canonical);

    public double Demand => ModelKeys.Demand.Of(canonical);

    public double Capacity => ModelKeys.Capacity.Of(canonical);

    /// <summary>The quantity that it makes, its own hedging point overriding the policy's; null where it starts a PM.</summary>
    public double? Production(Policy policy, double stock, int age)
    {
        var decision = policy.Decide(stock, age);
        var aim = canonical.HedgingPoint is { } point ? Decision.ProduceTowards(point) : decision;
        return decision.IsPm ? null : Digits.Round(aim.Production(stock, Demand, Capacity, Lot));
    }

    /// <summary>How many ages, at most these, it reaches with a chance that still shows in a discounted cost.</summary>
    public int AgesThatCount(int most)
    {
        var logSurvival = canonical.Life?.LogSurvival() ?? (_ => 0);
        var logDiscount = Math.Log(ModelKeys.Discount.Of(canonical));
        return Enumerable.Range(0, most).TakeWhile(age => logSurvival(age) + (age * logDiscount) > Math.Log(Accuracy.Negligible)).Count();
    }

    /// <summary>Its stock at each age from start, if it does not fail, up to the given age or else the table's last.</summary>
    public List<double> NoFailurePath(PolicyTable optimal, int? lastAge)
    {
        var level = (int)Math.Clamp(Math.Round(-optimal.Stock[0] / Lot), 0, optimal.Stock.Count - 1);
        List<double> path = [optimal.Stock[level]];
        for (var age = 0; age < (lastAge ?? optimal.Ages); age++)
        {
            var made = optimal.Production(level, Math.Min(age, optimal.Ages - 1));
            level = Math.Clamp(level + (int)Math.Round((made - Demand) / Lot), 0, optimal.Stock.Count - 1);
            path.Add(optimal.Stock[level]);
        }

        return path;
    }
}
