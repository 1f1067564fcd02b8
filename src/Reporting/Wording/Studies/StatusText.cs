using System.Globalization;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Studies;

internal static class StatusText
{
    public static string State(StudyStatus status) => status.State.ToString().ToLowerInvariant();

    public static string Sentence(StudyStatus status)
    {
        var name = status.Revision > 1 ? $"{status.Name} (revision {status.Revision})" : status.Name;
        var done = status.Done == status.Total ? "" : $"{Phrase.Count(status.Done)} of ";
        return $"{name}: {State(status)}, {done}{Phrase.Count(status.Total, "scenario")} "
            + $"({Phrase.Count(status.Solved)} solved, {Phrase.Count(status.Reused)} reused, {Phrase.Count(status.Failed)} failed).";
    }

    /// <summary>The status, and what can be done about it.</summary>
    public static void Print(this Printout page, StudyStatus status)
    {
        page.Line(Sentence(status));
        if (status.Error is { } error)
        {
            page.Line($"Cause: {error}");
        }

        if (status.State != StudyState.Completed)
        {
            page.Line(status.State == StudyState.Running
                ? $"{Command("status", status.Name)} shows its progress, and {Command("cancel", status.Name)} stops it."
                : $"{WayOn(status)}.");
        }
    }

    /// <summary>How to finish a revision that has stopped. <c>resume</c> would take up the latest, which may be another.</summary>
    public static string WayOn(StudyStatus status) => status.ReplacedBy is { } latest
        ? $"Revision {latest} has replaced it; to finish this one, run its file again"
        : $"{Command("resume", status.Name)} goes on with it";

    public static void Print(this Printout page, IReadOnlyList<StudyStatus> studies)
    {
        if (studies.Count == 0)
        {
            page.Line("There are no studies yet; pmprod run starts one.");
        }
        else
        {
            page.Table(["name", "revision", "state", "done", "total", "failed", "submitted"], studies, Row);
        }
    }

    /// <summary>A command on a study that is safe to paste into a shell.</summary>
    public static string Command(string verb, string name) => $"pmprod {verb} {Quoted(name)}";

    public static string Quoted(string word) => word.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '/')
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string[] Row(StudyStatus study) =>
    [
        study.Name, Phrase.Count(study.Revision), State(study), Phrase.Count(study.Done), Phrase.Count(study.Total),
        Phrase.Count(study.Failed), study.Submitted.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
    ];
}
