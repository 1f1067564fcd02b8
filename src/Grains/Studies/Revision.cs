using System.Collections.Immutable;
using PmProd.Grains.Interfaces.Contracts;
using PmProd.Model;
using PmProd.Studies;
using PmProd.Studies.Service;

namespace PmProd.Grains.Studies;

/// <summary>One definition submitted under a name, and how far it has come.</summary>
/// <param name="Name">The study's name.</param>
/// <param name="Number">Counts from 1 under that name.</param>
/// <param name="Id">Prefixes the keys of all that belongs to it.</param>
/// <param name="Content">A hash of its definition and the solver's version. Equal content gives equal results.</param>
/// <param name="Total">Its scenarios.</param>
/// <param name="ShardSize">Scenarios in each shard but the last.</param>
/// <param name="Submitted">When it was first submitted.</param>
internal sealed record Revision(string Name, int Number, string Id, string Content, int Total, int ShardSize, DateTimeOffset Submitted)
{
    private const int LargestShard = 1_000;

    /// <summary>Even a small study is cut this finely, so that it spreads over silos and they finish together.</summary>
    private const int FewestShards = 50;

    /// <summary>More would make the study's record too large to rewrite.</summary>
    private const int MostShards = 10_000;

    /// <summary>A result takes a small part of the memory that solving it does, so this keeps a block of large curves in bounds.</summary>
    private const long MostSolvingBytesInAShard = 2L << 30;

    /// <summary>The solver that all its rows come from.</summary>
    public int SolverVersion { get; init; } = Solver.Version;

    /// <summary>The number of the latest revision under this name, unless this is it.</summary>
    public int? ReplacedBy { get; init; }

    /// <summary>Never <see cref="StudyState.Interrupted"/>: that is a running study which no process has claimed.</summary>
    public StudyState State { get; init; } = StudyState.Running;

    public string? Error { get; init; }

    /// <summary>An earlier revision of any study with the same content, whose blocks can be copied.</summary>
    public string? TwinId { get; init; }

    /// <summary>For each shard, what is stored.</summary>
    public ImmutableArray<ScenarioCounts> Shards { get; init; } = [.. new ScenarioCounts[(Total + ShardSize - 1) / ShardSize]];

    public int ShardCount => Shards.Length;

    public string Reference => new StudyReference(Name, Number).ToString();

    public ScenarioCounts Counts => Shards.Aggregate(default(ScenarioCounts), (sum, shard) => sum + shard);

    public bool IsAllDone => Counts.Done == Total;

    public static int ShardSizeFor(int total, long bytesToSolveOne = 0)
    {
        var wanted = Math.Min(total / FewestShards, MostSolvingBytesInAShard / Math.Max(bytesToSolveOne, 1));
        var smallest = (total + MostShards - 1) / MostShards;
        return (int)Math.Clamp(Math.Max(wanted, smallest), 1, LargestShard);
    }

    /// <exception cref="ServiceException">A later version of PmProd began this revision.</exception>
    public void RequireKnownSolver()
    {
        if (SolverVersion > Solver.Version)
        {
            throw new ServiceException(ServiceFault.Conflict, $"{Reference} was begun by a newer version of PmProd. Upgrade PmProd");
        }
    }

    public ShardOrder Order(int shard) => new(Id, TwinId, shard, shard * ShardSize, SizeOf(shard));

    /// <summary>Whether this is the revision asked for. Null asks for any.</summary>
    public bool Matches(int? number) => number is null || number == Number;

    public bool IsDone(int shard) => Shards[shard].Done == SizeOf(shard);

    /// <summary>Takes in shards' reports. One that comes twice changes nothing, so every scenario counts exactly once.</summary>
    public Revision With(IEnumerable<KeyValuePair<int, ScenarioCounts>> reports)
    {
        var shards = Shards.ToBuilder();
        foreach (var (shard, counts) in reports.Where(report => !IsDone(report.Key)))
        {
            shards[shard] = shards[shard].Then(counts);
        }

        return this with { Shards = shards.MoveToImmutable() };
    }

    /// <summary>The revision with some shards undone, and so no longer complete.</summary>
    public Revision Without(int[] lost)
    {
        var shards = Shards.ToBuilder();
        Array.ForEach(lost, shard => shards[shard] = default);
        var isReopened = State == StudyState.Completed && lost.Length > 0;
        return this with { Shards = shards.MoveToImmutable(), State = isReopened ? StudyState.Running : State };
    }

    public Revision Resumed() => State == StudyState.Completed ? this : this with { State = StudyState.Running, Error = null };

    public Revision Stopped(StudyState state, string? error = null) =>
        State == StudyState.Running ? this with { State = state, Error = error } : this;

    public StudyStatus Status()
    {
        var counts = Counts;
        return new StudyStatus
        {
            Name = Name,
            State = State,
            Total = Total,
            Solved = counts.Solved,
            Reused = counts.Reused,
            Failed = counts.Failed,
            Revision = Number,
            Submitted = Submitted,
            Error = Error,
            ReplacedBy = ReplacedBy,
        };
    }

    private int SizeOf(int shard) => Math.Min(ShardSize, Total - (shard * ShardSize));
}
