using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>The key <c>calendar</c>. An entry replaces the machine's own keys, in <see cref="CalendarEntry.Changes"/>.</summary>
internal sealed record CalendarKey() : ModelKey(
    "calendar", "calendar",
    "Shifts, weekends or seasons: a repeating list of entries, each of which may replace demand, capacity and costs.")
{
    /// <summary>The keys that an entry may replace.</summary>
    public static IReadOnlyList<ModelKey> EntryKeys => field ??=
    [
        ModelKeys.AnyDemand with { Required = false }, ModelKeys.Capacity with { Required = false, Range = NumberRange.NotNegative },
        ModelKeys.PmCost with { Required = false }, ModelKeys.PmRunningCost, ModelKeys.CmRunningCost,
    ];

    /// <summary>Changes each entry of a machine's calendar, and names the entry that a complaint is about.</summary>
    public static Machine Change(Machine machine, Func<CalendarEntry, CalendarEntry> change) =>
        machine.Calendar is null
            ? machine
            : machine with { Calendar = [.. machine.Calendar.Select((entry, index) => Blaming(index, () => change(entry)))] };

    public static ModelException TooLong(double count, string noun) => new(
        "calendar",
        $"calendar has {Phrase.Number(count)} {noun}, past the limit of {Phrase.Count(Limits.CalendarPeriods)}; "
        + "use a longer period or a shorter cycle");

    public override bool IsSet(Machine machine) => machine.Calendar is not null;

    public override Machine Clear(Machine machine) => machine with { Calendar = null };

    public override void Check(Machine machine)
    {
        var count = machine.Calendar!.Count;
        if (count is 0 or > Limits.CalendarPeriods)
        {
            throw count == 0 ? new ModelException(Name, "calendar is empty; give it an entry, or leave it out") : TooLong(count, "entries");
        }

        Change(machine, entry =>
        {
            (NumberRange.AtLeastOne with { Whole = true }).For(entry.Length.Unit).Check("its length", entry.Length.Value);
            MachineRules.CheckKeys(entry.Changes, EntryKeys);
            return entry;
        });
    }

    private static CalendarEntry Blaming(int index, Func<CalendarEntry> change)
    {
        try
        {
            return change();
        }
        catch (ModelException error)
        {
            throw new ModelException("calendar", $"in entry {index + 1} of calendar, {error.Message}");
        }
    }
}
