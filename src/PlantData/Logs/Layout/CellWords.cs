using System.Collections.Frozen;
using System.Text.RegularExpressions;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Tables;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>What a row of a log says has happened. Of two things at one moment, the first here is taken to come first.</summary>
internal enum Happening
{
    Failure,
    Pm,

    /// <summary>Other work that left the machine as new.</summary>
    Renewal,

    /// <summary>Observation ended with the machine still running.</summary>
    Running,

    /// <summary>A new machine started.</summary>
    Installed,

    /// <summary>Something that neither ends a life nor starts one.</summary>
    Other,
}

/// <summary>How far a work order has come.</summary>
internal enum OrderStage
{
    NotStarted,

    /// <summary>Some plants call an order open once it is planned, and others once work has begun.</summary>
    Open,
    Started,
    Done,
}

/// <summary>The words that stand in a log's cells, spelt as <see cref="Suggestion.Plain"/> leaves them.</summary>
internal static partial class CellWords
{
    private static readonly FrozenDictionary<string, Happening> Happenings = Meanings(
        (Happening.Failure, "f fail failed failure failures fault cm corrective correctivemaintenance breakdown broken broke repair "
            + "unplanned unscheduled emergency unplannedmaintenance unscheduledmaintenance breakdownmaintenance dead death died event "
            + "observed exact uncensored ausfall ausgefallen störung defekt reparatur panne correctif avería correctivo falla fallo "
                + "guasto"),
        (Happening.Pm, "p pm preventive preventative preventivemaintenance preventativemaintenance planned plannedmaintenance scheduled "
            + "service scheduledmaintenance overhaul wartung préventif preventivo"),
        (Happening.Running,
            "s c r censored rightcensored suspended suspension running stillrunning inservice working operating ok up alive "
            + "survived notfailed nofailure removed retired zensiert"),
        (Happening.Installed, "installed install installation commissioned commissioning new"));

    private static readonly FrozenDictionary<string, OrderStage> Stages = Meanings(
        (OrderStage.NotStarted, "planned scheduled draft requested notstarted wappr wsch crtd geplant planifié planificado"),
        (OrderStage.Open, "open offen ouvert abierto abierta aperto"),
        (OrderStage.Started, "inprogress started ongoing inprg inarbeit encours encurso"),
        (OrderStage.Done, "closed close complete completed comp done finished teco clsd abgeschlossen erledigt geschlossen terminé "
            + "clôturé fermé cerrado cerrada completado chiuso completato"));

    private static readonly FrozenDictionary<string, bool> Flags =
        Meanings((true, "1 true t yes y x ja j wahr oui vrai si sí"), (false, "0 false f no n nein falsch non faux"));

    private static readonly FrozenSet<string> Summaries = "mean average avg median stdev stddev min max mtbf mttf mttr mittelwert gesamt"
        .Split(' ').ToFrozenSet();

    private static readonly FrozenSet<string> Nulls =
        @"null (null) <null> n/a <na> nan nat \N 0000-00-00 00.00.0000".Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>A value as it is compared: without case and punctuation, and 1.0 as 1.</summary>
    public static string Word(string text) =>
        NumberText.Parse(text.Replace(',', '.'), DecimalMark.Point) is { Unit: null } number ? number.ToString() : Suggestion.Plain(text);

    public static Happening? HappeningOf(string word) => Happenings.TryGetValue(word, out var happening) ? happening : null;

    /// <summary>How a life ends when this happens.</summary>
    public static Ending ToEnding(this Happening happening) =>
        happening switch { Happening.Failure => Ending.Ended, Happening.Pm => Ending.Pm, _ => Ending.CutShort };

    public static OrderStage? StageOf(string word) => Stages.TryGetValue(word, out var stage) ? stage : null;

    public static bool? FlagOf(string word) => Flags.TryGetValue(word, out var flag) ? flag : null;

    /// <summary>Whether a text, such as "suspended" among failure modes, says that there was no failure.</summary>
    public static bool SaysRunning(string text) => text.Length > 2 && HappeningOf(Suggestion.Plain(text)) == Happening.Running;

    /// <summary>Whether a row that starts with this cell sums up the others.</summary>
    public static bool IsSummary(Cell cell) =>
        cell.Text is [>= 'A', _, _, ..] and { Length: <= 12 } && Summaries.Contains(Suggestion.Plain(cell.Text));

    /// <summary>Whether this is how a database writes an empty cell.</summary>
    public static bool IsNull(string text) => Nulls.Contains(text)
        || text.StartsWith("0000-00-00", StringComparison.Ordinal) || text.StartsWith("9999-12-31", StringComparison.Ordinal)
        || text.StartsWith("31.12.9999", StringComparison.Ordinal) || text.StartsWith("0001-01-01", StringComparison.Ordinal);

    /// <summary>Whether a cell in which an end was due says that there is none yet.</summary>
    public static bool IsBlank(Cell cell) => cell.Text is "" or "-" or "--" or "–" or "?" or "∞"
        || (cell.Text[0] >= 'A' && Suggestion.Plain(cell.Text) is "na" or "none" or "open" or "ongoing" or "inf" or "infinity");

    /// <summary>Whether a text has a word that, wherever it stands, says that an order was called off.</summary>
    public static bool SaysCancelled(string text) => Cancelled().IsMatch(text);

    /// <summary>Whether a word says so in a column of statuses. Elsewhere it may be a defect or a product.</summary>
    public static bool MayMeanCancelled(string word) =>
        word is "can" or "canc" or "void" or "voided" or "rejected" or "deleted" or "withdrawn" or "abgelehnt" or "gelöscht";

    private static FrozenDictionary<string, T> Meanings<T>(params (T Meaning, string Words)[] lists) =>
        lists.SelectMany(list => list.Words.Split(' ').Select(word => KeyValuePair.Create(word, list.Meaning))).ToFrozenDictionary();

    [GeneratedRegex(@"\b(cancel|storn|annulé|annullat|anulad|anulowan|geannuleerd|duplicate\b|dlfl\b|in error\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Cancelled();
}
