namespace PmProd.Model;

/// <summary>
/// A solved policy: a decision for each stock level and age. Past its ages the last age's decisions hold, and past its stock
/// the nearest level's. On a machine with another capacity or demand it aims at the same stock.
/// </summary>
public sealed class PolicyTable : Policy
{
    private const int Pm = int.MinValue;
    private const int Idle = int.MinValue + 1;

    // Every solved level is kept, also those below Stock that only serve to keep the edge of the range away.
    private readonly StockLevels levels;
    private readonly int hidden;
    private readonly ActionTable actions;
    private readonly int demand;
    private readonly int capacity;
    private readonly double lot;

    internal PolicyTable(GridSolution solved, ActionTable actions)
    {
        var plant = solved.Plant;
        (levels, demand, capacity, lot) = (solved.Levels, plant.Demand, plant.Capacity, plant.Lot);
        hidden = plant.Size.Shown.Low - levels.Low;
        Stock = [.. Enumerable.Range(plant.Size.Shown.Low, levels.Count - hidden).Select(lots => plant.ToUnits(lots))];
        Ages = Math.Max((int)plant.Size.Ages.Shown, solved.LastLimit + 1);
        this.actions = actions.Copy(Ages);
    }

    /// <summary>The stock at each level, rising in steps of one lot.</summary>
    public IReadOnlyList<double> Stock { get; }

    /// <summary>The table covers ages from 0 to one below this.</summary>
    public int Ages { get; }

    // Only for deciding on other machines, so worked out when first needed. Two threads may both do so, to the same effect.
    private int[] Targets => field ??= FindTargets();

    /// <summary>Whether to start PM, at an index into <see cref="Stock"/> and an age.</summary>
    public bool IsPm(int level, int age) => Action(level, age) == ActionTable.Pm;

    /// <summary>The quantity to make, at an index into <see cref="Stock"/> and an age; 0 where PM starts.</summary>
    public double Production(int level, int age) => Lots.ToUnits(Math.Max(Action(level, age), 0), lot);

    /// <inheritdoc/>
    public override Decision Decide(double stock, int age) =>
        Targets[(Math.Min(age, Ages - 1) * levels.Count) + (int)Math.Clamp(Math.Round(stock / lot) - levels.Low, 0, levels.Count - 1)] switch
        {
            Pm => Decision.Pm,
            Idle => Decision.Idle,
            var target => Decision.ProduceTowards(target * lot),
        };

    private int Action(int level, int age) => actions.AtAge(age)[hidden..levels.Count][level];

    private int[] FindTargets()
    {
        var targets = new int[Ages * levels.Count];
        for (var age = 0; age < Ages; age++)
        {
            ToTargets(actions.AtAge(age), targets.AsSpan(age * levels.Count, levels.Count));
        }

        return targets;
    }

    /// <summary>Full production falls short of where it is heading, so it takes the target of the level above if that is higher.</summary>
    private void ToTargets(ReadOnlySpan<int> atAge, Span<int> row)
    {
        for (var (level, above) = (row.Length - 1, Idle); level >= 0; level--)
        {
            var (made, idle) = (atAge[level], levels.Low + level - demand);
            above = row[level] = made switch
            {
                ActionTable.Pm => Pm,
                0 => Idle,
                _ => made == capacity ? Math.Max(idle + made, above) : idle + made,
            };
        }
    }
}
