using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using PmProd.Grains.Interfaces.Contracts;

namespace PmProd.Grains;

/// <summary>This silo's metrics. None has a label that grows with use.</summary>
internal sealed class Instruments
{
    public const string MeterName = "PmProd";

    private static readonly InstrumentAdvice<double> Latencies = new()
    {
        HistogramBucketBoundaries = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 300],
    };

    private readonly ConcurrentDictionary<string, int> pendingByRevision = [];
    private readonly Histogram<double> solveDuration;
    private readonly Histogram<double> storageDuration;
    private long solved;
    private long reused;
    private long failed;

    public Instruments(IMeterFactory meters)
    {
        // Observed, not pushed, so that each reads zero before its first event.
        var meter = meters.Create(MeterName);
        meter.CreateObservableCounter("pmprod.scenarios.solved", () => Solved, "{scenario}", "Scenarios that this silo solved and stored.");
        meter.CreateObservableCounter(
            "pmprod.scenarios.reused", () => Interlocked.Read(ref reused), "{scenario}", "Scenarios found already stored.");
        meter.CreateObservableCounter(
            "pmprod.scenarios.failed", () => Interlocked.Read(ref failed), "{scenario}", "Scenarios that could not be solved.");
        meter.CreateObservableGauge(
            "pmprod.scenarios.pending", () => pendingByRevision.Values.Sum(count => (long)count), "{scenario}",
            "Scenarios left in the running studies that this silo coordinates.");
        solveDuration = meter.CreateHistogram("pmprod.solve.duration", "s", "Time to solve one scenario.", advice: Latencies);
        storageDuration = meter.CreateHistogram("pmprod.storage.duration", "s", "Time to read or write one record.", advice: Latencies);
    }

    public long Solved => Interlocked.Read(ref solved);

    public void Count(ScenarioCounts counts)
    {
        Interlocked.Add(ref solved, counts.Solved);
        Interlocked.Add(ref reused, counts.Reused);
        Interlocked.Add(ref failed, counts.Failed);
    }

    public void Pending(string revisionId, int count)
    {
        if (count > 0)
        {
            pendingByRevision[revisionId] = count;
        }
        else
        {
            pendingByRevision.TryRemove(revisionId, out _);
        }
    }

    public void SolveTook(TimeSpan time) => solveDuration.Record(time.TotalSeconds);

    public void Stored(string operation, TimeSpan time) =>
        storageDuration.Record(time.TotalSeconds, new KeyValuePair<string, object?>("operation", operation));
}
