using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>The fields of a <c>condition</c>: a table of transitions or a rising reading, and what each level costs.</summary>
internal static class ConditionKeys
{
    public const string Reading = "gamma";
    public const string Table = "table";

    private static readonly UnitStore Store = new(m => m.Condition?.Units ?? default, (m, v) => Changed(m, c => c with { Units = v }));

    public static readonly WordKey Type = new(
        "condition.type", "condition type", "gamma for a reading that rises; table, the default, for given transitions.", [Reading, Table],
        m => m.Condition is { } condition ? condition.IsReading ? Reading : Table : null, WithType);

    public static readonly TransitionsKey Transitions = new() { Required = true };

    public static readonly NumberKey Mean = new(
        "condition.mean", "mean rise of the reading", "The reading's mean rise in a period, or a rate such as 0.0006/h.", Unit.PerPeriod,
        NumberRange.Positive, m => m.Condition?.Mean, (m, v) => Changed(m, c => c with { Mean = v }))
    { Required = true, Store = Store };

    public static readonly NumberKey Sd = new(
        "condition.sd", "deviation of the rise", "The standard deviation of a period's rise; 0.015/h is that of one hour's.",
        Unit.PerPeriod, NumberRange.NotNegative, m => m.Condition?.Sd, (m, v) => Changed(m, c => c with { Sd = v }))
    { Required = true, Store = Store, IsSpread = true };

    public static readonly NumberKey From = new(
        "condition.from", "reading when new", "A new machine's reading.", Unit.None,
        NumberRange.Any, m => m.Condition?.From, (m, v) => Changed(m, c => c with { From = v == 0 ? null : v }))
    { Default = 0, Store = Store };

    public static readonly NumberKey FailsAt = new(
        "condition.fails_at", "reading at failure", "The reading at which the machine fails.", Unit.None,
        NumberRange.Any, m => m.Condition?.FailsAt, (m, v) => Changed(m, c => c with { FailsAt = v }))
    { Required = true, Store = Store };

    public static readonly NumberKey Levels = new(
        "condition.levels", "levels of the reading", "How many levels the readings are cut into: 50, or auto on an automatic grid.",
        Unit.None, new NumberRange(1, Limits.Levels, Whole: true), m => m.Condition?.Levels,
        (m, v) => Changed(m, c => c with { Levels = v }))
    { Auto = GridParts.Levels, Store = Store };

    public static readonly ListKey OperatingCost = new(
        "condition.operating_cost", "operating cost by level", "For each level, the cost of a period of wear.", Unit.MoneyPerPeriod,
        NumberRange.NotNegative, m => m.Condition?.OperatingCost, (m, v) => Changed(m, c => c with { OperatingCost = v }))
    { Store = Store };

    public static readonly ListKey ExtraPmCost = new(
        "condition.extra_pm_cost", "extra PM cost by level", "For each level, what is added to pm_cost.", Unit.Money,
        NumberRange.NotNegative, m => m.Condition?.ExtraPmCost, (m, v) => Changed(m, c => c with { ExtraPmCost = v }))
    { Store = Store };

    public static readonly ListKey Capacity = new(
        "condition.capacity", "capacity by level", "For each level, the most that can be made in a period.", Unit.ItemsPerPeriod,
        NumberRange.NotNegative, m => m.Condition?.Capacity, (m, v) => Changed(m, c => c with { Capacity = v }))
    { Store = Store };

    public static IReadOnlyList<ListKey> ByLevel { get; } = [OperatingCost, ExtraPmCost, Capacity];

    public static IReadOnlyList<ModelKey> All { get; } = [Type, Transitions, Mean, Sd, From, FailsAt, Levels, .. ByLevel];

    public static IReadOnlyList<ModelKey> FieldsOf(string? type) =>
        type == Reading ? [Mean, Sd, From, FailsAt, Levels, .. ByLevel] : [Transitions, .. ByLevel];

    /// <summary>How many levels the user has fixed, by a table, by <c>levels</c> or by a list; null if by none.</summary>
    public static int? GivenLevels(Machine machine) =>
        machine.Condition?.Transitions?.Count
        ?? (Levels.IsAuto(machine) ? null : (int?)machine.Condition?.Levels)
        ?? ByLevel.Select(list => list.Get(machine)?.Count).FirstOrDefault(count => count is not null);

    public static void CheckTogether(Machine machine)
    {
        var condition = machine.Condition!;
        if (condition.FailsAt <= (condition.From ?? 0))
        {
            throw new ModelException(
                FailsAt.Name,
                $"condition.fails_at is {FailsAt.AmountIn(machine)}, but must be above a new machine's reading "
                + $"({Phrase.Exact(From.Of(machine))}); for a reading that falls, give the distance from new");
        }

        var levels = GivenLevels(machine);
        foreach (var list in ByLevel)
        {
            if (list.Get(machine)?.Count is { } count && (count != levels || count is 0 or > Limits.Levels))
            {
                throw new ModelException(
                    list.Name,
                    $"{list.Name} has {Phrase.Count(count, "value")}, but needs one for each level"
                    + (count == levels ? $", of which the limit is {Phrase.Count(Limits.Levels)}" : $", and there are {levels}"));
            }
        }
    }

    private static Machine WithType(Machine machine, string? name)
    {
        var typed = machine with { Life = null, Condition = (machine.Condition ?? new()) with { IsReading = name == Reading } };
        return All.Skip(1).Except(FieldsOf(name)).Aggregate(typed, (changed, field) => field.Clear(changed));
    }

    private static Machine Changed(Machine machine, Func<Condition, Condition> change) =>
        machine with { Condition = change(machine.Condition!) };
}

internal sealed record TransitionsKey() : ModelKey(
    "condition.transitions", "transitions", "A row for each level: the chance of each level next period, and last of failure.")
{
    /// <summary>Sets the rows, which makes the machine's condition a table whatever it was.</summary>
    public static Machine With(Machine machine, IReadOnlyList<IReadOnlyList<double>> rows)
    {
        var table = ConditionKeys.Type.Set(machine, ConditionKeys.Table);
        return table with { Condition = table.Condition! with { Transitions = rows } };
    }

    public override bool IsSet(Machine machine) => machine.Condition?.Transitions is not null;

    public override Machine Clear(Machine machine) =>
        IsSet(machine) ? machine with { Condition = machine.Condition! with { Transitions = null } } : machine;

    public override void Check(Machine machine)
    {
        var rows = machine.Condition!.Transitions!;
        if (rows.Count is 0 or > Limits.Levels)
        {
            throw new ModelException(
                Name, $"{Name} has {Phrase.Count(rows.Count, "row")}, but the limit is 1 to {Phrase.Count(Limits.Levels)} levels");
        }

        for (var level = 0; level < rows.Count; level++)
        {
            CheckRow(rows[level], level, rows.Count);
        }
    }

    public void CheckRow(IReadOnlyList<double> row, int level, int levels)
    {
        var place = $"the chances in row {level + 1} (level {level}) of {Name}";
        if (row.Count != levels + 1)
        {
            throw new ModelException(
                Name, $"{place} number {row.Count}, but must be {levels + 1}: one for each of the {levels} levels, and last of failure");
        }

        MachineRules.CheckChances(Name, place, row);
    }
}
