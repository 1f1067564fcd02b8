using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.HttpResults;
using PmProd.Model.Wording;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Service;

namespace PmProd.Silo.Api;

/// <summary>Which part of a list to return.</summary>
internal sealed record Paging(int Offset = 0, int Limit = 100)
{
    public const int MostItems = 1000;

    public Listing<T> Of<T>(IReadOnlyList<T> all) =>
        Offset >= 0 && Limit is >= 0 and <= MostItems
            ? new Listing<T>([.. all.Skip(Offset).Take(Limit)], all.Count, Offset, Limit)
            : throw new InputException($"offset must be 0 or more, and limit from 0 to {Phrase.Count(MostItems)}");
}

/// <summary>A page of a list. There is more while the offset and the items together fall short of the total.</summary>
internal sealed record Listing<T>(IReadOnlyList<T> Items, int Total, int Offset, int Limit);

internal sealed record Pruned(long Removed);

/// <summary>The routes that start, follow and manage studies.</summary>
internal static class StudyRoutes
{
    // Proxies close a stream that stays silent for a minute or so.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    public static void Map(RouteGroupBuilder api, RouteGroupBuilder study)
    {
        api.MapPost("studies", SubmitAsync)
            .WithSummary("Start a study. Posting the same study again goes on with it, so a retry is safe.");
        api.MapPost("check", (PostedStudy posted) => StudyDefinition.Of(posted.Study))
            .WithSummary("Read a study and count its scenarios, without starting it.");
        api.MapGet("studies", async (HttpRequest request, IStudyService service, CancellationToken cancellation) =>
                QueryParameters.Read<Paging>(request.Query).Of(await service.ListAsync(cancellation)))
            .Takes<Paging>().WithSummary("List the studies by name.");
        api.MapGet("silos", async (HttpRequest request, IStudyService service, CancellationToken cancellation) =>
                QueryParameters.Read<Paging>(request.Query).Of(await service.SilosAsync(cancellation)))
            .Takes<Paging>().WithSummary("List the silos.");
        api.MapPost("prune", async (IStudyService service, CancellationToken cancellation) =>
                new Pruned(await service.PruneAsync(cancellation)))
            .MayTakeLong().WithSummary("Remove the stored scenarios that no study uses.");

        study.MapGet("", (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
                service.StatusAsync(study.Name, cancellation))
            .WithSummary("A study's progress.");
        study.MapGet("watch", WatchAsync)
            .WithSummary("A study's progress as server-sent events, until it stops running.");
        study.MapPost("cancel", (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
                service.CancelAsync(study.Name, cancellation))
            .WithSummary("Stop a study or its search for one policy, and keep what is done.");
        study.MapPost("resume", (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
                service.ResumeAsync(study.Name, cancellation))
            .WithSummary("Go on with a study that was stopped.");
        study.MapDelete("", DeleteAsync)
            .WithSummary("Delete a study.");
        study.MapGet("definition", async (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
                StudyDefinition.Of((await service.OpenAsync(study.Name, cancellation)).Study))
            .WithSummary("A study's model, the inputs that vary, and the result fields.");
        study.MapGet("file", async (StudyAddress study, IStudyService service, CancellationToken cancellation) =>
                TypedResults.Text(
                    StudyFile.Write((await service.OpenAsync(study.Name, cancellation)).Study), PostedStudy.CompleteMediaType))
            .Produces<string>(contentType: PostedStudy.CompleteMediaType)
            .WithSummary("The study as a complete JSON file, with any scenario list inlined.");
    }

    private static async Task<Accepted<StudyStatus>> SubmitAsync(PostedStudy posted, IStudyService service, CancellationToken cancellation)
    {
        var status = await service.SubmitAsync(posted.Study, cancellation);
        return TypedResults.Accepted($"{ApiRoutes.Root}/{new StudyAddress(status.Name).Link()}", status);
    }

    private static async Task<NoContent> DeleteAsync(StudyAddress study, IStudyService service, CancellationToken cancellation)
    {
        await service.DeleteAsync(study.Name, cancellation);
        return TypedResults.NoContent();
    }

    private static async Task<ServerSentEventsResult<StudyStatus>> WatchAsync(
        StudyAddress study, IStudyService service, IHostApplicationLifetime lifetime, CancellationToken cancellation)
    {
        // Asked before the stream begins, so that an unknown study is an ordinary 404.
        var first = await service.StatusAsync(study.Name, cancellation);
        return TypedResults.ServerSentEvents(ChangesAsync(service, first, lifetime.ApplicationStopping, cancellation));
    }

    private static async IAsyncEnumerable<StudyStatus> ChangesAsync(
        IStudyService service, StudyStatus first, CancellationToken stopping, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, cancellation);
        StudyStatus? sent = null;
        var silence = Stopwatch.StartNew();
        await foreach (var status in service.WatchAsync(first, either.Token))
        {
            if (status != sent || silence.Elapsed > LongestSilence)
            {
                yield return status;
                sent = status;
                silence.Restart();
            }
        }
    }
}
