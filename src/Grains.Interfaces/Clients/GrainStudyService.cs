using System.Runtime.CompilerServices;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Grains.Interfaces.Robustness;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Grains.Interfaces.Clients;

/// <summary>The study service as calls to grains, from inside a silo or from an Orleans client.</summary>
/// <param name="connect">Gives the grains, which may first take starting a silo or connecting to one.</param>
internal sealed class GrainStudyService(Func<CancellationToken, Task<IGrainFactory>> connect) : IStudyService
{
    public GrainStudyService(IGrainFactory grains)
        : this(_ => Task.FromResult(grains))
    {
    }

    public Task<StudyStatus> SubmitAsync(Study study, CancellationToken cancellation)
    {
        var name = StudyName.Check(study.Name);
        var definition = DefinitionText.Write(study);
        return CallAsync(grains => grains.GetGrain<IStudyGrain>(name).SubmitAsync(definition, cancellation), cancellation);
    }

    public async Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation) =>
        await CallAsync(grains => Catalogue(grains).ListAsync(cancellation), cancellation);

    public Task<StudyStatus> StatusAsync(string name, CancellationToken cancellation) =>
        CallAsync(name, (study, revision) => study.StatusAsync(revision, cancellation), cancellation);

    public Task<StudyStatus> CancelAsync(string name, CancellationToken cancellation) =>
        CallAsync(name, (study, revision) => study.CancelAsync(revision, cancellation), cancellation);

    public Task<StudyStatus> ResumeAsync(string name, CancellationToken cancellation) =>
        CallAsync(name, (study, revision) => study.ResumeAsync(revision, cancellation), cancellation);

    public Task DeleteAsync(string name, CancellationToken cancellation) => CallAsync(
        name,
        async (study, revision) =>
        {
            await study.DeleteAsync(revision, cancellation);
            return true;
        },
        cancellation);

    public Task<long> PruneAsync(CancellationToken cancellation) =>
        CallAsync(grains => Catalogue(grains).PruneAsync(cancellation), cancellation);

    public Task<IStudyResults> OpenAsync(string name, CancellationToken cancellation) => CallAsync<IStudyResults>(
        name,
        async (study, revision) =>
        {
            var number = (await study.IdentifyAsync(revision, cancellation)).Number;
            var definition = await study.DefinitionAsync(number, cancellation);
            return new RemoteResults(this, study, number, DefinitionText.Read(definition, study.GetPrimaryKeyString()));
        },
        cancellation);

    public async Task<TAnswer> AskAsync<TAnswer>(string name, StudyQuery<TAnswer> query, CancellationToken cancellation) =>
        QueryFormat.ReadAnswer<TAnswer>(await CallAsync(
            name,
            (study, revision) => study.AskAsync(revision, QueryFormat.Name(query), QueryFormat.Write(query), cancellation),
            cancellation));

    public Task<RobustStatus?> RobustAsync(string name, RobustObjective objective, bool start, CancellationToken cancellation) =>
        CallAsync(grains => grains.RobustAsync(Reference(name), objective, start, cancellation), cancellation);

    public async Task<IReadOnlyList<SiloSummary>> SilosAsync(CancellationToken cancellation) =>
        await CallAsync(grains => Catalogue(grains).SilosAsync(cancellation), cancellation);

    private static ICatalogueGrain Catalogue(IGrainFactory grains) => grains.GetGrain<ICatalogueGrain>(0);

    // Orleans takes no blank key.
    private static StudyReference Reference(string name) =>
        string.IsNullOrWhiteSpace(StudyReference.Parse(name).Name)
            ? throw new ServiceException(ServiceFault.NotFound, "there is no study without a name")
            : StudyReference.Parse(name);

    private Task<T> CallAsync<T>(string name, Func<IStudyGrain, int?, Task<T>> call, CancellationToken cancellation)
    {
        var reference = Reference(name);
        return CallAsync(grains => call(grains.GetGrain<IStudyGrain>(reference.Name), reference.Revision), cancellation);
    }

    private async Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await call(await connect(cancellation));
        }
        catch (Exception error) when (error is OrleansException or TimeoutException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new ServiceException(ServiceFault.Unavailable, "a silo did not answer; it may be restarting, so try again", error)
            {
                MayPass = true,
            };
        }
    }

    private sealed class RemoteResults(GrainStudyService service, IStudyGrain grain, int revision, Study study) : IStudyResults
    {
        public Study Study { get; } = study;

        public async IAsyncEnumerable<ResultBlock> ReadAsync(
            ResultSelection selection, [EnumeratorCancellation] CancellationToken cancellation)
        {
            while ((await service.CallAsync(_ => grain.ReadAsync(revision, selection, cancellation), cancellation)).Value is [_, ..] page)
            {
                foreach (var block in page)
                {
                    yield return block;
                    selection = selection with { From = block.First + block.Count };
                }
            }
        }
    }
}
