using PmProd.Client.Shell;
using PmProd.Connections;
using PmProd.Grains;
using PmProd.Model.Wording;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Client.Studies;

/// <summary>Following a study to its end with progress, and saying how it ended.</summary>
internal static class StudyRun
{
    private const int ReasonsShown = 3;

    /// <summary>Submits a study and returns its status once it is no longer running.</summary>
    public static async Task<StudyStatus> RunAsync(PmProdClient client, Study study, Terminal terminal, CancellationToken cancellation) =>
        await FollowAsync(client, await client.StartAsync(study, cancellation), terminal, cancellation);

    public static async Task<StudyStatus> FollowAsync(
        PmProdClient client, StudyStatus status, Terminal terminal, CancellationToken cancellation)
    {
        if (status.State != StudyState.Running)
        {
            return status;
        }

        try
        {
            using var progress = new ProgressDisplay(terminal, "scenario");
            await foreach (var now in client.WatchAsync(status, cancellation))
            {
                status = now;
                progress.Show(now.Done, now.Total);
            }

            return status;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Note(client.Service is EmbeddedStudyService
                ? $"Interrupted with {Phrase.Count(status.Done, "scenario")} stored. The same command goes on from there."
                : $"The study goes on without this command; {StatusText.Command("cancel", status.Name)} stops it.");
            throw;
        }
        catch (ServiceException error) when (error.Fault == ServiceFault.NotFound)
        {
            throw new ServiceException(ServiceFault.Conflict, $"'{status.Name}' was deleted while it ran", error);
        }
    }

    /// <summary>Prints a finished run's status, findings, failures and warnings, and returns the exit code.</summary>
    public static async Task<int> ConcludeAsync(
        PmProdClient client, StudyStatus status, Func<Study, Opening?> open, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Result(status, _ => terminal.Line(StatusText.Sentence(status)));
        if (status.State != StudyState.Completed)
        {
            terminal.Error(status.Error ?? $"the study was stopped before its end. {StatusText.WayOn(status)}");
            return ExitCode.Failed;
        }

        var warned = Task.Run(() => AskAsync(new RowsQuery(Limit: 1, Warned: true)), cancellation);
        if (!terminal.WantsJson)
        {
            var study = await StudyWatching.PatientlyAsync(
                () => client.StudyAsync(StudyReference.Of(status), cancellation), cancellation, terminal.Warning);
            terminal.Line();
            var headline = await AskAsync(new HeadlineQuery());
            terminal.Print(study, open(study), headline);
        }

        if (await warned is { Rows: [var first] } page)
        {
            var example = $"number {first[RowColumns.Scenario]}: {first["warnings"]![0]}";
            terminal.Warning($"{Phrase.Count(page.Total, "scenario")} with warnings, such as {example}");
        }

        if (status.Failed > 0)
        {
            terminal.Error(Failures(await AskAsync(new RowsQuery("status=failed", Limit: 1_000))));
        }

        return status.Failed > 0 ? ExitCode.Failed : ExitCode.Done;

        Task<T> AskAsync<T>(StudyQuery<T> query) => StudyWatching.PatientlyAsync(
            () => client.AskAsync(StudyReference.Of(status), query, cancellation), cancellation, terminal.Warning);
    }

    /// <summary>Leaves a study to run by itself. A cluster or server does that anyway; a data folder needs a process.</summary>
    public static async Task<int> DetachAsync(PmProdClient client, StudyStatus status, Terminal terminal, CancellationToken cancellation)
    {
        if (client.Service is EmbeddedStudyService embedded && status.State != StudyState.Completed)
        {
            await BackgroundProcess.ResumeAsync(StudyReference.Of(status), embedded.Database.Folder, cancellation);
            status = await client.StatusAsync(StudyReference.Of(status), cancellation);
        }

        terminal.Result(status, terminal.Print);
        return status.State == StudyState.Failed ? ExitCode.Failed : ExitCode.Done;
    }

    private static string Failures(RowPage failed) =>
        $"{Phrase.Count(failed.Total, "scenario")} could not be solved; an export gives every reason. For example:"
        + string.Concat(failed.Rows.DistinctBy(row => row[RowColumns.Error]!.ToString()).Take(ReasonsShown)
            .Select(row => $"\n  scenario {row[RowColumns.Scenario]}: {row[RowColumns.Error]}"));
}
