using PmProd.Studies;

namespace PmProd.Grains;

/// <summary>Runs studies on a PmProd cluster, and asks about their results.</summary>
/// <remarks>A name means a study's latest revision, and <c>name@2</c> an earlier one. An exception's message gives the cause.</remarks>
/// <param name="grains">A connected Orleans client whose cluster id and service id are <see cref="ClusterId"/>.</param>
public sealed class PmProdClient(IGrainFactory grains)
{
    /// <summary>The cluster id and the service id of every PmProd cluster.</summary>
    public const string ClusterId = "pmprod";

    private readonly GrainStudyService service = new(grains);

    /// <summary>Starts a study, or goes on with it if it is unchanged. Safe to retry.</summary>
    /// <param name="studyFile">The text of a study file, in YAML or JSON.</param>
    /// <param name="name">The study's name, in place of the one in the text.</param>
    /// <param name="cancellation">Stops the waiting, not the study.</param>
    public Task<StudyStatus> SubmitAsync(string studyFile, string? name = null, CancellationToken cancellation = default)
    {
        var study = StudyFile.Parse(studyFile, "study");
        return service.SubmitAsync(study with { Name = name ?? study.Name }, cancellation);
    }

    /// <summary>How far a study has come.</summary>
    public Task<StudyStatus> StatusAsync(string name, CancellationToken cancellation = default) => service.StatusAsync(name, cancellation);

    /// <summary>Waits until a study is no longer running, through any restart of the silos.</summary>
    public async Task<StudyStatus> WaitAsync(string name, CancellationToken cancellation = default) =>
        await service.WatchAsync(await service.StatusAsync(name, cancellation), cancellation).LastAsync(cancellation);

    /// <summary>Answers a query, such as a surface, from the scenarios that are finished.</summary>
    public Task<TAnswer> AskAsync<TAnswer>(string name, StudyQuery<TAnswer> query, CancellationToken cancellation = default) =>
        service.AskAsync(name, query, cancellation);
}
