using Microsoft.Extensions.DependencyInjection;
using PmProd.Grains.Interfaces.Clients;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Robustness;
using PmProd.Grains.Studies;
using PmProd.Reporting.Wording.Studies;
using PmProd.Silo.Hosting;
using PmProd.Silo.Storage;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Connections;

/// <summary>
/// The studies in a data folder. A silo starts inside this process only when there is something to solve; everything else goes
/// straight to the library that the grains themselves use.
/// </summary>
internal sealed class EmbeddedStudyService : IStudyService, IAsyncDisposable
{
    private readonly DataFolder folder;
    private readonly StudyLibrary library;
    private readonly LazyHost silo;
    private readonly GrainStudyService grains;

    public EmbeddedStudyService(SiloOptions options, SqliteDatabase? database = null)
    {
        Database = database ?? new SqliteDatabase(options.DataFolder);
        folder = new DataFolder(Database);
        library = folder.Library;
        silo = new LazyHost(builder =>
        {
            builder.Services.AddSingleton(Database);
            builder.AddPmProdSilo(options with { ResumesAtStart = false });
        });
        grains = new GrainStudyService(silo.GrainsAsync);
    }

    public SqliteDatabase Database { get; }

    public void ExpectWork() => silo.Prepare();

    public async Task<StudyStatus> SubmitAsync(Study study, CancellationToken cancellation) =>
        await library.FinishedAsync(study.Name, DefinitionText.Write(study), cancellation) ?? await grains.SubmitAsync(study, cancellation);

    /// <summary>Stores the study for another process to run.</summary>
    public async Task<StudyStatus> StoreAsync(Study study, CancellationToken cancellation) =>
        (await library.SubmitAsync(study.Name, DefinitionText.Write(study), cancellation)).Status();

    public async Task<StudyStatus> ResumeAsync(string name, CancellationToken cancellation) =>
        await library.FinishedAsync(name, cancellation) ?? await grains.ResumeAsync(name, cancellation);

    // Only the coordinator knows of a failure that the store could not take.
    public Task<StudyStatus> StatusAsync(string name, CancellationToken cancellation) =>
        silo.IsStarted ? grains.StatusAsync(name, cancellation) : library.StatusAsync(name, cancellation);

    public async Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation) => await library.ListAsync(cancellation);

    public Task<StudyStatus> CancelAsync(string name, CancellationToken cancellation) => library.CancelAsync(name, cancellation);

    public Task DeleteAsync(string name, CancellationToken cancellation) => library.DeleteAsync(name, cancellation);

    public Task<long> PruneAsync(CancellationToken cancellation) => folder.Pruner.PruneAsync(cancellation);

    public Task<IStudyResults> OpenAsync(string name, CancellationToken cancellation) => library.OpenAsync(name, cancellation);

    public async Task<TAnswer> AskAsync<TAnswer>(string name, StudyQuery<TAnswer> query, CancellationToken cancellation) =>
        await query.AnswerAsync(await library.OpenAsync(name, cancellation), cancellation);

    public async Task<RobustStatus?> RobustAsync(string name, RobustObjective objective, bool start, CancellationToken cancellation)
    {
        if (!silo.IsStarted)
        {
            var revision = await library.FindAsync(name, cancellation);
            var status = (await new SearchRecord(folder.Store, revision.Id, objective).ReadAsync(cancellation))?.StatusAtRest();
            if (!start || status?.State == StudyState.Completed)
            {
                return status;
            }
        }

        return await grains.RobustAsync(name, objective, start, cancellation);
    }

    public Task<IReadOnlyList<SiloSummary>> SilosAsync(CancellationToken cancellation) => grains.SilosAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await silo.DisposeAsync();
        folder.Dispose();
    }
}
