using Orleans.Concurrency;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>The coordinator of the study whose name is its key. A null revision means the latest.</summary>
[Alias("pmprod.study")]
internal interface IStudyGrain : IGrainWithStringKey
{
    /// <summary>Takes the text of <see cref="DefinitionText.Write"/>.</summary>
    [Alias("submit")]
    [ResponseTimeout(Timeouts.Long)]
    Task<StudyStatus> SubmitAsync(string definition, CancellationToken cancellation);

    [Alias("resume")]
    Task<StudyStatus> ResumeAsync(int? revision, CancellationToken cancellation);

    [Alias("cancel")]
    Task<StudyStatus> CancelAsync(int? revision, CancellationToken cancellation);

    /// <summary>Removes one revision, or with null all of them.</summary>
    [Alias("delete")]
    [ResponseTimeout(Timeouts.Long)]
    Task DeleteAsync(int? revision, CancellationToken cancellation);

    [Alias("status")]
    [AlwaysInterleave]
    Task<StudyStatus> StatusAsync(int? revision, CancellationToken cancellation);

    [Alias("identify")]
    [AlwaysInterleave]
    Task<RevisionIdentity> IdentifyAsync(int? revision, CancellationToken cancellation);

    [Alias("definition")]
    [AlwaysInterleave]
    Task<string> DefinitionAsync(int revision, CancellationToken cancellation);

    /// <summary>The next few finished blocks of a selection; none after the last.</summary>
    [Alias("read")]
    [AlwaysInterleave]
    Task<Immutable<ResultBlock[]>> ReadAsync(int revision, ResultSelection selection, CancellationToken cancellation);

    /// <summary>Answers a query in <see cref="QueryFormat"/>.</summary>
    [Alias("ask")]
    [AlwaysInterleave]
    [ResponseTimeout(Timeouts.Long)]
    Task<string> AskAsync(int? revision, string queryName, string query, CancellationToken cancellation);
}

/// <param name="Id">Unique for ever, even if the study is deleted and its name used again.</param>
/// <param name="Number">The revision's number under its name.</param>
[GenerateSerializer]
[Immutable]
[Alias("pmprod.revision-identity")]
internal sealed record RevisionIdentity(string Id, int Number);
