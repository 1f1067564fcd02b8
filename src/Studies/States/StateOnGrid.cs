using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Policies;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Files;

namespace PmProd.Studies.States;

/// <summary>Puts a state in the plant's units on a machine's grid. An error's place is the part at fault: age, stock and so on.</summary>
internal static class StateOnGrid
{
    // A threshold that was printed to four digits must read back as its own step.
    private const double Slack = 0.02;

    /// <param name="state">The state. If the machine is down, its wear is not needed, and counts as 0.</param>
    /// <param name="machine">The machine, with its grid settled.</param>
    /// <param name="dynamics">Its dynamics.</param>
    /// <param name="notes">Collects what had to be rounded or assumed.</param>
    /// <exception cref="InputException">The state is incomplete, or the machine cannot be in it.</exception>
    public static UpState OnGrid(this CurrentState state, Machine machine, MachineDynamics dynamics, ICollection<string> notes)
    {
        var level = state.Status != MachineStatus.Up ? 0
            : machine.Condition is null ? Age(state, machine, dynamics, notes)
            : Level(state, machine, dynamics.Wear.Levels!.Value);
        return new UpState(Stock(state.Stock, machine, dynamics, notes), level, Slot(state.At, machine, dynamics, notes));
    }

    /// <summary>The whole periods that work under way has taken; 0 if that is not given.</summary>
    public static int PeriodsSpent(this CurrentState state, Machine machine)
    {
        if (state is not { Status: MachineStatus.InPm or MachineStatus.InRepair, Spent: { } spent })
        {
            return 0;
        }

        var given = Amount("spent", spent);
        return Whole(
            "spent", given, Periods(given, machine) ?? throw new InputException($"{given} is not a time of this machine", "spent"));
    }

    /// <summary>An amount as typed, with a decimal point or a decimal comma.</summary>
    public static Amount Amount(string part, string text)
    {
        var point = AmountText.Parse(text.Trim(), DecimalMark.Point);
        var comma = text.Contains(',') ? AmountText.Parse(text.Trim(), DecimalMark.Comma) : null;
        return point is not null && comma is not null && point != comma
            ? throw new InputException($"{NumberText.Ambiguity(text)}; write it without a comma", part)
            : point ?? comma ?? throw new InputException($"{Suggestion.Quote(text)} is not a number", part);
    }

    private static int Stock(double stock, Machine machine, MachineDynamics dynamics, ICollection<string> notes)
    {
        var cause = stock switch
        {
            _ when !double.IsFinite(stock) => "is not a number",
            _ when stock > machine.MaxStock => $"is more than the buffer holds: max_stock is {Phrase.Number(machine.MaxStock.Value)}",
            _ when machine.LosesSales && -stock > (machine.MaxBacklog ?? 0) =>
                $"is a deeper backlog than the model allows: max_backlog is {Phrase.Number(machine.MaxBacklog ?? 0)}",
            _ when machine.Inventory is var (low, high) && (stock < low || stock > high) =>
                $"is outside the model's inventory of {Phrase.Number(low)} to {Phrase.Number(high)}; widen that, or leave it out",
            _ => null,
        };
        if (cause is not null)
        {
            throw new InputException($"{Phrase.Number(stock)} {cause}", "stock");
        }

        var lots = Math.Clamp(
            Lots.Nearest(stock, dynamics.Lot).Value, dynamics.Stock.Lowest ?? -Lots.Most, dynamics.Stock.Highest ?? Lots.Most);
        if (Math.Abs(dynamics.ToUnits(lots) - stock) > 1e-9 * dynamics.Lot)
        {
            notes.Add($"Stock moves in lots of {Phrase.Number(dynamics.Lot)}, so {Phrase.Number(stock)} "
                + $"counts as {Phrase.Number(dynamics.ToUnits(lots))}.");
        }

        return lots;
    }

    private static int Age(CurrentState state, Machine machine, MachineDynamics dynamics, ICollection<string> notes)
    {
        if (state.Level is not null || state.Reading is not null)
        {
            throw new InputException("this machine has a life and no condition; give its age", state.Level is null ? "reading" : "level");
        }

        var example = machine.Wear == WearBy.Output ? "50000 units" : machine.PeriodHours is null ? "12" : "300 h";
        var given = Amount("age", state.Age ?? throw new InputException($"the machine's age is needed, such as {example}", "age"));
        var steps = Whole("age", given, (given.Unit, machine.Wear) switch
        {
            (null, _) => given.Value,
            (Unit.Items, WearBy.Output) => given.Value / dynamics.Lot,
            (_, not WearBy.Output) when Periods(given, machine) is { } periods => periods,
            _ => throw new InputException($"{given} is not an age of this machine; give one such as {example}", "age"),
        });
        if (steps >= dynamics.Wear.Levels)
        {
            var last = Phrase.Age(machine, dynamics.Wear.Levels);
            throw new InputException(
                $"the model's machine has failed for certain by its max_age of {last}; raise that, or leave it out", "age");
        }

        if (given is { Unit: null, Value: > 0 } && Scale.Of(machine, Unit.Age).Factor != 1)
        {
            notes.Add($"A bare age counts steps of {Phrase.Age(machine, 1)}; it also takes a unit, as in {example}.");
        }

        if (((AgeWear)dynamics.Wear).LogSurvival(steps) < Math.Log(1e-6))
        {
            notes.Add("By the model's life, not one machine in a million gets this old without failing. Check the age, and the life.");
        }

        return steps;
    }

    private static int Level(CurrentState state, Machine machine, int levels)
    {
        var condition = machine.Condition!;
        var wanted = condition.IsReading ? "reading" : "level";
        return state switch
        {
            { Level: not null, Reading: not null } => throw new InputException("give a level or a reading, not both", "level"),
            { Level: { } level } => level >= 0 && level < levels
                ? level
                : throw new InputException($"there is no level {level}; a machine that is up has a level from 0 to {levels - 1}", "level"),
            { Reading: not null } when !condition.IsReading =>
                throw new InputException("this machine's condition is a table of levels; give its level", "reading"),
            { Reading: { } reading } => reading < condition.FailsAt
                ? (int)Math.Clamp(Math.Floor(Scale.Of(machine, Unit.Age).ToSteps(reading) + Slack), 0, levels - 1)
                : throw new InputException(
                    $"at {Phrase.Number(reading)} the machine has failed, since fails_at is {Phrase.Number(condition.FailsAt!.Value)}; "
                    + "repair it, or raise fails_at if it still runs",
                    "reading"),
            { Age: not null } => throw new InputException($"this machine goes by its condition, not its age; give its {wanted}", "age"),
            _ => throw new InputException($"the machine's {wanted} is needed", wanted),
        };
    }

    public static int Slot(string? at, Machine machine, MachineDynamics dynamics, ICollection<string> notes)
    {
        if (at is null)
        {
            if (dynamics.Calendar.Count > 1)
            {
                notes.Add("No place in the calendar was given, so this is for its first period.");
            }

            return 0;
        }

        var given = Amount("at", at);
        var example = machine.PeriodHours is null ? "periods from 0" : "periods from 0, or a time such as 5 days";
        var periods = Periods(given, machine) ?? throw new InputException($"{given} is not a place in the calendar; give {example}", "at");
        return Whole("at", given, periods) % dynamics.Calendar.Count;
    }

    private static double? Periods(Amount time, Machine machine) =>
        time.Unit is null or Unit.Periods ? time.Value
        : Clock.IsTime(time.Unit.Value) && machine.PeriodHours is { } hours ? Clock.Convert(time, Unit.Hours) / hours
        : null;

    // A step counts once it is complete, so that "PM from 168 hours" holds from just that age.
    private static int Whole(string part, Amount given, double steps) =>
        steps < 0 ? throw new InputException($"{given} is below 0", part)
        : steps < Lots.Most ? (int)(steps + Slack)
        : throw new InputException($"{given} is too large", part);
}
