using System.Runtime.InteropServices;

namespace PmProd.Model;

/// <summary>
/// Observed times, such as lives. A time is either seen to its end, or cut short (right censored), and may have been watched
/// only from an entry age on (left truncated). Equal times are kept once, with their count.
/// </summary>
internal sealed class TimeSample
{
    private readonly Dictionary<double, double> ends = [];
    private readonly Dictionary<double, double> cutShort = [];
    private readonly Dictionary<double, double> entries = [];

    /// <summary>How many were seen to end at each time.</summary>
    public IReadOnlyDictionary<double, double> Ends => ends;

    /// <summary>How many were last seen still going at each time.</summary>
    public IReadOnlyDictionary<double, double> CutShort => cutShort;

    /// <summary>How many came under observation at each age above 0.</summary>
    public IReadOnlyDictionary<double, double> Entries => entries;

    public long Count { get; private set; }

    public long EndCount { get; private set; }

    /// <summary>The total time under observation.</summary>
    public double Exposure { get; private set; }

    public void Add(double time, bool ended, double entry = 0, int count = 1)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(ended ? ends : cutShort, time, out _) += count;
        if (entry > 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(entries, entry, out _) += count;
        }

        Count += count;
        EndCount += ended ? count : 0;
        Exposure += count * (time - entry);
    }
}
