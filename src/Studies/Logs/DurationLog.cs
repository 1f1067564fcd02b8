using PmProd.Model;

namespace PmProd.Studies;

/// <summary>The times that a log gives for each model key, in one unit; that is null if the log does not name it.</summary>
internal sealed record LoggedTimes(IReadOnlyList<(DistributionKey Key, TimeSample Sample)> Samples, Unit? Unit);

/// <summary>A log with a row for each life or repair: its length, and whether it was seen to its end.</summary>
internal static class DurationLog
{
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
        var sample = Sample(log, times, events, (time.Value, entry, count));
        var how = events is not null
            ? ""
            : sample.Count > sample.EndCount ? "; those with + or > are censored"
            : "; none is censored, as there is no event column";
        log.Claim(time.Value, $"{ModelKeys.Find(key)!.Label}{times.Describe(time.Value)}{how}");
        if (entry is { } column)
        {
            log.Claim(column, $"age when observation began{times.Describe(column)}");
        }

        if (entry is null && !log.IsNamed(LogRole.Entry) && log.Candidates(LogRole.Start, HoldsTimes) is [var start, ..])
        {
            log.Warnings.Add($"column {log.Title(start)} was not used; if it is the age at which observation began, name it with --entry");
        }

        if (events is null)
        {
            RefuseUnknownFlags(log);
        }

        return new LoggedTimes([((DistributionKey)ModelKeys.Find(key)!, sample)], times.Unit);
    }

    private static TimeSample Sample(LogTable log, TimeColumns times, EventColumn? events, (int Time, int? Entry, int? Count) columns)
    {
        var sample = new TimeSample();
        foreach (var row in log.Rows())
        {
            var time = times.Read(row, columns.Time);
            var entry = columns.Entry is { } column && !row[column].IsEmpty ? times.Read(row, column) : 0;
            var ended = (events?.Of(row) ?? Happening.Failure) == Happening.Failure && !TimeColumns.IsOpen(row[columns.Time]);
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
                sample.Add(time, ended, entry, count);
            }
        }

        return sample;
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

        var suspects = log.Unclaimed.Where(IsFlag).Concat(Enumerable.Range(0, log.Table.Titles.Count).Where(IsUnfilled));
        if (!log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored) && suspects.ToList() is [var flag, ..])
        {
            throw log.Error(
                $"column {log.Title(flag)} may tell failures from lives that were cut short; "
                + "name it with --event (1 is a failure) or --censored "
                + "(1 is none), or add --event none if every row is a failure");
        }
    }
}
