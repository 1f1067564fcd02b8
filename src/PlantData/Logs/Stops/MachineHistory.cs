using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>What the histories of a log's machines add up to.</summary>
internal sealed class DerivedTimes
{
    public List<LoggedTime> Lives { get; } = [];

    public List<LoggedTime> Pms { get; } = [];

    public List<LoggedTime> Repairs { get; } = [];

    /// <summary>The lines of repairs with no end, after which the machine stopped again.</summary>
    public List<int> Unfinished { get; } = [];

    /// <summary>The lines that ended a machine's observation, after which it stopped again.</summary>
    public List<int> EarlyRetirements { get; } = [];

    /// <summary>How many histories begin after a stop, and not with a new machine.</summary>
    public int UnknownFirstAges { get; set; }
}

/// <summary>
/// Follows one machine through its stops. Rows of one kind that overlap or touch are one stop. A life runs from the moment at
/// which the last stop of any kind ended to the start of the next, and the first of those to begin says how it ended.
/// </summary>
/// <param name="log">The log.</param>
/// <param name="list">All of its stops.</param>
/// <param name="derived">Where the times go.</param>
/// <param name="tolerance">Stops no further apart than this touch.</param>
/// <param name="longestLikely">A stop longer than this that takes in another has probably a mistyped end.</param>
internal sealed class MachineHistory(LogTable log, StopList list, DerivedTimes derived, double tolerance, double longestLikely)
{
    // The repair and the PM that may yet be continued, each with the last row that went into it.
    private readonly (Stop Whole, Stop LastRow)?[] growing = new (Stop, Stop)?[2];

    // The row from which the next life is counted: the stop that ended last.
    private Stop? last;
    private Work work;
    private bool isNew;
    private bool hasLife;

    /// <summary>Takes the machine's rows in any order.</summary>
    public void Follow(IEnumerable<Stop> rows, double? until)
    {
        var ordered = rows.OrderBy(stop => stop.Start).ThenBy(stop => stop.IsImplied ? -1 : (int)stop.Happening)
            .ThenBy(stop => stop.End ?? double.MaxValue);
        foreach (var row in ordered)
        {
            var stop = row.IsWork ? row : row with { End = row.Latest };
            var isJoined = stop.IsWork && Join(stop);
            var gap = last is { } before ? Timeline.Between(before.Latest, stop.Start) : double.PositiveInfinity;
            if (gap > (stop.IsWork && last?.IsWork == true ? tolerance : 0))
            {
                EndLife(stop, gap);
            }
            else
            {
                Continue(stop, isJoined);
            }

            isNew = !stop.IsWork || (isNew && gap <= 0);
            work |= stop.Happening == Happening.Failure ? Work.Repair : Work.Pm;
        }

        Array.ForEach(growing, each => AddLength(each?.Whole));
        if (last is { Happening: not Happening.Running, End: { } end } final && until is { } moment && Timeline.Between(end, moment) > 0)
        {
            AddLife(final.Line, Timeline.Between(end, moment), Ending.CutShort);
        }
    }

    /// <summary>Adds a row to the stop of its kind that it overlaps or touches, or else starts a new one with it.</summary>
    private bool Join(Stop row)
    {
        var kind = (int)row.Happening;
        if (growing[kind] is not var (whole, lastRow) || Timeline.Between(whole.Latest, row.Start) > tolerance)
        {
            AddLength(growing[kind]?.Whole);
            growing[kind] = (row, row);
            return false;
        }

        var isRepeat = (row.Start, row.End, row.Length) == (lastRow.Start, lastRow.End, lastRow.Length);
        var isInside = row.Start < whole.Latest || row.Start == whole.Start;
        log.Account.Add(isRepeat ? RowFate.Repeated : isInside ? RowFate.Overlapping : RowFate.Split, row.Line);
        var end = row.End is null && !isInside ? (double?)null : Math.Max(whole.Latest, row.Latest);
        growing[kind] = isRepeat ? (whole, row) : (whole with { End = end, Length = whole.Length + row.Length }, row);
        return true;
    }

    private void EndLife(Stop stop, double length)
    {
        switch (last)
        {
            case { Happening: Happening.Pm, End: null } open:
                throw log.Error(
                    open.Line,
                    $"this PM has no end, but the same machine stops again on line {stop.Line}; give its end{HowToDropOpenRows()}");
            case { End: null } open:
                derived.Unfinished.Add(open.Line);
                break;
            case { Happening: Happening.Running } retired when stop.Happening != Happening.Installed:
                derived.EarlyRetirements.Add(retired.Line);
                hasLife = false;
                break;
            case not null when stop.Happening != Happening.Installed:
                AddLife(stop.Line, length, stop.Happening.ToEnding());
                break;
        }

        work = Work.None;
        last = stop;
    }

    /// <summary>Takes in a row that starts before the machine is up again.</summary>
    private void Continue(Stop stop, bool isJoined)
    {
        var before = last!.Value;
        if (before.Latest - before.Start > longestLikely && stop.Start < before.Latest && !log.Options.TrustTimes)
        {
            throw log.Error(
                before.Line,
                $"this stop is far longer than the others, and takes in the same machine's stop on line {stop.Line}; "
                + $"if its end is mistyped, mend it, and if it is true, add {DerivedChecks.Trust}");
        }

        if (stop.IsWork && !isJoined)
        {
            log.Account.Add(before.IsWork ? RowFate.Overlapping : RowFate.NoTime, stop.Line);
        }

        var goesOn = stop.End is null ? stop.Start >= before.Latest && stop.Start > before.Start : stop.End >= before.Latest;
        last = goesOn ? stop : stop.IsWork ? before : stop with { End = before.End };
    }

    private string HowToDropOpenRows() => list.EndColumn is { } column
        ? $", or if it was never carried out, leave out all rows with no end by {log.Option("--drop", column, "")}"
        : "";

    private void AddLife(int line, double length, Ending ending)
    {
        derived.UnknownFirstAges += !hasLife && !isNew ? 1 : 0;
        derived.Lives.Add(new LoggedTime(line, last!.Value.Machine, length, ending)
        {
            FirstLine = last.Value.Line,
            Follows = hasLife && !isNew ? work : Work.None,
        });
        hasLife = true;
    }

    private void AddLength(Stop? finished)
    {
        if (finished is { End: { } end } stop)
        {
            var length = stop.Length ?? Timeline.Between(stop.Start, end);
            (stop.Happening == Happening.Pm ? derived.Pms : derived.Repairs)
                .Add(new LoggedTime(stop.Line, stop.Machine, length, Ending.Ended));
        }
    }
}
