using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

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
    public static void Print(Terminal terminal, StudyStatus status)
    {
        terminal.Line(Sentence(status));
        if (status.Error is { } error)
        {
            terminal.Line($"Cause: {error}");
        }

        if (status.State != StudyState.Completed)
        {
            terminal.Line(status.State == StudyState.Running
                ? $"{Command("status", status.Name)} shows its progress, and {Command("cancel", status.Name)} stops it."
                : $"{WayOn(status)}.");
        }
    }

    /// <summary>How to finish a revision that has stopped. <c>resume</c> would take up the latest, which may be another.</summary>
    public static string WayOn(StudyStatus status) => status.ReplacedBy is { } latest
        ? $"Revision {latest} has replaced it; to finish this one, run its file again"
        : $"{Command("resume", status.Name)} goes on with it";

    /// <summary>A command on a study that is safe to paste into a shell.</summary>
    public static string Command(string verb, string name) =>
        name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '/')
            ? $"pmprod {verb} {name}"
            : $"pmprod {verb} '{name.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
