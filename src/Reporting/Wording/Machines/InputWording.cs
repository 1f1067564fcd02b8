using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>A machine's inputs for a reader who has never seen a study file, in the units that they were given in.</summary>
internal static class InputWording
{
    private const int LongestRepeat = 8;
    private const int LongestCalendar = 400;

    public static IEnumerable<Fact> Facts(Machine machine) =>
        ModelKeys.All.Where(key => key.IsSet(machine)).SelectMany(key => Facts(key, machine));

    /// <summary>Every digit of a number, with its thousands separated if it is whole.</summary>
    public static string Figure(double value) =>
        double.IsInteger(value) && Math.Abs(value) < 1e15 ? Phrase.Count((long)value) : Phrase.Exact(value);

    private static IEnumerable<Fact> Facts(ModelKey key, Machine machine) => key switch
    {
        GroupKey { Constant: { } constant } when constant.IsSet(machine) => Facts(constant, machine),
        GroupKey group when group == ModelKeys.Practice && machine.Practice is { PmAge: null, PmReading: null } =>
            Fields(group, machine).Prepend(new Fact(group.Label, "run to failure")),
        GroupKey group => Fields(group, machine),
        _ => [new Fact(key.Label, Describe(key, machine))],
    };

    private static IEnumerable<Fact> Fields(GroupKey group, Machine machine) =>
        group.FieldsIn(machine).Where(field => field != group.Type && field.IsSet(machine)).SelectMany(field => Facts(field, machine))
            .Concat(group.Type?.Get(machine) is { } type ? [new Fact(group.Type.Label, type.Replace('_', ' '))] : []);

    private static string Describe(ModelKey key, Machine machine) => key switch
    {
        NumberKey number when number.IsAuto(machine) =>
            number.AmountIn(machine) is { } chosen ? $"{Describe(chosen)} (chosen by PmProd)" : "chosen by PmProd",
        NumberKey number when number.UnitIn(machine) is not null => Describe(number.AmountIn(machine)!.Value),
        NumberKey { Unit: Unit.None } number => Figure(number.Of(machine)),
        NumberKey number when number == PracticeKeys.PmAge => Phrase.Quantity(machine, number.Of(machine), Unit.Age),
        NumberKey number => Phrase.Quantity(machine, number.Of(machine), number.Unit),
        StockRangeKey when machine.Inventory is var (low, high) => $"{Phrase.Number(low)} to {Phrase.Number(high)}",
        DistributionKey time when time.Of(machine).Type != DistributionTypes.Table => Describe(time.Of(machine)),
        CalendarKey => Fact.Clip(string.Join("; then ", Folded([.. machine.Calendar!.Select(Describe)])), LongestCalendar),
        _ => Fact.Clip(MachineJson.Spell(key, machine)),
    };

    private static string Describe(Amount amount) => Figure(amount.Value) + amount.ToString()[Phrase.Exact(amount.Value).Length..];

    private static string Duration(Amount time) => time.Unit is null ? Phrase.Count((long)time.Value, "period") : Describe(time);

    private static string Describe(Distribution time) => time.Given.ToList() switch
    {
        [var only] when time.Type == DistributionTypes.Fixed => Duration(only.Amount),
        [var least, var most] when time.Type == DistributionTypes.Uniform => $"{Describe(least.Amount)} to {Duration(most.Amount)}",
        var given => string.Join(", ", given.Select(each => $"{each.Field.Name} {Describe(each.Amount)}").Prepend(NameOf(time.Type))),
    };

    private static string NameOf(DistributionType type) => type == DistributionTypes.Weibull ? Sentence.Capital(type.Name) : type.Name;

    private static string Describe(CalendarEntry entry)
    {
        var changes = CalendarKey.EntryKeys.Where(key => key.IsSet(entry.Changes))
            .Select(key => $"{key.Label} {MachineJson.Spell(key, entry.Changes)}")
            .Concat(entry.AllowsPm ? [] : ["no PM"])
            .ToList();
        return $"{Duration(entry.Length)} {(changes.Count == 0 ? "as usual" : $"with {Phrase.List(changes)}")}";
    }

    // A machine keeps its calendar unrolled, so five like days are found again here.
    private static IEnumerable<string> Folded(string[] entries)
    {
        var start = 0;
        while (start < entries.Length)
        {
            var length = Enumerable.Range(1, LongestRepeat).MaxBy(length => length * (Repeats(length) - 1));
            var repeats = Repeats(length);
            var run = string.Join(", ", entries[start..(start + length)]);
            yield return repeats == 1 ? run : $"{Phrase.Count(repeats)} × ({run})";
            start += length * repeats;
        }

        int Repeats(int length) =>
            entries.Skip(start).TakeWhile((entry, place) => entry == entries[start + (place % length)]).Count() / length;
    }
}
