using PmProd.Model;

namespace PmProd.Studies;

/// <summary>The times that a log gives for each model key, in one unit; that is null if the log does not name it.</summary>
internal sealed record LoggedTimes(IReadOnlyList<(DistributionKey Key, TimeSample Sample)> Samples, Unit? Unit);

/// <summary>A log with a row for each life or repair: its length, and whether it was seen to its end.</summary>
internal static class DurationLog
{
    private const int RowsToQuestion = 1000;

    private static readonly string[] Keys = [.. ModelKeys.All.OfType<DistributionKey>().Select(key => key.Name)];

    public static LoggedTimes Read(LogTable log, Unit? unit)
    {
        bool HoldsTimes(int column) => log.Mostly(column, TimeColumns.Holds);
        var entry = log.Take(LogRole.Entry, "age at entry", HoldsTimes);
        var count = log.Take(LogRole.Count, "number of such rows", HoldsTimes);
        var time = log.Take(LogRole.Time, "time", HoldsTimes);
        var events = EventColumn.Find(log, isDated: false);

        // Any other column, such as a serial number, could pass for times, so only a log with nothing else needs no title.
        time ??= log.Table.Titles.Count == 1 && HoldsTimes(0) ? 0 : throw log.Missing(LogRole.Time, "the time");

        var times = new TimeColumns(log, entry is null ? [time.Value] : [time.Value, entry.Value], unit);
        var key = log.Options.As is { } given
            ? Suggestion.Choose("key", given, Keys, cause => new InputException(cause, "--as"))
            : LogVocabulary.KeyFor(log.Table.Titles[time.Value]);
        var samples = Samples(log, times, events, (DistributionKey)ModelKeys.Find(key)!, (time.Value, entry, count));
        var sample = samples.GetAt(0).Value;
        var how = events is not null
            ? ""
            : sample.Count > sample.EndCount ? "; those with + or > are censored"
            : "; none is censored, as there is no event column";
        log.Claim(time.Value, $"{Phrase.List(samples.Keys.Select(each => each.Label), "or")}{times.Describe(time.Value)}{how}");
        if (entry is { } column)
        {
            log.Claim(column, $"age when observation began{times.Describe(column)}");
        }

        WarnOfUnused(log, hasEntry: entry is not null, hasCount: count is not null);
        if (key == ModelKeys.Life.Name && log.Options.As is null && !log.IsNamed(LogRole.Time))
        {
            QuestionLives(log, times, time.Value);
        }

        if (events is null)
        {
            RefuseUnknownFlags(log);
        }

        return new LoggedTimes([.. samples.Select(each => (each.Key, each.Value))], times.Unit);
    }

    private static void WarnOfUnused(LogTable log, bool hasEntry, bool hasCount)
    {
        bool HoldsTimes(int column) => log.Mostly(column, TimeColumns.Holds);
        if (!hasEntry && !log.IsNamed(LogRole.Entry) && log.Candidates(LogRole.Start, HoldsTimes) is [var start, ..])
        {
            log.Warnings.Add($"column {log.Title(start)} was not used; if it is the age at which observation began, name it with --entry");
        }

        // A column of row numbers has no value twice.
        var counts = log.Unclaimed.Where(column => Suggestion.Plain(log.Table.Titles[column].Text) is "n" or "number" or "units" or "weight"
            && HoldsTimes(column) && log.Sample(column).CountBy(cell => cell.Text).Any(value => value.Value > 1));
        if (!hasCount && !log.IsNamed(LogRole.Count) && counts.ToList() is [var count, ..])
        {
            log.Warnings.Add($"column {log.Title(count)} was not used; if it says how many lives a row stands for, name it with --count");
        }
    }

    // A list of work orders looks like one of lives, but its hours are those of the stops, or the readings of a meter.
    private static void QuestionLives(LogTable log, TimeColumns times, int time)
    {
        var title = log.Table.Titles[time];
        var machines = log.Candidates(LogRole.Machine, _ => true) is [var column, ..]
            ? log.Rows().Take(RowsToQuestion).GroupBy(row => row[column].Text, row => times.Read(row, time)).ToList()
            : [];
        var steps = machines.SelectMany(machine => machine.Zip(machine.Skip(1), (before, after) => after - before)).ToList();
        if (steps.Count >= 5 && steps.TrueForAll(step => step > 0))
        {
            log.Warnings.Add(
                $"{log.Title(time)} only rises for each machine, but was read as lives; if it is an hour meter, name it with --start");
        }

        if (!LogVocabulary.NamesALife(title) && log.Candidates(LogRole.Start, log.HoldsDates) is [var date, ..])
        {
            log.Warnings.Add(steps.Count == 0
                ? $"{log.Title(time)} was read as lives; if it is the length of a repair, add --as cm_time"
                : throw log.Error(
                    $"{log.Title(time)} may hold lives or the lengths of stops; for lives name it with --time, "
                    + $"and for stops name {log.Title(date)} with --start"));
        }
    }

    // Among the lengths of stops, a PM is not a repair that was cut short: each kind has a sample of its own.
    private static OrderedDictionary<DistributionKey, TimeSample> Samples(
        LogTable log, TimeColumns times, EventColumn? events, DistributionKey key, (int Time, int? Entry, int? Count) columns)
    {
        var samples = new OrderedDictionary<DistributionKey, TimeSample> { [key] = new() };
        events?.IsOfStops = key != ModelKeys.Life;
        var hasBothKinds = events is { IsOfStops: true } && log.Rows().Any(row => events.Of(row) == Happening.Pm);
        foreach (var row in log.Rows())
        {
            var time = times.Read(row, columns.Time);
            var entry = columns.Entry is { } column && !row[column].IsEmpty ? times.Read(row, column) : 0;
            var happening = events?.Of(row) ?? Happening.Failure;
            var kind = (hasBothKinds, happening) switch
            {
                (true, Happening.Pm) => ModelKeys.PmTime,
                (true, Happening.Failure) => ModelKeys.CmTime,
                _ => (DistributionKey?)null,
            };
            var ended = (kind is not null || happening == Happening.Failure) && !TimeColumns.IsOpen(row[columns.Time]);
            if (time <= 0)
            {
                throw log.Table.Error(row, $"{log.Table.Titles[columns.Time].Text} is {Phrase.Exact(time)}, but a time must be above 0");
            }

            if (entry < 0 || entry > time || (entry == time && ended))
            {
                throw log.Table.Error(
                    row, $"the age at entry is {Phrase.Exact(entry)}, but must be at least 0 and below the time ({Phrase.Exact(time)})");
            }

            if ((columns.Count is { } counts ? Repeats(log, row, counts) : 1) is > 0 and var count)
            {
                samples.TryAdd(kind ?? key, new());
                samples[kind ?? key].Add(time, ended, entry, count);
            }
        }

        return samples;
    }

    // A whole number has no decimals, so three digits after a mark can only be thousands.
    private static int Repeats(LogTable log, Row row, int column) =>
        Enum.GetValues<DecimalMark>().Select(mark => NumberText.Parse(row[column].Text, mark))
            .Max(
                amount => amount is { Unit: null, Value: >= 0 and <= int.MaxValue and var count } && double.IsInteger(count)
                    ? (int?)count
                    : null)
        ?? throw log.Table.Error(
            row,
            $"{log.Table.Titles[column].Text} is {Suggestion.Quote(row[column].Text)}, but must be a whole number; "
            + "if it is no count of rows, add --count none");

    // Taking lives that were cut short for failures would give a fit that looks sound and is far off.
    private static void RefuseUnknownFlags(LogTable log)
    {
        bool IsFlag(int column) => LogVocabulary.Rank(LogRole.Machine, log.Table.Titles[column]) is null && log.Sample(column).Skip(2).Any()
            && log.Sample(column).DistinctBy(cell => cell.Text.ToLowerInvariant()).Take(3).Count() + (log.HasGaps(column) ? 1 : 0) == 2;

        bool IsUnfilled(int column) => !log.Sample(column).Any()
            && (LogVocabulary.Rank(LogRole.Event, log.Table.Titles[column])
                ?? LogVocabulary.Rank(LogRole.Censored, log.Table.Titles[column])) is not null;

        // A column of failure modes is left empty, or says "suspended", where there was no failure.
        static bool SaysRunning(string word) => word.Length > 2 && LogVocabulary.HappeningOf(Suggestion.Plain(word)) == Happening.Running;
        bool IsMode(int column) => log.Sample(column).Any(cell => SaysRunning(cell.Text))
            || (log.HasGaps(column) && log.Table.Titles[column].Words.Any(word => word is "failure" or "mode" or "cause"));

        var suspects = log.Unclaimed.Where(column => IsFlag(column) || IsMode(column))
            .Concat(Enumerable.Range(0, log.Table.Titles.Count).Where(IsUnfilled));
        if (!log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored) && suspects.ToList() is [var flag, ..])
        {
            throw log.Error(
                $"column {log.Title(flag)} may tell failures from lives that were cut short; "
                + "name it with --event (1 is a failure) or --censored "
                + "(1 is none), or add --event none if every row is a failure");
        }
    }
}
