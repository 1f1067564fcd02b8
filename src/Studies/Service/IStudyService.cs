using PmProd.Studies.Results;

namespace PmProd.Studies.Service;

/// <summary>
/// Everything that a command, a route or a report does with studies, wherever they live. A name means the study's latest
/// revision, and <c>name@2</c> an earlier one.
/// </summary>
/// <remarks>Failures that users should read are <see cref="InputException"/> and <see cref="ServiceException"/>.</remarks>
internal interface IStudyService
{
    /// <summary>A hint that a study will soon be submitted, for a service that is slow to start.</summary>
    void ExpectWork()
    {
    }

    /// <summary>Starts the study, or goes on with it if this definition is its latest. Safe to retry.</summary>
    Task<StudyStatus> SubmitAsync(Study study, CancellationToken cancellation);

    /// <summary>The latest revision of every study, ordered by name.</summary>
    Task<IReadOnlyList<StudyStatus>> ListAsync(CancellationToken cancellation);

    Task<StudyStatus> StatusAsync(string name, CancellationToken cancellation);

    Task<StudyStatus> CancelAsync(string name, CancellationToken cancellation);

    Task<StudyStatus> ResumeAsync(string name, CancellationToken cancellation);

    Task DeleteAsync(string name, CancellationToken cancellation);

    /// <summary>Removes stored scenarios that no study uses, and returns how many.</summary>
    Task<long> PruneAsync(CancellationToken cancellation);

    /// <summary>The study's definition, and its rows for streaming.</summary>
    Task<IStudyResults> OpenAsync(string name, CancellationToken cancellation);

    Task<TAnswer> AskAsync<TAnswer>(string name, StudyQuery<TAnswer> query, CancellationToken cancellation);

    /// <summary>How far the search for one policy has come, after starting or resuming it if asked; null if it never began.</summary>
    Task<RobustStatus?> RobustAsync(string name, RobustObjective objective, bool start, CancellationToken cancellation);

    Task<IReadOnlyList<SiloSummary>> SilosAsync(CancellationToken cancellation);
}
