using PmProd.Model.Wording;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using static PmProd.PlantData.Logs.Layout.CellWords;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>What the rows of a log are, which decides what a row that is no failure can be.</summary>
internal enum RowKind
{
    Life,
    StopLength,
    RunningTotal,
    DatedStop,
}

/// <summary>The column that tells failures from the rest, by words or by flags. A value that is not understood is an error.</summary>
internal sealed class EventColumn
{
    private const int MostCodes = 5;

    private readonly LogTable log;
    private readonly RowKind kind;
    private readonly bool yesIsFailure;
    private readonly bool isTicked;
    private readonly HashSet<string> words;
    private readonly HashSet<string> failures;
    private readonly HashSet<string> pms;
    private readonly HashSet<string> renewals;
    private readonly OrderedDictionary<string, Happening> meanings = [];

    // Where --failure names a failure mode that stands in a column of its own: that column, and its texts that match.
    private readonly (int Column, HashSet<string> Texts)? mode;

    private EventColumn(LogTable log, int column, LogRole role, RowKind kind, int? modeColumn)
    {
        this.log = log;
        this.kind = kind;
        Column = column;
        yesIsFailure = role == LogRole.Event;
        words = WordsIn(log, column);
        failures = [.. log.Options.Failure.Select(Word)];
        pms = [.. log.Options.Pm.Select(Word)];
        renewals = [.. log.Options.Renews.Select(Word)];
        isTicked = log.IsNamed(role) && failures.Count + pms.Count == 0 && log.HasGaps(column) && IsTicked(log, column);
        log.Claim(column, "event");
        if (modeColumn is { } modes)
        {
            mode = (modes, [.. log.Values(modes).Where(text => failures.Contains(Word(text)))]);
            failures = [];
            log.Claim(modes, $"failure mode; only {Phrase.List(log.Options.Failure)} counts as a failure");
        }

        var absent = failures.Concat(pms.Except([LogOptions.None])).Concat(mode is null ? renewals : []).Except(words);
        if (log.Options.Failure.Concat(log.Options.Pm).Concat(log.Options.Renews)
            .FirstOrDefault(given => absent.Contains(Word(given))) is { } value)
        {
            throw log.Error($"no row of {log.Title(column)} has the value {Suggestion.Quote(value)}");
        }
    }

    public int Column { get; }

    /// <summary>Whether the rows that are no failure are other kinds of failure, so that the log may well leave PMs out.</summary>
    public bool IsOfModes => mode is null && failures.Count > 0 && TitleWords.NamesAMode(log.TitleOf(Column)) && !AreFlags;

    /// <summary>Whether the user has said what the rows that are neither failures nor PMs are.</summary>
    public bool PassesOver => IsOfModes || mode is not null || (failures.Count > 0 && pms.Count > 0);

    private bool AreFlags => words.All(word => word == "" || FlagOf(word) is not null);

    // The layout of virtual-age software: System, Time and Type, which is -1 for a repair and 1 for a PM.
    private bool IsSigned => kind == RowKind.RunningTotal && Suggestion.Plain(log.TitleOf(Column).Text) == "type"
        && words.SetEquals(["-1", "1"]) && !failures.Contains("1");

    /// <summary>Claims the log's event column; null if it has none.</summary>
    public static EventColumn? Find(LogTable log, RowKind kind)
    {
        if (log.IsNamed(LogRole.Event) && log.IsNamed(LogRole.Censored))
        {
            throw new InputException("--event and --censored say the same thing; give only one");
        }

        var candidates = Candidates(log);
        var holder = log.Options.Failure.Count == 0 || log.Lacks(LogRole.Event) ? -1
            : candidates.Select(match => match.Column)
                .Concat(log.IsNamed(LogRole.Event) || log.IsNamed(LogRole.Censored) ? [] : log.Unclaimed)
                .FirstOrDefault(column => Holds(log, column, log.Options.Failure), -1);
        if (holder >= 0 && KindsBeside(log, holder) is { } kinds)
        {
            return new EventColumn(log, kinds, LogRole.Event, kind, holder);
        }

        if (holder >= 0)
        {
            return new EventColumn(
                log, holder, candidates.Contains((holder, LogRole.Censored)) ? LogRole.Censored : LogRole.Event, kind, null);
        }

        var found = candidates.ConvertAll(match => new EventColumn(log, match.Column, match.Role, kind, null));
        bool Disagrees(EventColumn other) =>
            log.Rows.Any(row => (other.Of(row) == Happening.Failure) != (found[0].Of(row) == Happening.Failure));
        if (found.Skip(1).FirstOrDefault(Disagrees) is { } rival)
        {
            throw log.Error(
                $"{log.Title(found[0].Column)} and {log.Title(rival.Column)} disagree on which rows are failures; "
                + "choose one with --event or --censored");
        }

        if (found is [var only])
        {
            only.RefuseTwoWayTitle();
        }

        return found.FirstOrDefault();
    }

    /// <summary>Whether a column's cells say all by being there, as a date of failure, a repair's cost or one remark does.</summary>
    public static bool IsTicked(LogTable log, int column) => log.HoldsDates(column)
        || (log.Values(column).Count == 2 ? !log.Mostly(column, cell => Speaks(log, cell) || FlagOf(Word(cell.Text)) is not null)
            : log.HoldsNumbers(column) && log.Values(column).Count > MostCodes);

    public Happening Of(Row row)
    {
        var text = isTicked && !row[Column].IsEmpty ? "filled" : row[Column].Text;
        if (!meanings.TryGetValue(text, out var meaning))
        {
            meaning = (isTicked ? OfFlag(text != "") : Meaning(Word(text))) ?? throw log.Error(row, Column, Unknown(text));
            meanings[text] = meaning;
            log.Claim(Column, meanings.Count < 50 ? Describe() : "event");
        }

        return meaning != Happening.Failure || mode is not var (column, texts) || texts.Contains(row[column].Text) ? meaning
            : renewals.Count > 0 && renewals.Contains(Word(row[column].Text)) ? Happening.Renewal
            : Happening.Other;
    }

    /// <summary>Says what had to be assumed of a history's codes, once its rows are read.</summary>
    public void AddCaveats()
    {
        if (IsSigned && failures.Count == 0)
        {
            log.Caveats.Add(new Caveat.SignedCodes(log.TitleOf(Column).Text));
        }

        var column = mode?.Column ?? Column;
        var others = log.Rows.Where(row => Of(row) == Happening.Other).Select(row => row[column].Text).Distinct().Take(6).ToList();
        if (PassesOver && others.Count > 0)
        {
            log.Caveats.Add(new Caveat.OtherModesPassedOver(others));
        }
    }

    private static HashSet<string> WordsIn(LogTable log, int column) => [.. log.Values(column).Select(Word)];

    private static bool Holds(LogTable log, int column, IEnumerable<string> given) => WordsIn(log, column).IsSupersetOf(given.Select(Word));

    private static bool Speaks(LogTable log, Cell cell) => HappeningOf(Word(cell.Text)) is not null
        || log.Options.Failure.Concat(log.Options.Pm).Select(Word).Contains(Word(cell.Text));

    private static List<(int Column, LogRole Role)> Candidates(LogTable log)
    {
        LogRole[] roles = log.IsNamed(LogRole.Event) ? [LogRole.Event]
            : log.IsNamed(LogRole.Censored) ? [LogRole.Censored]
            : [LogRole.Event, LogRole.Censored];
        var titled = roles.SelectMany(role => log.Candidates(role, column => column != log.By && !log.HoldsDates(column))
            .Select(column => (Column: column, Role: role))).DistinctBy(match => match.Column).ToList();

        // A column of words that speak for themselves needs no title. Of several, one that tells rows apart is the event.
        var untitled = log.IsNamed(roles[0])
            ? []
            : log.Unclaimed.Where(column => log.Mostly(column, cell => Word(cell.Text).Length > 1 && Speaks(log, cell)));
        var usable = titled.Where(match => log.Mostly(match.Column, cell => Speaks(log, cell) || FlagOf(Word(cell.Text)) is not null))
            .Concat(untitled.Select(column => (Column: column, Role: LogRole.Event))).DistinctBy(match => match.Column).ToList();
        var varied = usable.FindAll(match => WordsIn(log, match.Column).Count > 1);
        return varied.Count > 0 ? varied : [.. usable.Concat(titled).Take(1)];
    }

    /// <summary>The column that tells failures from the rest, where the one that holds the user's values gives only their modes.</summary>
    private static int? KindsBeside(LogTable log, int holder)
    {
        var given = log.Options.Failure.Select(Word).ToList();
        if (given.Exists(word => word.Length > 1 && HappeningOf(word) is not null)
            || (log.Options.Pm.Count > 0 && Holds(log, holder, log.Options.Pm)))
        {
            return null;
        }

        var named = log.Rows.Where(row => given.Contains(Word(row[holder].Text))).Take(50).ToList();
        bool IsFailure(int column, string word) => HappeningOf(word) == Happening.Failure
            || (FlagOf(word) == true && TitleWords.Rank(LogRole.Event, log.TitleOf(column)) is not null);
        return log.Unclaimed.Concat(log.IsNamed(LogRole.Event) ? log.Candidates(LogRole.Event, _ => true) : [])
            .Where(column => column != holder && named.Sum(row => IsFailure(column, Word(row[column].Text)) ? 1 : -1) > 0)
            .Cast<int?>().FirstOrDefault();
    }

    private void RefuseTwoWayTitle()
    {
        if (TitleWords.IsUsedBothWays(log.TitleOf(Column)) && AreFlags && !log.IsNamed(LogRole.Event) && !log.IsNamed(LogRole.Censored))
        {
            throw log.Error(
                $"the title {log.Title(Column)} is used both ways; if 1 is a failure, add {log.Option(LogRole.Event, Column)}, "
                + $"and if 1 is a life that was cut short, add {log.Option(LogRole.Censored, Column)}");
        }
    }

    private string Unknown(string text)
    {
        var all = $"The column has {RowFilters.Listed(log.Values(Column))}";
        if (kind == RowKind.Life && Word(text) is "l" or "left" or "leftcensored")
        {
            all += "; a failure that came at some time before 200 is a failure whose time is written <200";
        }

        var none = words.Any(word => HappeningOf(word) is not null || FlagOf(word) is not null)
            ? text == "" ? $"; to leave out the rows where it is empty, add {log.Option("--drop", Column, "")}" : ""
            : "; if every row is a failure of some kind, add --event none";
        return kind == RowKind.DatedStop
            ? "which is not known to mean a failure or a PM; list the values that do with --failure and --pm "
                + $"(--pm none if there are no PMs), and other rows are passed over. {all}{none}"
            : "which is not known to mean a failure or its absence; list the values that mean a failure with --failure, "
                + $"and any that mean a PM with --pm. {all}{none}";
    }

    private Happening? Meaning(string word)
    {
        if (failures.Contains(word) || pms.Contains(word) || renewals.Contains(word))
        {
            return failures.Contains(word) ? Happening.Failure : pms.Contains(word) ? Happening.Pm : Happening.Renewal;
        }

        if (IsSigned)
        {
            return word == "-1" ? Happening.Failure : Happening.Pm;
        }

        // Among a plant's own codes, a single letter or digit is one more code.
        var usual = failures.Count > 0 && !AreFlags && word.Length == 1 && words.Count > 2 ? null : Usual(word);
        var isOverruled = usual is null || (usual == Happening.Failure && failures.Count > 0) || (usual == Happening.Pm && pms.Count > 0);
        var mayBePm = word == "" && pms.Count == 0;
        var isOtherFlag = kind == RowKind.StopLength && words.Count == 2 && words.All(NumberText.IsNumber) && !PassesOver;
        return !isOverruled ? usual
            : failures.Count > 0 && isOtherFlag ? Happening.Running
            : failures.Count > 0 && kind != RowKind.DatedStop ? Happening.Other
            : PassesOver && failures.Count > 0 && !mayBePm ? Happening.Other
            : null;
    }

    private Happening? Usual(string word)
    {
        // F is "false" only beside T. An empty cell is "no" only where every other cell is a tick.
        // Among stops, S is as likely "scheduled" as "suspended", and R "repair" as "running".
        var flag = word == "f" && !words.Contains("t") ? null
            : word == "" && words.Count > 1 && words.All(other => other == "" || FlagOf(other) == true) ? false
            : FlagOf(word);
        return flag is { } yes ? OfFlag(yes)
            : word == "c" && words.Contains("p") && !words.Contains("f") ? Happening.Failure
            : kind == RowKind.DatedStop && word is "s" or "r" ? null
            : HappeningOf(word);
    }

    private Happening OfFlag(bool yes)
    {
        var tellsPm = kind == RowKind.DatedStop
            || Suggestion.Plain(log.TitleOf(Column).Text) is "breakdown" or "planned" or "preventive" or "pm";
        return yes == yesIsFailure ? Happening.Failure : tellsPm ? Happening.Pm : Happening.Running;
    }

    private string Describe() => string.Join("; ", meanings
        .GroupBy(entry => entry.Value, entry => entry.Key == "" ? "empty" : entry.Key).OrderBy(group => group.Key).Select(
        group => $"{Phrase.List(group.Order(StringComparer.Ordinal))} = " + group.Key switch
        {
            Happening.Failure => "failure",
            Happening.Pm => kind == RowKind.Life ? "PM (censored)" : "PM",
            Happening.Renewal => "other work that renews (censored)",
            Happening.Installed when kind >= RowKind.RunningTotal => "a new machine",
            Happening.Other when kind == RowKind.RunningTotal => "no failure",
            Happening.Other when kind != RowKind.Life => "passed over",
            _ => "no failure (censored)",
        }));
}
