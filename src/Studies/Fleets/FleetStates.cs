using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.States;

namespace PmProd.Studies.Fleets;

/// <summary>Puts the rows of a file of states on a fleet's machines. Each needs one, since any may hold a crew or want one.</summary>
internal static class FleetStates
{
    private const int MostNamed = 6;

    /// <returns>The states, in the roster's order.</returns>
    /// <exception cref="InputException">Names the row that is wrong.</exception>
    public static MemberState[] Place(Roster roster, IReadOnlyList<StateRow> rows, string? at, ICollection<string> notes)
    {
        var ordered = Match(roster, rows);
        CheckCrews(roster, ordered);
        var slot = Slot(roster, rows, at, notes);
        return [.. ordered.Zip(roster.Machines, (row, machine) => StateFile.OnLine(row.Place, () => Place(row.State, machine)))];

        MemberState Place(CurrentState state, RosterEntry machine)
        {
            var dynamics = roster.Kinds[machine.Kind].Dynamics;

            // The wear of a machine that is down counts only if its work will leave some of it.
            var restores = (state.Status == MachineStatus.InPm ? dynamics.Pm : dynamics.Repair).Restores;
            var keepsWear = restores < 1
                && (state.Age is not null || state.Level is not null || state.Reading < machine.Written.Condition?.FailsAt);
            var placed = (state with { Status = keepsWear ? MachineStatus.Up : state.Status }).OnGrid(machine.Written, dynamics, []);
            if (state.Status == MachineStatus.Up && state.Age is { } age && StateOnGrid.Amount("age", age) is { Unit: null, Value: > 0 }
                && Scale.Of(machine.Written, Unit.Age).Factor != 1)
            {
                AddOnce(notes,
                    $"A bare age counts steps of {Phrase.Age(machine.Written, 1)}; it also takes a unit, as does its column's title.");
            }

            return new MemberState(
                StatusOf(state.Status), placed.Stock, placed.Level, slot % dynamics.Calendar.Count, state.PeriodsSpent(machine.Written));
        }
    }

    private static void AddOnce(ICollection<string> notes, string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    private static PlayedStatus StatusOf(MachineStatus status) => status switch
    {
        MachineStatus.Up => PlayedStatus.Up,
        MachineStatus.Failed => PlayedStatus.Failed,
        MachineStatus.InPm => PlayedStatus.InPm,
        MachineStatus.InRepair => PlayedStatus.InRepair,
        _ => throw new InputException($"{status} is not a status", "status"),
    };

    // By label, or row for row if the file has no labels.
    private static StateRow[] Match(Roster roster, IReadOnlyList<StateRow> rows)
    {
        var source = rows.Count > 0 ? rows[0].Place.Source : null;
        if (rows.All(row => row.Label is null))
        {
            return rows.Count == roster.Machines.Length ? [.. rows] : throw new InputException(
                $"this has {Phrase.Count(rows.Count, "row")} for {Phrase.Count(roster.Machines.Length, "machine")}; "
                + "give a row for each, with its name in a column titled label",
                source);
        }

        var ordered = new StateRow?[roster.Machines.Length];
        var labels = new FleetLabels(roster.Machines.Select(machine => machine.Label));
        foreach (var row in rows)
        {
            var machine = labels.Find(row.Label ?? throw row.Place.Error("this row has no label"), row.Place);
            var first = ordered[machine]?.Place.Line is { } line ? $", on line {line}" : "";
            ordered[machine] = ordered[machine] is null
                ? row
                : throw row.Place.Error($"{Suggestion.Quote(row.Label)} has a row already{first}");
        }

        var missing = roster.Machines.Where((_, machine) => ordered[machine] is null).Select(machine => machine.Label).ToList();
        return missing.Count == 0 ? [.. ordered.OfType<StateRow>()] : throw new InputException(
            $"there is no row for {Some(missing)}; every machine of a fleet needs one, since they share the crews", source);
    }

    private static void CheckCrews(Roster roster, StateRow[] rows)
    {
        var inWork = roster.Machines.Where((_, machine) => rows[machine].State.Status is MachineStatus.InPm or MachineStatus.InRepair)
            .ToList();
        if (inWork.Count > roster.Crews)
        {
            throw new InputException(
                $"{Phrase.Count(inWork.Count, "machine")} are in PM or repair "
                + $"({Some([.. inWork.Select(machine => machine.Label)])}), but the fleet "
                + $"has only {Phrase.Count(roster.Crews, "crew")}; a machine that waits for one has the status "
                + $"failed, or raise {FleetKeys.Crews.Name}",
                rows[0].Place.Source);
        }
    }

    /// <summary>All machines stand at one place in the calendar, which any row may give.</summary>
    private static int Slot(Roster roster, IReadOnlyList<StateRow> rows, string? at, ICollection<string> notes)
    {
        var machine = roster.Machines.MaxBy(machine => roster.Kinds[machine.Kind].Dynamics.Calendar.Count)!;
        int SlotAt(string? time) => StateOnGrid.Slot(time, machine.Written, roster.Kinds[machine.Kind].Dynamics, notes);

        int? slot = at is null ? null : SlotAt(at);
        foreach (var row in rows.Where(row => row.State.At is not null))
        {
            var own = StateFile.OnLine(row.Place, () => SlotAt(row.State.At));
            slot = slot is null || slot == own
                ? own
                : throw row.Place.Error($"at is {Suggestion.Quote(row.State.At!)} here, but a fleet stands at one place in its calendar");
        }

        return slot ?? SlotAt(null);
    }

    private static string Some(List<string> labels) =>
        Phrase.List(
            labels.Count <= MostNamed ? labels : [.. labels.Take(MostNamed - 1), $"{Phrase.Count(labels.Count - MostNamed + 1)} more"]);
}
