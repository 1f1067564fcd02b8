using System.Text.RegularExpressions;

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
internal static partial class LogVocabulary
{
    private static readonly string[] RepairTimes = Words("repairtime repairduration timetorepair ttr downtime cmtime repair outage");
    private static readonly string[] PmTimes = Words("pmtime pmduration");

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
        [LogRole.Count] = Words("count quantity qty frequency freq anzahl"),
        [LogRole.Machine] = Words(
            "machine machineid machinename asset assetid equipment equipmentid unit unitid device tag maschine anlage"),
        [LogRole.Start] = Words(
            "start startdate started begin from down downat stopped date datetime timestamp starttime beginn von datum début"),
        [LogRole.End] = Words("end enddate ended finish finished completed stop to until up upat restarted endtime ende bis fin"),
    };

    // One of these among a longer title's words, as in "Hours in service", is a weaker sign.
    private static readonly Dictionary<LogRole, string[]> Hints = new()
    {
        [LogRole.Time] = Words("time duration age life hours days minutes cycles"),
        [LogRole.Event] = Words("event failed status type kind"),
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
            + "unscheduled emergency "
            + "dead death died event observed exact uncensored ausfall ausgefallen störung defekt panne"),
        [Happening.Pm] = Words(
            "p pm preventive preventative preventivemaintenance preventativemaintenance planned plannedmaintenance scheduled service "
            + "overhaul wartung préventif"),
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
        var words = Word().Matches(title.Text).Select(word => word.Value.ToLowerInvariant()).ToList();
        var isReversed = role is LogRole.Event or LogRole.Censored && words.Exists(
            word => word is "not" or "no" or "non" or "never" || (role == LogRole.Event && word is "censor" or "censored" or "censoring"));
        return !isReversed && words.Exists(Hints[role].Contains);
    }

    /// <summary>The model key that a column of durations is for, going by its title.</summary>
    public static string KeyFor(ColumnTitle title) => Suggestion.Plain(title.Name) switch
    {
        var name when RepairTimes.Contains(name) => Model.ModelKeys.CmTime.Name,
        var name when PmTimes.Contains(name) => Model.ModelKeys.PmTime.Name,
        _ => Model.ModelKeys.Life.Name,
    };

    /// <summary>Whether a column of times, beside a date, gives how long the machine was down and not how long it ran.</summary>
    public static bool IsLengthOfStop(ColumnTitle title) =>
        KeyFor(title) != Model.ModelKeys.Life.Name || Suggestion.Plain(title.Name) is "duration" or "dauer";

    public static Happening? HappeningOf(string word) =>
        Happenings.Where(entry => entry.Value.Contains(word)).Select(entry => (Happening?)entry.Key).FirstOrDefault();

    public static bool? FlagOf(string word) => Yes.Contains(word) ? true : No.Contains(word) ? false : null;

    private static string[] Words(string words) => words.Split(' ');

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
