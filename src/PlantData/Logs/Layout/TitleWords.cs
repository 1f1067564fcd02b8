using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>
/// What a column's title says of it, in words spelt as <see cref="Suggestion.Plain"/> leaves them. A title that is not known here
/// costs the user an option, never a wrong fit: <see cref="UnusedColumns"/> goes by what such a column holds.
/// </summary>
internal static class TitleWords
{
    private static readonly string[] RepairTimes = Words(
        "repairtime repairduration timetorepair ttr downtime cmtime repair outage ausfalldauer stillstand stillstandszeit stillstandsdauer "
        + "reparaturzeit reparaturdauer störungsdauer");

    private static readonly string[] PmTimes = Words("pmtime pmduration wartungsdauer");
    private static readonly string[] Spans = Words("between since to until before after at from");
    private static readonly string[] Stops = Words("breakdown malfunction stop stoppage down fault failure arrêt panne parada avería");
    private static readonly string[] Lengths = Words("duration length durée duración");

    private static readonly string[] Lives = Words(
        "age life lives lifetime ttf tbf failure failures service operating run running runtime uptime since between cycles laufzeit "
        + "lebensdauer betriebsstunden");

    private static readonly string[] Totals = Words(
        "cumulative cumulated accumulated cum meter odometer counter tsn zählerstand kumuliert");
    private static readonly string[] Modes = Words("failure mode cause fault component part defect problem damage ursache bauteil");
    private static readonly string[] Statuses = Words("status state stage statut état estado stato zustand");
    private static readonly string[] Identifiers = Words("id no nr num number serial sn order wo ticket notification ref auftrag");
    private static readonly string[] Counted = Words("items units parts pieces machines specimens samples lives cases observations");

    private static readonly string[] Groups = Words(
        "type class group model category supplier vendor manufacturer make brand batch lot design material version location area line");

    private static readonly string[] Descriptions = Words(
        "cost costs price eur usd gbp comment comments note notes remark remarks description text technician tech mechanic operator crew "
        + "by shift priority severity year month week weekday quarter labor labour "
        + "kosten bemerkung kommentar beschreibung kurztext techniker schicht priorität");

    private static readonly string[] Papers = Words("order ticket notification wo wonum serial auftrag meldung");

    private static readonly string[] Readings = Words(
        "reading vibration wear temperature temp pressure thickness crack rms amplitude level current ppm measurement schwingung messwert");

    private static readonly Dictionary<LogRole, string[]> Titles = new()
    {
        [LogRole.Time] =
        [
            .. Words("time times t duration durations age life lives lifetime ttf tbf timetofailure timebetweenfailures "
                + "failuretime ageatfailure"),
            .. Words("runtime uptime operatingtime operatinghours runninghours runhours minutes hours days weeks months years cycles exit"),
            .. Words("upper right upperbound intervalend hourmeter meter odometer"),
            .. Words("dauer laufzeit lebensdauer zeit betriebsstunden durée duración"), .. RepairTimes, .. PmTimes,
        ],
        [LogRole.Event] = Words(
            "event events eventtype failed failure fail isfailure observed eventobserved outcome type kind worktype maintenancetype "
            + "ordertype breakdown status state category action reason removalreason result delta ereignis ausfall art typ"),
        [LogRole.Censored] = Words(
            "censored censor censoring cens iscensored rightcensored suspended suspension running stillrunning survived planned "
            + "preventive pm ispm zensiert"),
        [LogRole.Entry] = Words(
            "entry entryage entrytime ageatentry ageatstart startage initialage enter truncation lefttruncation truncatedat"),
        [LogRole.Count] = Words("count counts quantity qty frequency freq numberinstate numberofunits anzahl n"),
        [LogRole.Machine] = Words(
            "machine machineid machineno machinenumber machinename asset assetid assetno assetnumber equipment equipmentid equipmentno "
            + "equipmentnumber assetnum unit unitid device tag system engine vehicle maschine anlage máquina equipo équipement"),
        [LogRole.Start] = Words(
            "start startdate started begin from down downat downdate stopped failuredate failedat date datetime timestamp starttime "
            + "actstart beginn von datum début inicio fecha"),
        [LogRole.End] = Words(
            "end enddate ended finish finished completed stop to until up upat restarted restored repaired repairedat endtime "
            + "actfinish ende bis fin"),
        [LogRole.Site] = Words("site siteid sitename plant plantid factory facility line werk standort usine planta"),
        [LogRole.UnitColumn] = Words("unit units uom timeunit durationunit unitofmeasure einheit zeiteinheit unité unidad"),
        [LogRole.LastGood] = Words(
            "lastgood lastok lastinspected lastinspection lastinspectiontime lastseenworking previousinspection lower left lowerbound "
            + "intervalstart"),
        [LogRole.Survivors] = Words("suspensions suspended censored withdrawn numbersuspended numbercensored nsuspended ncensored"),
        [LogRole.Fitted] = Words("fitted installed installation commissioned inservice einbau einbaudatum eingebaut"),
        [LogRole.Removed] = Words("removed removal replaced failed failuredate failedat failedon datefailed ausbau ausbaudatum ausgebaut"),
        [LogRole.Demand] = Words("demand quantity qty orders ordered sales sold shipped units volume bedarf nachfrage menge demande"),
    };

    // One of these among a longer title's words, as in "Hours in service", is a weaker sign.
    private static readonly Dictionary<LogRole, string[]> Hints = new()
    {
        [LogRole.Time] = Words("time duration age life hours days minutes cycles downtime"),
        [LogRole.Event] = Words("event failed status state type kind"),
        [LogRole.Censored] = Words("censored"),
        [LogRole.Entry] = Words("entry"),
        [LogRole.Machine] = Words("machine asset equipment"),
        [LogRole.Start] = Words("start started begin"),
        [LogRole.End] = Words("end ended finish finished"),
        [LogRole.Fitted] = Words("fitted fitting fitment install installed installation commissioned"),
        [LogRole.Removed] = Words("removed removal replaced replacement"),
        [LogRole.Reading] = Readings,
        [LogRole.Demand] = Words("demand quantity qty sales sold ordered shipped"),
    };

    /// <summary>How well a title suits a role, lower being better; null if it does not.</summary>
    public static int? Rank(LogRole role, ColumnTitle title) =>
        new[] { title.Text, title.Name }.Select(text => Array.IndexOf(Titles.GetValueOrDefault(role, []), Suggestion.Plain(text)))
            .Where(rank => rank >= 0).Cast<int?>().FirstOrDefault();

    public static bool HintsAt(LogRole role, ColumnTitle title) => role switch
    {
        LogRole.Count => title.Has("no", "number", "count", "qty", "quantity") && title.Has(Counted),

        // In "not failed" or "censoring status", a 1 may mean the opposite of what the hint suggests.
        LogRole.Event or LogRole.Censored when title.Has("not", "no", "non", "never") => false,
        LogRole.Event when title.Has("censor", "censored", "censoring") => false,
        _ => title.Has(Hints.GetValueOrDefault(role, [])),
    };

    public static bool Suggests(LogRole role, ColumnTitle title) => Rank(role, title) is not null || HintsAt(role, title);

    /// <summary>The model key that a column of durations is for, going by its title.</summary>
    public static DistributionKey KeyFor(ColumnTitle title) => Suggestion.Plain(title.Name) switch
    {
        var name when RepairTimes.Contains(name) => ModelKeys.CmTime,
        var name when PmTimes.Contains(name) => ModelKeys.PmTime,

        // "Actual repair time" is a repair's, but "hours since repair" is a life.
        _ when title.Has(Spans) => ModelKeys.Life,
        _ when title.Has("pm") && title.Has(Lengths) => ModelKeys.PmTime,
        _ when title.Has("repair", "downtime", "outage", "down", "stoppage") => ModelKeys.CmTime,
        _ when title.Has(Stops) && title.Has(Lengths) => ModelKeys.CmTime,
        _ => ModelKeys.Life,
    };

    /// <summary>Whether a column of times, beside a date, gives how long the machine was down and not how long it ran.</summary>
    public static bool IsLengthOfStop(ColumnTitle title) =>
        KeyFor(title) != ModelKeys.Life || Suggestion.Plain(title.Name) is "duration" or "dauer" or "durée" or "duración";

    /// <summary>Whether a title, such as "Breakdown time", is used both for the time to a stop and for the stop's length.</summary>
    public static bool MayBeLengthOfStop(ColumnTitle title) => !title.Has(Spans) && !NamesALife(title)
        && title.Has([.. Stops, "maintenance", "work", "labor", "labour", "lost", "ausfallzeit"]);

    /// <summary>Whether a title says that its times are lives, as "Hours" or "Duration" does not.</summary>
    public static bool NamesALife(ColumnTitle title) => title.Has(Lives);

    public static bool NamesATotal(ColumnTitle title) => title.Has(Totals);

    /// <summary>Whether a title says that its clock stands still while the machine does.</summary>
    public static bool NamesRunningTime(ColumnTitle title) =>
        NamesATotal(title) || title.Has("running", "run", "runtime", "operating", "betriebsstunden", "laufzeit");

    /// <summary>Whether a title is used for a count of rows, among other things.</summary>
    public static bool MayCount(ColumnTitle title) => Suggestion.Plain(title.Text) is "number" or "units" or "weight";

    /// <summary>Whether a title, such as "Number failed", could stand over how many failed.</summary>
    public static bool CountsFailures(ColumnTitle title) =>
        title.Has("failures", "failed", "ausfälle") && !title.Has(["code", "mode", "type", "time", "hours", "previous", .. Spans]);

    /// <summary>Whether a title is one under which some write 1 for a failure, and others 1 for none.</summary>
    public static bool IsUsedBothWays(ColumnTitle title) => Suggestion.Plain(title.Name) is "cens" or "censor" or "censoring";

    /// <summary>Whether a title says only that it is a date, and not of what.</summary>
    public static bool IsAnyDate(ColumnTitle title) => Suggestion.Plain(title.Name) is "date" or "datetime" or "timestamp" or "datum";

    /// <summary>Whether a title, such as "Machine type", sorts things into kinds and does not name them.</summary>
    public static bool IsOfAKind(ColumnTitle title) => title.Has("type", "class", "group", "model", "category", "status", "state");

    public static bool NamesAGroup(ColumnTitle title) => !NamesAStatus(title) && !NamesAMode(title)
        && (title.Has(Groups) || Rank(LogRole.Site, title) is not null);

    public static bool NamesAMode(ColumnTitle title) => title.Has(Modes);

    public static bool NamesAStatus(ColumnTitle title) =>
        title.Has(Statuses) || title.Words.Any(word => word.EndsWith("status", StringComparison.Ordinal));

    public static bool NamesAnIdentifier(ColumnTitle title) => title.Has(Identifiers) && !title.Has("of");

    /// <summary>Whether a title, such as "Technician", stands over something that cannot change what a row means.</summary>
    public static bool OnlyDescribes(ColumnTitle title) => (title.Has(Descriptions) || NamesAPaper(title))
        && title.Unit is null && !NamesAStatus(title) && !title.Has("type", "kind", "class");

    // "Work order" and "Order no" only number the rows, but "Order phase" may say anything.
    private static bool NamesAPaper(ColumnTitle title) =>
        title.Has(Papers) && title.Words.Last() is var last && (Papers.Contains(last) || Identifiers.Contains(last));

    private static bool Has(this ColumnTitle title, params string[] words) => title.Words.Any(words.Contains);

    private static string[] Words(string words) => words.Split(' ');
}
