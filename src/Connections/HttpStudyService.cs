using System.Runtime.CompilerServices;
using System.Text.Json;
using PmProd.Silo.Api;
using PmProd.Silo.Security;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Connections;

/// <summary>The study service behind any silo's HTTP API.</summary>
internal sealed class HttpStudyService(string address, string? token) : IStudyService, IAsyncDisposable
{
    private readonly ServerLink server = new(address, AccessToken.Parse(token));

    public Task<StudyStatus> SubmitAsync(Study study, CancellationToken cancellation) =>
        server.AskAsync<StudyStatus>(new(HttpMethod.Post, "studies", StudyFile.Write(study), PostedStudy.CompleteMediaType), cancellation);

    public Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation) => AllAsync<StudyStatus>("studies", cancellation);

    public Task<StudyStatus> StatusAsync(string name, CancellationToken cancellation) =>
        server.AskAsync<StudyStatus>(new(HttpMethod.Get, Link(name)), cancellation);

    public Task<StudyStatus> CancelAsync(string name, CancellationToken cancellation) =>
        server.AskAsync<StudyStatus>(new(HttpMethod.Post, Link(name, "cancel")), cancellation);

    public Task<StudyStatus> ResumeAsync(string name, CancellationToken cancellation) =>
        server.AskAsync<StudyStatus>(new(HttpMethod.Post, Link(name, "resume")), cancellation);

    public async Task DeleteAsync(string name, CancellationToken cancellation) =>
        (await server.SendAsync(new(HttpMethod.Delete, Link(name)), cancellation)).Dispose();

    public async Task<long> PruneAsync(CancellationToken cancellation) =>
        (await server.AskAsync<Pruned>(new(HttpMethod.Post, "prune"), cancellation)).Removed;

    public async Task<IStudyResults> OpenAsync(string name, CancellationToken cancellation)
    {
        // The definition and the rows must be of one revision, even if another is submitted meanwhile.
        var status = await StatusAsync(name, cancellation);
        var revision = StudyReference.Of(status);
        var file = await server.ReadTextAsync(new(HttpMethod.Get, Link(revision, "file")), cancellation);
        return new Results(server, revision, StudyFile.Read(file));
    }

    public Task<TAnswer> AskAsync<TAnswer>(string name, StudyQuery<TAnswer> query, CancellationToken cancellation) =>
        server.AskAsync<TAnswer>(
            new(HttpMethod.Post, Link(name, $"queries/{QueryFormat.Name(query)}"), QueryFormat.Write(query)), cancellation);

    public async Task<RobustStatus?> RobustAsync(string name, RobustObjective objective, bool start, CancellationToken cancellation)
    {
        try
        {
            var link = $"{Link(name, "robust")}&objective={objective}";
            return await server.AskAsync<RobustStatus>(new(start ? HttpMethod.Post : HttpMethod.Get, link), cancellation);
        }
        catch (ServiceException error) when (error.Fault == ServiceFault.NotFound && !start)
        {
            // Either the search never began, or there is no such study, which this reports.
            await StatusAsync(name, cancellation);
            return null;
        }
    }

    public Task<IReadOnlyList<SiloSummary>> SilosAsync(CancellationToken cancellation) => AllAsync<SiloSummary>("silos", cancellation);

    public ValueTask DisposeAsync()
    {
        server.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string Link(string name, string route = "") => new StudyAddress(name).Link(route);

    private async Task<IReadOnlyList<T>> AllAsync<T>(string route, CancellationToken cancellation)
    {
        var all = new List<T>();
        Listing<T> page;
        do
        {
            page = await server.AskAsync<Listing<T>>(
                new(HttpMethod.Get, $"{route}?offset={all.Count}&limit={Paging.MostItems}"), cancellation);
            all.AddRange(page.Items);
        }
        while (page.Items.Count > 0 && all.Count < page.Total);
        return all;
    }

    private sealed class Results(ServerLink server, string revision, Study study) : IStudyResults
    {
        public Study Study => study;

        public async IAsyncEnumerable<ResultBlock> ReadAsync(
            ResultSelection selection, [EnumeratorCancellation] CancellationToken cancellation)
        {
            var request = new ServerRequest(
                HttpMethod.Post, Link(revision, "blocks"), JsonSerializer.Serialize(selection, ProductJson.Options));
            using var response = await server.SendAsync(request, cancellation);
            var body = await response.Content.ReadAsStreamAsync(cancellation);
            while (await server.ReceiveAsync(BlockStream.ReadAsync(body, selection, cancellation)) is { } block)
            {
                yield return block;
            }
        }
    }
}
