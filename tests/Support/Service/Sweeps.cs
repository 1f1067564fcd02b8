using System.Runtime.CompilerServices;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

[assembly: InternalsVisibleTo("PmProd.Service.Tests")]
[assembly: InternalsVisibleTo("PmProd.Cluster.Tests")]
[assembly: InternalsVisibleTo("PmProd.Client.Tests")]

namespace PmProd.Tests.Support;

/// <summary>Studies around the paper's example, and what tests ask of a study service.</summary>
internal static class Sweeps
{
    /// <summary>Scenario n has a PM cost of <paramref name="from"/> + n / 100, so studies can share scenarios.</summary>
    public static string Yaml(int count, int from = 10) =>
        $"{Paper.Yaml}sweep:\n  pm_cost: [{string.Join(", ", Enumerable.Range(0, count).Select(n => from + (n / 100m)))}]\n";

    public static Study Of(string name, int count, int from = 10) => StudyFile.Parse(Yaml(count, from), "sweep") with { Name = name };

    public static async Task<StudyStatus> RunAsync(this IStudyService service, Study study) =>
        await service.FinishAsync(await service.SubmitAsync(study, default));

    public static Task<StudyStatus> FinishAsync(this IStudyService service, StudyStatus status) =>
        service.WatchAsync(status, default).LastAsync().AsTask().WaitAsync(Eventually.Patience);

    public static Task<StudyStatus> UntilAsync(this IStudyService service, string name, Func<StudyStatus, bool> condition) =>
        Eventually.Async(
            async () => (await StudyWatching.PatientlyAsync(() => service.ListAsync(default), default))
                .FirstOrDefault(study => study.Name == name)!,
            status => status is not null && condition(status),
            pauseMs: 100);

    /// <summary>Every stored row in full, as text that is equal only if the rows are.</summary>
    public static async Task<List<string>> RowsAsync(this IStudyService service, string name)
    {
        var results = await service.OpenAsync(name, default);
        return await results.ReadAsync(new ResultSelection(RowColumns.ResultNames, Warnings: true, Curves: true), default)
            .SelectMany(block => Enumerable.Range(0, block.Count).Select(row => string.Join(
                ' ',
                block.First + row,
                block.Errors[row],
                string.Join(',', RowColumns.ResultNames.Select(field => block.Columns[field][row])),
                string.Join(',', block.Warnings![row]),
                string.Join(',', block.Curves![row]?.Inventory.Zip(block.Curves[row]!.Age) ?? []))))
            .ToListAsync();
    }
}
