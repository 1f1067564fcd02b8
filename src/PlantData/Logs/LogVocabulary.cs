namespace PmProd.Studies;

/// <summary>What a row of a log says has happened.</summary>
internal enum Happening
{
    Failure,
    Pm,

    /// <summary>Observation ended with the machine still running.</summary>
    Running,

    /// <summary>A new machine started.</summary>
    Installed,

    /// <summary>Something that neither ends a life nor starts one.</summary>
    Other,
}

/// <summary>The titles and words that logs use, spelt as <see cref="Suggestion.Plain"/> leaves them.</summary>
internal static class LogVocabulary
{
    private static readonly string[] RepairTimes = Words("repairtime repairduration timetorepair ttr downtime cmtime repair outage");
    private static readonly string[] PmTimes = Words("pmtime pmduration");

    private static readonly string[] Spans = Words("between since to until before after at from");

    private static readonly string[] Lives = Words(
        "age life lives lifetime ttf tbf failure failures service operating run running runtime uptime since between cycles laufzeit "
        + "lebensdauer betriebsstunden");

    private static readonly string[] Summaries = Words("mean average avg median stdev stddev min max mtbf mttf mttr mittelwert gesamt");

    private static readonly Dictionary<LogRole, string[]> Titles = new()
    {
        [LogRole.Time] =
        [
            .. Words("time times t duration durations age life lives lifetime ttf tbf timetofailure timebetweenfailures "
                + "failuretime ageatfailure"),
            .. Words("runtime uptime operatingtime operatinghours runninghours runhours minutes hours days weeks months years cycles exit"),
            .. Words("dauer laufzeit lebensdauer zeit betriebsstunden durée"), .. RepairTimes, .. PmTimes,
        ],
        [LogRole.Event] = Words(
            "event events eventtype failed failure fail isfailure observed eventobserved outcome type kind worktype "
            + "maintenancetype ordertype "
            + "status state category action reason result delta ereignis ausfall art typ"),
        [LogRole.Censored] = Words(
            "censored censor censoring cens iscensored rightcensored suspended suspension running stillrunning survived planned "
            + "preventive pm ispm zensiert"),
        [LogRole.Entry] = Words(
            "entry entryage entrytime ageatentry ageatstart startage initialage enter truncation lefttruncation truncatedat"),
        [LogRole.Count] = Words("count counts quantity qty frequency freq numberinstate numberofunits anzahl"),
        [LogRole.Machine] = Words(
            "machine machineid machineno machinenumber machinename asset assetid assetno assetnumber equipment equipmentid equipmentno "
            + "equipmentnumber unit unitid device tag maschine anlage"),
        [LogRole.Start] = Words(
            "start startdate started begin from down downat downdate stopped failuredate failedat date datetime timestamp starttime "
            + "beginn von datum début"),
        [LogRole.End] = Words(
            "end enddate ended finish finished completed stop to until up upat restarted restored repaired repairedat endtime "
            + "ende bis fin"),
    };

    // One of these among a longer title's words, as in "Hours in service", is a weaker sign.
    private static readonly Dictionary<LogRole, string[]> Hints = new()
    {
        [LogRole.Time] = Words("time duration age life hours days minutes cycles"),
        [LogRole.Event] = Words("event failed status state type kind"),
        [LogRole.Censored] = Words("censored"),
        [LogRole.Entry] = Words("entry"),
        [LogRole.Count] = [],
        [LogRole.Machine] = Words("machine asset equipment"),
        [LogRole.Start] = Words("start started begin"),
        [LogRole.End] = Words("end ended finish finished"),
    };

    private static readonly Dictionary<Happening, string[]> Happenings = new()
    {
        [Happening.Failure] = Words(
            "f fail failed failure failures fault cm corrective correctivemaintenance breakdown broken broke repair unplanned "
            + "unscheduled emergency unplannedmaintenance unscheduledmaintenance breakdownmaintenance "
            + "dead death died event observed exact uncensored ausfall ausgefallen störung defekt reparatur panne"),
        [Happening.Pm] = Words(
            "p pm preventive preventative preventivemaintenance preventativemaintenance planned plannedmaintenance scheduled service "
            + "scheduledmaintenance overhaul wartung préventif"),
        [Happening.Running] = Words(
            "s c r censored rightcensored suspended suspension running stillrunning inservice working operating ok alive survived "
            + "notfailed nofailure removed retired zensiert"),
        [Happening.Installed] = Words("installed install installation commissioned commissioning new"),
    };

    private static readonly string[] Yes = Words("1 true t yes y x ja j wahr oui vrai si sí");
    private static readonly string[] No = Words("0 false f no n nein falsch non faux");

    /// <summary>How well a title suits a role, lower being better; null if it does not.</summary>
    public static int? Rank(LogRole role, ColumnTitle title) =>
        new[] { title.Text, title.Name }.Select(text => Array.IndexOf(Titles[role], Suggestion.Plain(text))).Where(rank => rank >= 0)
            .Cast<int?>().FirstOrDefault();

    public static bool HintsAt(LogRole role, ColumnTitle title)
    {
        // In "not failed" or "censoring status", a 1 may mean the opposite of what the hint suggests.
        var words = title.Words.ToList();
        var isReversed = role is LogRole.Event or LogRole.Censored && words.Exists(
            word => word is "not" or "no" or "non" or "never" || (role == LogRole.Event && word is "censor" or "censored" or "censoring"));
        return !isReversed && words.Exists(Hints[role].Contains);
    }

    /// <summary>The model key that a column of durations is for, going by its title.</summary>
    public static string KeyFor(ColumnTitle title) => Suggestion.Plain(title.Name) switch
    {
        var name when RepairTimes.Contains(name) => Model.ModelKeys.CmTime.Name,
        var name when PmTimes.Contains(name) => Model.ModelKeys.PmTime.Name,

        // "Actual repair time" is a repair's, but "hours since repair" is a life.
        _ when title.Words.Any(word => word is "repair" or "downtime" or "outage") && !title.Words.Any(Spans.Contains) =>
            Model.ModelKeys.CmTime.Name,
        _ => Model.ModelKeys.Life.Name,
    };

    /// <summary>Whether a column of times, beside a date, gives how long the machine was down and not how long it ran.</summary>
    public static bool IsLengthOfStop(ColumnTitle title) =>
        KeyFor(title) != Model.ModelKeys.Life.Name || Suggestion.Plain(title.Name) is "duration" or "dauer";

    /// <summary>Whether a title says that its times are lives, as "Hours" or "Duration" does not.</summary>
    public static bool NamesALife(ColumnTitle title) => title.Words.Any(Lives.Contains);

    /// <summary>Whether a title says only that it is a date, and not of what.</summary>
    public static bool IsAnyDate(ColumnTitle title) => Suggestion.Plain(title.Name) is "date" or "datetime" or "timestamp" or "datum";

    /// <summary>Whether a title, such as "Machine type", sorts things into kinds and does not name them.</summary>
    public static bool IsOfAKind(ColumnTitle title) =>
        title.Words.Any(word => word is "type" or "class" or "group" or "model" or "category" or "status" or "state");

    /// <summary>Whether a row that starts with this cell sums up the others.</summary>
    public static bool IsSummary(Cell cell) =>
        cell.Text is [>= 'A', _, _, ..] and { Length: <= 12 } && Summaries.Contains(Suggestion.Plain(cell.Text));

    public static Happening? HappeningOf(string word) =>
        Happenings.Where(entry => entry.Value.Contains(word)).Select(entry => (Happening?)entry.Key).FirstOrDefault();

    public static bool? FlagOf(string word) => Yes.Contains(word) ? true : No.Contains(word) ? false : null;

    private static string[] Words(string words) => words.Split(' ');
}
