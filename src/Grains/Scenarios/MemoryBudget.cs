using PmProd.Model;
using PmProd.Model.Wording;

namespace PmProd.Grains.Scenarios;

/// <summary>Decides which solves fit in memory together.</summary>
/// <param name="Limit">The bytes that the process may use.</param>
internal sealed record MemoryBudget(long Limit)
{
    /// <summary>What a solve asks for to run with nothing beside it.</summary>
    public const long Everything = long.MaxValue;

    /// <summary>The rest is for the silo, for results on their way to the store, and for garbage.</summary>
    private const double SolversShare = 0.6;

    /// <summary>The heap's hard limit, three quarters of a container's limit, or else the machine's memory.</summary>
    public static MemoryBudget OfThisProcess() => new(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    /// <summary>The bytes that solving a machine is expected to take; none if the solver will refuse it.</summary>
    public static long NeededBy(Machine machine)
    {
        try
        {
            return (long)Solver.Size(machine).Bytes;
        }
        catch (ModelException)
        {
            return 0;
        }
    }

    /// <summary>Small solves live on what the large ones leave, so that a large one does not hold up every other study.</summary>
    public bool IsSmall(long bytes) => bytes <= Limit / 200;

    /// <summary>Whether a solve may start beside others. Alone, any may try, since its need is only an estimate.</summary>
    public bool Admits(long bytes, IEnumerable<long> running)
    {
        var taken = 0.0;
        foreach (var other in running)
        {
            if (bytes == Everything || other == Everything)
            {
                return false;
            }

            taken += IsSmall(other) ? 0 : other;
        }

        return taken == 0 || IsSmall(bytes) || taken + bytes <= Limit * SolversShare;
    }

    /// <summary>Before a solve that needs most of the memory, frees what earlier ones left, and the arrays that they pooled.</summary>
    public void MakeRoomFor(long bytes)
    {
        if (bytes > Limit * SolversShare)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    public InsufficientMemoryException Exceeded(Exception cause) => new(
        $"solving needs more than the {Phrase.Count(Limit >> 20)} MB of memory that this process may use; "
        + "give it more (DOTNET_GCHeapHardLimit, or the container's limit), or set a larger lot",
        cause);
}
