using System.Runtime.InteropServices;

namespace PmProd.PlantData.Fitting;

/// <summary>
/// Observed times, such as lives. A time is seen to its end, is known to have ended between two ages (interval censored), or is
/// cut short (right censored). It may have been watched only from an entry age on (left truncated). Equal times are kept once.
/// </summary>
internal sealed class TimeSample
{
    private readonly Dictionary<double, double> ends = [];
    private readonly Dictionary<(double After, double By), double> brackets = [];
    private readonly Dictionary<double, double> cutShort = [];
    private readonly Dictionary<double, double> entries = [];

    /// <summary>How many were seen to end at each time.</summary>
    public IReadOnlyDictionary<double, double> Ends => ends;

    /// <summary>How many ended at some unseen moment between two times.</summary>
    public IReadOnlyDictionary<(double After, double By), double> Brackets => brackets;

    /// <summary>How many were last seen still going at each time.</summary>
    public IReadOnlyDictionary<double, double> CutShort => cutShort;

    /// <summary>How many came under observation at each age above 0.</summary>
    public IReadOnlyDictionary<double, double> Entries => entries;

    public long Count { get; private set; }

    public long EndCount { get; private set; }

    public int DistinctEnds => ends.Count + brackets.Count;

    /// <summary>The total time under observation.</summary>
    public double Exposure { get; private set; }

    public double Longest { get; private set; }

    /// <summary>The mean of the times that ended, with each bracket at its middle.</summary>
    public double MeanEnd =>
        (ends.Sum(end => end.Key * end.Value) + brackets.Sum(each => (each.Key.After + each.Key.By) / 2 * each.Value)) / EndCount;

    public static TimeSample Of(IEnumerable<LoggedTime> times)
    {
        var sample = new TimeSample();
        foreach (var time in times)
        {
            sample.Add(time.Time, time.Ending == Ending.Ended, time.Entry, time.Count, time.LastGood);
        }

        return sample;
    }

    public void Add(double time, bool ended, double entry = 0, int count = 1, double? lastGood = null)
    {
        if (ended && lastGood < time)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(brackets, (lastGood.Value, time), out _) += count;
        }
        else
        {
            CollectionsMarshal.GetValueRefOrAddDefault(ended ? ends : cutShort, time, out _) += count;
        }

        if (entry > 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(entries, entry, out _) += count;
        }

        Count += count;
        EndCount += ended ? count : 0;
        Exposure += count * (time - entry);
        Longest = Math.Max(Longest, time);
    }
}
