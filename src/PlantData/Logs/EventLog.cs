using PmProd.Model;

namespace PmProd.Studies;

/// <summary>
/// A log with a row for each stop of a machine. A life runs from the end of one stop to the start of the next, and a PM cuts
/// it short. The life before a machine's first stop has no known start and is left out.
/// </summary>
internal sealed class EventLog
{
    private readonly LogTable log;
    private readonly TimeSample lives = new();
    private readonly Dictionary<Happening, (TimeSample Lengths, List<int> InstantLines)> downtimes =
        new() { [Happening.Pm] = (new(), []), [Happening.Failure] = (new(), []) };
    private readonly List<int> repeatedLines = [];
    private readonly List<int> instantFailureLines = [];
    private readonly List<int> earlyRetirementLines = [];

    private EventLog(LogTable log) => this.log = log;

    public static LoggedTimes Read(LogTable log, Unit? unit)
    {
        var reader = new StopReader(log, unit);
        var stops = reader.Read();
        if (stops.Count > 2 && stops.DistinctBy(stop => Identity(stop.Machine)).Count() == stops.Count)
        {
            throw log.Error(
                "no machine stops twice, so the log has no life between two stops; "
                + "if each row is a whole life, add a column of its length and name that with --time");
        }

        var derived = new EventLog(log);
        var lastStops = stops.Where(stop => stop.Happening != Happening.Other).GroupBy(stop => Identity(stop.Machine))
            .Select(derived.Follow).ToList();
        derived.AddOpenLives(lastStops, reader, stops.Max(stop => stop.End ?? stop.Start));
        derived.WarnOfLoneStops(stops);
        derived.WarnOfLongStops();
        derived.Warn(derived.repeatedLines, "repeated row", "left out");
        derived.Warn(derived.instantFailureLines, "failure", "at the very end of the stop before, and so not counted as a life");
        derived.Warn(
            derived.earlyRetirementLines,
            "row",
            "read as the end of a machine's observation, though it stops again; name a PM's code with --pm");
        (DistributionKey, TimeSample)[] lengths = reader.HasLengths
            ? [(ModelKeys.PmTime, derived.Lengths(Happening.Pm, "PM")), (ModelKeys.CmTime, derived.Lengths(Happening.Failure, "repair"))]
            : [];
        return new LoggedTimes([(ModelKeys.Life, derived.lives), .. lengths], reader.Unit);
    }

    /// <summary>A machine's name without case and spaces. Punctuation counts, since 1.11 is not 11.1.</summary>
    public static string Identity(string machine) => string.Concat(machine.Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant();

    // To a billionth of the unit, which is far below any clock's step, so that equal lengths are equal numbers.
    private static double Between(double from, double to) => Math.Round(to - from, 9);

    private Stop Follow(IEnumerable<Stop> machine)
    {
        Stop? before = null;
        foreach (var given in machine.OrderBy(stop => stop.Start).ThenBy(stop => stop.End ?? double.MaxValue))
        {
            var stop = downtimes.ContainsKey(given.Happening) ? given : given with { End = given.End ?? given.Start };
            if (before is { } same && (same.Start, same.End, same.Happening) == (stop.Start, stop.End, stop.Happening))
            {
                repeatedLines.Add(stop.Line);
                continue;
            }

            AddDowntime(stop);
            if (before is { Happening: not Happening.Running } previous)
            {
                AddLife(previous, stop);
            }
            else if (before is { } retired && stop.Happening != Happening.Installed)
            {
                earlyRetirementLines.Add(retired.Line);
            }

            before = stop;
        }

        return before!.Value;
    }

    private void AddDowntime(Stop stop)
    {
        var length = stop.End is { } end ? Between(stop.Start, end) : double.NaN;
        if (length < 0)
        {
            throw Error(stop, "this stop ends before it starts");
        }

        if (downtimes.TryGetValue(stop.Happening, out var downtime) && length == 0)
        {
            downtime.InstantLines.Add(stop.Line);
        }
        else if (length > 0)
        {
            downtime.Lengths?.Add(length, ended: true);
        }
    }

    private void AddLife(Stop previous, Stop stop)
    {
        var life = Between(
            previous.End ?? throw Error(previous, $"this stop has no end, but the same machine stops again on line {stop.Line}"),
            stop.Start);
        if (life < 0)
        {
            throw Error(stop, $"this stop starts before the same machine's stop on line {previous.Line} has ended");
        }

        if (life > 0 && stop.Happening != Happening.Installed)
        {
            lives.Add(life, ended: stop.Happening == Happening.Failure);
        }
        else if (stop.Happening == Happening.Failure)
        {
            instantFailureLines.Add(stop.Line);
        }
    }

    private void AddOpenLives(List<Stop> lastStops, StopReader reader, double latest)
    {
        var given = log.Options.Until;
        if (given == LogOptions.None)
        {
            return;
        }

        var until = given is null
            ? latest
            : reader.TimeOf(given) ?? throw new InputException($"{Suggestion.Quote(given)} is not a date like the log's", "--until");
        if (until < latest)
        {
            throw new InputException($"{Suggestion.Quote(given!)} is before the log's last event", "--until");
        }

        var open = lastStops.Where(stop => stop is { Happening: not Happening.Running, End: not null })
            .Select(stop => (stop.Machine, Life: Between(stop.End!.Value, until))).Where(stop => stop.Life > 0).ToList();
        var longest = lives.Ends.Keys.Concat(lives.CutShort.Keys).DefaultIfEmpty(double.MaxValue).Max();
        var idle = open.Where(stop => stop.Life > 2 * longest).Select(stop => Suggestion.Quote(stop.Machine)).Take(5).ToList();
        if (idle.Count > 0)
        {
            log.Warnings.Add(
                $"{Phrase.List(idle)} had no stop for over twice the longest other life; if taken out of service, "
                + "add a row for that with the event 'retired'");
        }

        open.ForEach(stop => lives.Add(stop.Life, ended: false));
    }

    private TimeSample Lengths(Happening happening, string noun)
    {
        // A few are slips of the pen. Many mean that the log is too coarse, and the rest would give too long a time.
        var (lengths, instant) = downtimes[happening];
        var isTooCoarse = instant.Count > 0.1 * (instant.Count + lengths.Count);
        Warn(
            instant,
            noun,
            isTooCoarse ? $"of no length, too many to fit {noun} times; the log needs times of day" : "of no length left out");
        return isTooCoarse ? new TimeSample() : lengths;
    }

    // A misspelt name takes a stop away from its machine, and so joins two lives into one.
    private void WarnOfLoneStops(List<Stop> stops)
    {
        var machines = stops.GroupBy(stop => Identity(stop.Machine)).ToList();
        var lone = machines.Where(machine => machine.Count() == 1).Select(machine => machine.First().Line).ToList();
        if (stops.Count >= 4 * machines.Count)
        {
            Warn(lone, "machine", "with a single stop, perhaps misspelt");
        }
    }

    // A log of running spells has the same columns as one of stops, and would be read inside out.
    private void WarnOfLongStops()
    {
        if (downtimes.Values.Sum(downtime => downtime.Lengths.Exposure) > lives.Exposure)
        {
            log.Warnings.Add("the machines are down for longer than they run; check that start and end are those of a stop, not of a run");
        }
    }

    private void Warn(List<int> lines, string noun, string what)
    {
        if (lines.Count > 0)
        {
            log.Warnings.Add($"{Phrase.Count(lines.Count, noun)} {what} ({(lines.Count > 1 ? "first on " : "")}line {lines.Min()})");
        }
    }

    private InputException Error(Stop stop, string cause) => new(cause, log.Table.Source, stop.Line);
}
