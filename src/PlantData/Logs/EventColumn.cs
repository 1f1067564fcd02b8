using PmProd.Model;

namespace PmProd.Studies;

/// <summary>The column that tells failures from the rest, by words or by flags. A value that is not understood is an error.</summary>
internal sealed class EventColumn
{
    private readonly LogTable log;
    private readonly int column;
    private readonly bool yesIsFailure;
    private readonly bool isDated;
    private readonly HashSet<string> words;
    private readonly OrderedDictionary<string, Happening> meanings = [];

    private EventColumn(LogTable log, int column, bool yesIsFailure, bool isDated)
    {
        (this.log, this.column, this.yesIsFailure, this.isDated) = (log, column, yesIsFailure, isDated);
        words = [.. log.Rows().Select(row => row[column].Text).Distinct().Select(Word)];
        log.Claim(column, "event");
        if (log.Options.Failure.Concat(log.Options.Pm).FirstOrDefault(given => !words.Contains(Word(given))) is { } absent)
        {
            throw log.Error($"no row of {log.Title(column)} has the value {Suggestion.Quote(absent)}");
        }
    }

    /// <summary>Claims the log's event column; null if it has none.</summary>
    public static EventColumn? Find(LogTable log, bool isDated)
    {
        if (log.IsNamed(LogRole.Event) && log.IsNamed(LogRole.Censored))
        {
            throw new InputException("--event and --censored say the same thing; give only one");
        }

        LogRole[] roles = log.IsNamed(LogRole.Event)
            ? [LogRole.Event]
            : log.IsNamed(LogRole.Censored) ? [LogRole.Censored]
            : [LogRole.Event, LogRole.Censored];
        var titled = roles.SelectMany(role => log.Candidates(role, _ => true).Select(column => (Column: column, Role: role)))
            .DistinctBy(match => match.Column).ToList();

        // A column of words that speak for themselves needs no title. Of several, one that tells rows apart is the event.
        var untitled = log.IsNamed(roles[0])
            ? []
            : log.Unclaimed.Where(column => log.Mostly(column, cell => Word(cell.Text).Length > 1 && Speaks(log, cell)));
        var usable = titled.Where(
            match => log.Mostly(match.Column, cell => Speaks(log, cell) || LogVocabulary.FlagOf(Word(cell.Text)) is not null))
            .Concat(untitled.Select(column => (Column: column, Role: LogRole.Event))).DistinctBy(match => match.Column).ToList();
        var varied = usable.FindAll(
            match => log.HasGaps(match.Column) || log.Sample(match.Column).DistinctBy(cell => Word(cell.Text)).Skip(1).Any());
        var found = (varied.Count > 0 ? varied : [.. usable.Concat(titled).Take(1)])
            .ConvertAll(match => new EventColumn(log, match.Column, match.Role == LogRole.Event, isDated));
        bool Disagrees(EventColumn other) =>
            log.Rows().Any(row => (other.Of(row) == Happening.Failure) != (found[0].Of(row) == Happening.Failure));

        return found.Skip(1).FirstOrDefault(Disagrees) is { } rival
            ? throw log.Error(
                $"{log.Title(found[0].column)} and {log.Title(rival.column)} disagree on which rows are failures; "
                + "choose one with --event or --censored")
            : found.FirstOrDefault();
    }

    /// <summary>Whether the rows give the lengths of stops, so that a PM is a stop of its own kind and cuts nothing short.</summary>
    public bool IsOfStops { get; set; }

    public Happening Of(Row row)
    {
        var text = row[column].Text;
        if (!meanings.TryGetValue(text, out var meaning))
        {
            meanings[text] = meaning = Meaning(Word(text)) ?? throw log.Table.Error(
                row,
                $"{log.Table.Titles[column].Text} is {(text == "" ? "empty" : Suggestion.Quote(text))}, "
                + "which is not known to mean a failure or "
                + (isDated
                    ? "a PM; list the values that do with --failure and --pm, and other rows are passed over"
                    : "its absence; list the values that mean a failure with --failure"));
            log.Claim(column, meanings.Count < 50 ? Describe() : "event");
        }

        return meaning;
    }

    private static string Word(string text) =>
        NumberText.Parse(text.Replace(',', '.'), DecimalMark.Point) is { Unit: null } number ? number.ToString() : Suggestion.Plain(text);

    private static bool Speaks(LogTable log, Cell cell) =>
        LogVocabulary.HappeningOf(Word(cell.Text)) is not null
            || log.Options.Failure.Concat(log.Options.Pm).Select(Word).Contains(Word(cell.Text));

    private Happening? Meaning(string word)
    {
        var (failure, pm) = (log.Options.Failure, log.Options.Pm);
        return failure.Select(Word).Contains(word) ? Happening.Failure
            : pm.Select(Word).Contains(word) ? Happening.Pm
            : failure.Count > 0 && !isDated ? Happening.Running
            : (Usual(word), failure.Count > 0, pm.Count > 0) switch
            {
                (null or Happening.Failure or Happening.Pm, true, true) => Happening.Other,
                (Happening.Failure, true, _) or (Happening.Pm, _, true) => null,
                (var usual, _, _) => usual,
            };
    }

    private Happening? Usual(string word)
    {
        // F is "false" only beside T. An empty cell is "no" only where every other cell is a tick.
        // Among stops, S is as likely "scheduled" as "suspended", and R "repair" as "running".
        var flag = word == "f" && !words.Contains("t") ? null
            : word == "" && words.Count > 1 && words.All(other => other == "" || LogVocabulary.FlagOf(other) == true) ? false
            : LogVocabulary.FlagOf(word);
        return flag is { } yes ? (yes == yesIsFailure ? Happening.Failure : isDated ? Happening.Pm : Happening.Running)
            : word == "c" && words.Contains("p") && !words.Contains("f") ? Happening.Failure
            : isDated && word is "s" or "r" ? null
            : LogVocabulary.HappeningOf(word);
    }

    private string Describe() => string.Join("; ", meanings
        .GroupBy(entry => entry.Value, entry => entry.Key == "" ? "empty" : entry.Key).OrderBy(group => group.Key).Select(
        group => $"{Phrase.List(group.Order(StringComparer.Ordinal))} = " + group.Key switch
        {
            Happening.Failure => "failure",
            Happening.Pm => isDated || IsOfStops ? "PM" : "PM (censored)",
            Happening.Installed when isDated => "a new machine",
            Happening.Other => "passed over",
            _ => "no failure (censored)",
        }));
}
