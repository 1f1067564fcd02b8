using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Analyses.Robustness;

/// <summary>
/// A policy that keeps its meaning on a machine with another grid: the same units made or the same reading, and the same share of
/// the way through the calendar. Periods and levels just count.
/// </summary>
internal sealed class PortablePolicy(Policy policy, Machine home)
{
    private readonly Grid own = Grid.Of(home);

    public Policy On(Machine machine)
    {
        var other = Grid.Of(machine);
        return own == other ? policy : new Translated(policy, own, other);
    }

    /// <summary>The steps of wear on one machine that another's stand for.</summary>
    public static int Steps(int age, Machine from, Machine to) => Grid.Of(to).StepFor(age, Grid.Of(from));

    /// <param name="Wear">Null where steps just count.</param>
    /// <param name="Slots">The periods in the calendar.</param>
    private sealed record Grid(Scale? Wear, int Slots)
    {
        public static Grid Of(Machine machine)
        {
            var settled = AutoGrid.Settle(machine);
            var isMeasured = settled is { Wear: WearBy.Output } or { Condition.IsReading: true };
            return new(isMeasured ? Scale.Of(settled, Unit.Age) : null, machine.Canonical().Calendar?.Sum(entry => entry.Periods) ?? 1);
        }

        public int StepFor(int age, Grid other) => Wear is { } mine && other.Wear is { } theirs && mine.Noun == theirs.Noun
            ? (int)Math.Clamp(Math.Floor(((theirs.Offset + (age * theirs.Factor) - mine.Offset) / mine.Factor) + 1e-9), 0, Lots.Most)
            : age;
    }

    private sealed class Translated(Policy policy, Grid own, Grid other) : Policy
    {
        public override Decision Decide(double stock, int age) => Decide(stock, age, 0);

        public override Decision Decide(double stock, int age, int calendarPeriod) =>
            policy.Decide(stock, own.StepFor(age, other), Slot(calendarPeriod));

        internal override Decision DecideWithoutPm(double stock, int age, int calendarPeriod) =>
            policy.DecideWithoutPm(stock, own.StepFor(age, other), Slot(calendarPeriod));

        private int Slot(int calendarPeriod) => calendarPeriod * own.Slots / other.Slots;
    }
}
