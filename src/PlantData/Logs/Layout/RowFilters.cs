using PmProd.Model.Wording;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>Drops the rows that record nothing which happened: those that the user names, and orders cancelled or not begun.</summary>
internal static class RowFilters
{
    private const int MostStatuses = 30;

    public static void Apply(LogTable log)
    {
        // Both are checked against the whole log first, since one may take out the rows that the other names.
        var only = Conditions(log, "--only", log.Options.Only);
        var drop = Conditions(log, "--drop", log.Options.Drop);
        foreach (var (column, texts) in only)
        {
            log.Filters[column] = $"only rows with {Listed(texts, "or")} are used";
            log.Drop(RowFate.Filtered, row => !texts.Contains(row[column].Text));
        }

        foreach (var (column, texts) in drop)
        {
            log.Filters[column] = $"rows with {Listed(texts, "or")} are left out";
            log.Drop(RowFate.Filtered, row => texts.Contains(row[column].Text));
        }

        var open = log.Unclaimed.Where(column => !only.ContainsKey(column)).ToList();
        var marks = open.FindAll(column => MarksCancelled(log, column));
        marks.ForEach(column => DropMarked(log, column));
        open.RemoveAll(marks.Contains);
        open.ForEach(column => ApplyStatus(log, column));
        foreach (var column in open.Where(
            column => !log.Filters.ContainsKey(column) && !log.HoldsDates(column) && !log.HoldsNumbers(column)))
        {
            RefuseCancellingRemarks(log, column);
        }
    }

    /// <summary>The first few of some values, as a message shows them.</summary>
    public static string Listed(IEnumerable<string> texts, string conjunction = "and")
    {
        var shown = texts.Take(6).Select(text => text == "" ? "an empty cell" : Suggestion.Quote(text)).ToList();
        return Phrase.List(shown.Count > 5 ? [.. shown[..4], "others"] : shown, conjunction);
    }

    /// <summary>For each column that an option names, the texts in it that match.</summary>
    private static Dictionary<int, HashSet<string>> Conditions(LogTable log, string option, IEnumerable<string> conditions)
    {
        var found = new Dictionary<int, HashSet<string>>();
        foreach (var condition in conditions)
        {
            if (condition.Split('=', 2) is not [var name, var value] || log.Find(option, name.Trim()) is not { } column)
            {
                throw new InputException($"{Suggestion.Quote(condition)} must be a column and a value, as in status=closed", option);
            }

            var wanted = MachineNames.Identity(Cell.Of(value).Text);
            var texts = log.Rows.Select(row => row[column].Text).Distinct().Where(text => MachineNames.Identity(text) == wanted).ToList();
            if (texts.Count == 0)
            {
                throw log.Error(
                    $"{option}: no row of {log.Title(column)} has the value {Suggestion.Quote(value)}; "
                        + $"it has {Listed(log.Values(column))}");
            }

            found.TryAdd(column, []);
            found[column].UnionWith(texts);
        }

        return found;
    }

    // Under "Cancelled" stands a flag. Under "Cancelled on" or "Deleted by", a cell is filled only where the order was.
    private static bool MarksCancelled(LogTable log, int column)
    {
        var title = log.TitleOf(column);
        var saysSo = CellWords.SaysCancelled(title.Text) || title.Words.Any(word => word.Length > 5 && CellWords.MayMeanCancelled(word));
        var flags = log.Values(column).Where(text => text != "").Select(text => CellWords.FlagOf(CellWords.Word(text)));
        return saysSo && !title.Words.Contains("not")
            && (flags.All(flag => flag is not null) || (log.HasGaps(column) && !log.HoldsNumbers(column)));
    }

    private static void DropMarked(LogTable log, int column)
    {
        log.Drop(RowFate.Cancelled, row => !row[column].IsEmpty && CellWords.FlagOf(CellWords.Word(row[column].Text)) != false);
        log.Claim(column, "marks the orders that were cancelled, which are left out");
    }

    private static void ApplyStatus(LogTable log, int column)
    {
        // "Suspended" is a stage of an order too, so only a word for a failure marks the column as one of events.
        var texts = log.Values(column);
        var title = log.TitleOf(column);
        if (texts.Count > MostStatuses
            || texts.Any(text => text.Length > 1 && CellWords.HappeningOf(CellWords.Word(text)) == Happening.Failure))
        {
            return;
        }

        OrderStage? Stage(string text) => CellWords.StageOf(CellWords.Word(text)) ?? CellWords.StageOf(CellWords.Word(text.Split(' ')[0]));
        var hasStages = texts.Any(text => Stage(text) == OrderStage.Done) && !TitleWords.OnlyDescribes(title);
        var isStatus = hasStages || TitleWords.NamesAStatus(title);
        var cancelled = texts.Where(text => isStatus ? CellWords.SaysCancelled(text) || CellWords.MayMeanCancelled(CellWords.Word(text))
            : CellWords.SaysCancelled(text) && !text.Contains(' ')).ToHashSet();
        var unbegun = texts.Where(text => hasStages && Stage(text) == OrderStage.NotStarted).ToHashSet();
        log.Drop(RowFate.Cancelled, row => cancelled.Contains(row[column].Text));
        log.Drop(RowFate.NotCarriedOut, row => unbegun.Contains(row[column].Text));
        if (hasStages && !log.Filters.ContainsKey(column))
        {
            RefuseUnknownStages(log, column, Stage);
        }

        var dropped = cancelled.Concat(unbegun).ToList();
        var readAs = $"status of the order{(dropped.Count > 0 ? $"; rows with {Listed(dropped, "or")} are left out" : "")}";
        if (hasStages || (dropped.Count > 0 && log.Values(column).Count == 1))
        {
            log.Claim(column, readAs);
        }
    }

    private static void RefuseUnknownStages(LogTable log, int column, Func<string, OrderStage?> stage)
    {
        // An open order that lacks something which all closed ones have, such as its end, is not passing for finished work.
        var done = log.Values(column).Where(text => stage(text) >= OrderStage.Started).ToHashSet();
        var closed = log.Rows.Where(row => done.Contains(row[column].Text)).Take(100).ToList();
        var usual = log.Columns.Where(other => closed.Exists(row => !CellWords.IsBlank(row[other])) && log.HoldsDates(other)).ToList();
        bool IsUnderWay(Row row) => stage(row[column].Text) == OrderStage.Open && usual.Exists(other => CellWords.IsBlank(row[other]));

        var unknown = log.Rows.Where(row => !done.Contains(row[column].Text) && !IsUnderWay(row)).DistinctBy(row => row[column].Text)
            .ToList();
        if (unknown.Count > 0)
        {
            throw log.Error(
                unknown[0].Line,
                $"{log.Title(column)} has {Listed(unknown.Select(row => row[column].Text))}, which may be work that was never done; "
                + $"if so, add {string.Join(' ', unknown.Select(row => log.Option("--drop", column, row[column].Text)))}, "
                + $"and if it was done, add {KeepAll(log, column)}");
        }
    }

    // Not --ignore, which would bring the cancelled orders back.
    private static string KeepAll(LogTable log, int column) =>
        string.Join(' ', log.Values(column).Select(text => log.Option("--only", column, text)));

    private static void RefuseCancellingRemarks(LogTable log, int column)
    {
        var texts = log.Values(column).Count > LogTable.MostValues ? log.Rows.Select(row => row[column].Text) : log.Values(column);
        var cancelling = texts.Where(CellWords.SaysCancelled).Distinct().Take(5).ToList();
        var isEvent = log.Values(column).Any(text => CellWords.HappeningOf(CellWords.Word(text)) == Happening.Failure);
        if (cancelling.Count > 0 && !isEvent)
        {
            throw log.Error(
                log.Rows.First(row => row[column].Text == cancelling[0]).Line,
                $"{log.Title(column)} says {Listed(cancelling)}; if such an order was called off, "
                + $"add {string.Join(' ', cancelling.Select(text => log.Option("--drop", column, text)))}, "
                + $"and if not, add {log.Option("--ignore", column)}");
        }
    }
}
