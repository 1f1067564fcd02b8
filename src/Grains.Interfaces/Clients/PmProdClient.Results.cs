using System.Runtime.CompilerServices;
using PmProd.PlantData.Tables;
using PmProd.Reporting;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Views.Fleets;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Views.Studies;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Grains;

// Reading a study's results. While it runs, these answer from the scenarios that are finished.
public sealed partial class PmProdClient
{
    /// <summary>A stored study, as it was read from its file.</summary>
    public async Task<Study> StudyAsync(string name, CancellationToken cancellation = default) =>
        (await Service.OpenAsync(name, cancellation)).Study;

    /// <summary>One scenario, by its number from 0.</summary>
    public Task<ScenarioAnswer> ScenarioAsync(string name, int number, CancellationToken cancellation = default) =>
        AskAsync(name, new ScenarioQuery(number), cancellation);

    /// <summary>One machine of a study's list, by its label.</summary>
    /// <exception cref="InputException">No machine has the label.</exception>
    public async Task<ScenarioAnswer> MachineAsync(string name, string label, CancellationToken cancellation = default)
    {
        var design = (await StudyAsync(name, cancellation)).Design;
        return await ScenarioAsync(name, ScenarioLabels.LabelOrNumber(design, label, new Place(nameof(label))), cancellation);
    }

    /// <summary>The finished scenarios in order, failed ones too. Only a few are in memory at a time.</summary>
    /// <param name="name">The study.</param>
    /// <param name="where">Comparisons joined by <c>and</c> that a scenario must meet, if any.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async IAsyncEnumerable<ScenarioAnswer> RowsAsync(
        string name, string? where = null, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var results = await Service.OpenAsync(name, cancellation);
        var filter = RowFilter.Parse(where, results.Study);
        await foreach (var block in results.ReadAsync(new ResultSelection(RowColumns.ResultNames, Warnings: true, Curves: true), cancellation))
        {
            foreach (var row in Enumerable.Range(0, block.Count).Where(row => filter.Matches(block, row)))
            {
                yield return ScenarioAnswer.At(results.Study.Design, block, row);
            }
        }
    }

    /// <summary>
    /// Answers a <see cref="HeadlineQuery"/>, <see cref="SurfaceQuery"/>, <see cref="CurvesQuery"/>, <see cref="SensitivityQuery"/> or
    /// <see cref="DiscoverQuery"/>.
    /// </summary>
    public Task<TAnswer> AskAsync<TAnswer>(string name, StudyQuery<TAnswer> query, CancellationToken cancellation = default) =>
        Service.AskAsync(name, query, cancellation);

    /// <summary>Finds one policy that does well in all of a finished study's scenarios, or returns the one found before.</summary>
    public async Task<RobustResult> RobustAsync(
        string name, RobustObjective objective = RobustObjective.Max, Action<RobustStatus>? progress = null,
        CancellationToken cancellation = default)
    {
        if (!Enum.IsDefined(objective))
        {
            throw new InputException($"{objective} is neither Max nor Mean", nameof(objective));
        }

        // The revision is fixed first, so that a file run again meanwhile cannot mix two studies.
        var revision = StudyReference.Of(await StatusAsync(name, cancellation));
        var start = true;
        while (true)
        {
            var status = await PatientlyAsync(() => Service.RobustAsync(revision, objective, start, cancellation), cancellation);
            switch (status)
            {
                case { State: StudyState.Completed, Result: { } result }:
                    return result;
                case { State: StudyState.Completed or StudyState.Failed }:
                    throw new ServiceException(ServiceFault.Unavailable, $"the search for one policy failed: {status.Error}");
                case { State: StudyState.Cancelled }:
                    throw new ServiceException(ServiceFault.Conflict, "the search was cancelled; the same command goes on with it");
                case { Done: > 0 }:
                    progress?.Invoke(status);
                    break;
            }

            start = status?.State != StudyState.Running;
            await Task.Delay(Pause, cancellation);
        }
    }

    /// <summary>The searches for one policy that have begun, one for each objective. Looking starts none.</summary>
    public Task<IReadOnlyList<RobustStatus>> RobustSearchesAsync(string name, CancellationToken cancellation = default) =>
        Regret.SearchesAsync(Service, name, cancellation);

    /// <summary>Writes a study's rows as <c>csv</c>, <c>jsonl</c>, <c>parquet</c> or <c>xlsx</c>, and returns how many.</summary>
    public async Task<long> ExportAsync(
        string name, string format, Stream stream, ExportOptions? options = null, CancellationToken cancellation = default)
    {
        var known = ExportFormat.Find(format);
        return await Export.WriteAsync(await Service.OpenAsync(name, cancellation), known, options ?? new(), stream, cancellation);
    }

    /// <summary>Writes as CSV each scenario's regret under each policy of a result. Progress is in rows done and rows in all.</summary>
    public async Task ExportRegretsAsync(
        string name, RobustResult result, Stream stream, Action<long, long>? progress = null, CancellationToken cancellation = default) =>
        await RegretCsv.WriteAsync(await Service.OpenAsync(name, cancellation), result, stream, progress, cancellation);

    /// <summary>Writes as CSV what one of a robust result's policies does at each stock and age.</summary>
    public async Task ExportPolicyAsync(string name, RobustPolicy policy, Stream stream, CancellationToken cancellation = default) =>
        PolicyCsv.Write(await StudyAsync(name, cancellation), policy.Source, stream, cancellation);

    /// <summary>A study's findings and charts, as the text of one HTML file that works offline.</summary>
    /// <param name="name">The study.</param>
    /// <param name="scenarios">Scenarios to show in full, besides those that the report picks.</param>
    /// <param name="cancellation">Stops the work.</param>
    public async Task<string> ReportAsync(string name, IReadOnlyList<int>? scenarios = null, CancellationToken cancellation = default)
    {
        var status = await StatusAsync(name, cancellation);
        if (status.State != StudyState.Completed)
        {
            OnWarning?.Invoke($"{status.Name} is unfinished; the report shows the scenarios that are done, and says so");
        }

        var report = await StudyReport.BuildAsync(Service, StudyReference.Of(status), scenarios ?? [], SolveAsync, PlanAsync, cancellation);
        if (report.Rows.LeftOut is { } leftOut)
        {
            OnWarning?.Invoke(leftOut);
        }

        return HtmlReport.Of(report);

        Task<MachinePlan> SolveAsync(Model.Machine machine) => Task.Run(() => MachinePlan.Of(machine, cancellation), cancellation);

        Task<FleetView> PlanAsync(Model.Fleet fleet) => new FleetAnswers(fleet, cancellation).ViewAsync();
    }
}
