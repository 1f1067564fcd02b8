namespace PmProd.Model;

/// <summary>What to do with a machine that is up, given its stock and age. Any policy can be costed or simulated on any machine.</summary>
public abstract class Policy
{
    /// <summary>The decision at this stock (in the user's units) and age (in steps of wear).</summary>
    public abstract Decision Decide(double stock, int age);

    /// <summary>The decision in a period of the machine's calendar, counted from 0. By default the calendar makes no difference.</summary>
    public virtual Decision Decide(double stock, int age, int calendarPeriod) => Decide(stock, age);

    /// <summary>The decision in a period that may forbid PM.</summary>
    internal Decision Decide(double stock, int age, int calendarPeriod, bool allowsPm)
    {
        var decision = Decide(stock, age, calendarPeriod);
        return decision.IsPm && !allowsPm ? DecideWithoutPm(stock, age, calendarPeriod) : decision;
    }

    /// <summary>What to do in place of a PM that the calendar forbids.</summary>
    internal virtual Decision DecideWithoutPm(double stock, int age, int calendarPeriod) => Decision.Idle;
}

/// <summary>
/// Start a PM, or produce towards a target for next period's stock. A target, unlike a quantity, keeps its meaning on a
/// machine with another demand or capacity.
/// </summary>
public readonly record struct Decision
{
    private Decision(bool isPm, double target) => (IsPm, Target) = (isPm, target);

    /// <summary>Stop for preventive maintenance.</summary>
    public static Decision Pm => new(true, double.NegativeInfinity);

    /// <summary>Stay up and make nothing.</summary>
    public static Decision Idle => new(false, double.NegativeInfinity);

    /// <summary>Whether the decision is to start a PM.</summary>
    public bool IsPm { get; }

    /// <summary>The stock to aim at; negative infinity when nothing is made.</summary>
    public double Target { get; }

    /// <summary>Make what brings next period's stock closest to <paramref name="target"/>.</summary>
    public static Decision ProduceTowards(double target) => new(false, target);

    /// <summary>The quantity that this decision makes at this stock, in whole lots.</summary>
    public double Production(double stock, double demand, double capacity, double lot) =>
        Math.Clamp(Math.Round((Target - stock + demand) / lot) * lot, 0, capacity);
}
