using PmProd.Model.Dynamics;
using PmProd.Model.Solving;

namespace PmProd.Model;

/// <summary>
/// A solved policy: a decision for each stock level, age and period of the calendar. Past its ages the last age's decisions hold,
/// and past its stock the nearest level's. On a machine with another capacity or demand it aims at the same stock.
/// </summary>
public sealed class PolicyTable : Policy
{
    private const int Pm = int.MinValue;
    private const int Idle = int.MinValue + 1;

    // Every solved level is kept, also those outside Stock that only serve to keep the edge of the range away.
    private readonly StockLevels levels;
    private readonly int hidden;
    private readonly ActionTable actions;
    private readonly MachineDynamics dynamics;

    internal PolicyTable(MachineDynamics dynamics, ActionTable actions, StockLevels levels, StockLevels shown, int ages)
    {
        this.dynamics = dynamics;
        this.actions = actions.Copy(ages);
        this.levels = levels;
        hidden = shown.Low - levels.Low;
        Stock = [.. shown.InUnits(dynamics.Lot)];
        Ages = ages;
    }

    /// <summary>The stock at each level, rising in steps of one lot.</summary>
    public IReadOnlyList<double> Stock { get; }

    /// <summary>The table covers ages, or a condition's levels, from 0 to one below this.</summary>
    public int Ages { get; }

    /// <summary>The periods in the machine's calendar; 1 if it has none.</summary>
    public int CalendarPeriods => actions.Slots;

    // Only for deciding on other machines, so worked out when first needed. Two threads may both do so, to the same effect.
    private int[] Targets => field ??= FindTargets();

    /// <summary>Whether to start PM, at an index into <see cref="Stock"/> and an age, in the calendar's first period.</summary>
    public bool IsPm(int level, int age) => IsPm(level, age, 0);

    /// <summary>Whether to start PM, at an index into <see cref="Stock"/>, an age and a period of the calendar.</summary>
    public bool IsPm(int level, int age, int calendarPeriod) => Action(level, age, calendarPeriod) == ActionTable.Pm;

    /// <summary>The quantity to make, at an index into <see cref="Stock"/> and an age; 0 where PM starts.</summary>
    public double Production(int level, int age) => Production(level, age, 0);

    /// <summary>The quantity to make in a period of the calendar; 0 where PM starts.</summary>
    public double Production(int level, int age, int calendarPeriod) => dynamics.ToUnits(Math.Max(Action(level, age, calendarPeriod), 0));

    /// <inheritdoc/>
    public override Decision Decide(double stock, int age) => Decide(stock, age, 0);

    /// <inheritdoc/>
    public override Decision Decide(double stock, int age, int calendarPeriod)
    {
        var row = (Math.Min(age, Ages - 1) * CalendarPeriods) + (calendarPeriod % CalendarPeriods);
        var level = (int)Math.Clamp(Math.Round(stock / dynamics.Lot) - levels.Low, 0, levels.Count - 1);
        return Targets[(row * levels.Count) + level] switch
        {
            Pm => Decision.Pm,
            Idle => Decision.Idle,
            var target => Decision.ProduceTowards(target * dynamics.Lot),
        };
    }

    private int Action(int level, int age, int calendarPeriod) =>
        actions.AtAge(age, calendarPeriod % CalendarPeriods).Slice(hidden, Stock.Count)[level];

    private int[] FindTargets()
    {
        var targets = new int[Ages * CalendarPeriods * levels.Count];
        for (var row = 0; row < Ages * CalendarPeriods; row++)
        {
            ToTargets(row / CalendarPeriods, row % CalendarPeriods, targets.AsSpan(row * levels.Count, levels.Count));
        }

        return targets;
    }

    /// <summary>Full production falls short of where it is heading, so it takes the target of the level above if that is higher.</summary>
    private void ToTargets(int age, int slot, Span<int> targets)
    {
        var made = actions.AtAge(age, slot);
        var capacity = dynamics.Capacity(age, slot);
        var demand = dynamics.Calendar[slot].Demand.Typical;
        var above = Idle;
        for (var level = targets.Length - 1; level >= 0; level--)
        {
            var reached = levels.Low + level + made[level] - demand;
            targets[level] = made[level] switch
            {
                ActionTable.Pm => Pm,
                0 => Idle,
                _ => made[level] == capacity ? Math.Max(reached, above) : reached,
            };
            above = targets[level];
        }
    }
}
