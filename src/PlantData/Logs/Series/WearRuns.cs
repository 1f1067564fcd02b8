using MathNet.Numerics.Statistics;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;

namespace PmProd.PlantData.Logs.Series;

/// <summary>
/// Cuts machines' readings into runs of wear. A run ends at a logged PM or failure, where the time starts again, or at a fall that
/// noise cannot explain. A lone reading that jumps away and comes straight back is a stray.
/// </summary>
internal sealed class WearRuns
{
    private readonly LogTable log;
    private readonly double range;
    private readonly double noise;

    /// <param name="log">The log.</param>
    /// <param name="machines">Each machine's readings in order, rising with wear.</param>
    public WearRuns(LogTable log, IReadOnlyList<double[]> machines)
    {
        this.log = log;
        range = machines.Where(values => values.Length > 1).Select(values => values.Percentile(95) - values.Percentile(5)).DefaultIfEmpty()
            .Median();

        // Noise shows in the small falls. Few of them are rather early resets, and fewer than resets are no noise at all.
        var falls = machines.SelectMany(values => values.Zip(values.Skip(1), (before, after) => before - after)).Where(fall => fall > 0)
            .ToList();
        var small = falls.FindAll(fall => fall < range / 3);
        noise = small.Count >= 3 && 3 * small.Count >= falls.Count ? 1.5 * small.Median() : 0;
    }

    /// <summary>The lines at which a run was taken to start for no reason but a fall.</summary>
    public List<int> InferredResets { get; } = [];

    public List<WearRun> Of(string machine, List<ReadingRow> rows)
    {
        DropStrays(rows);
        var lowest = rows.Min(row => row.Value) ?? 0;
        var runs = new List<WearRun>();
        var run = new List<Reading>();
        double? resetAt = rows is [{ Time: 0 }, ..] ? 0 : null;
        void End(Ending end, double time)
        {
            if (run.Count > 0)
            {
                // Work without a time, or a meter that started again after it, leaves the wear before the first reading unknown.
                var sinceNew = run[0].Time - resetAt;
                runs.Add(new WearRun(machine, run, sinceNew is null or >= 0 ? sinceNew : 0, end));
            }

            run = [];
            resetAt = time;
        }

        foreach (var (index, row) in rows.Index())
        {
            if (row.Value is not { } value)
            {
                End(row.Work!.Value, row.Time);
                continue;
            }

            // The reading in a row of work may have been taken before or after it. The work lies where the fall is.
            var fall = run.Count > 0 ? run[^1].Value - value : 0;
            var nextFall = index + 1 < rows.Count ? value - rows[index + 1].Value ?? 0 : 0;
            var followsWork = row.Work is not null && run.Count > 0
                && fall > Math.Max(nextFall, IsReset(fall, run[^1].Value - lowest) ? 0 : range / 3);
            var restarts = run.Count > 0 && row.Time < run[^1].Time;
            if (followsWork || restarts || (run.Count > 0 && IsReset(fall, run[^1].Value - lowest)))
            {
                InferredResets.AddRange(followsWork || restarts ? [] : [row.Line]);
                var time = followsWork ? row.Time : restarts ? 0 : (run[^1].Time + row.Time) / 2;
                End(followsWork ? row.Work!.Value : Ending.Pm, time);
            }

            Add(run, new Reading(row.Line, row.Time, value));
            if (row.Work is { } work && !followsWork)
            {
                End(work, row.Time);
            }
        }

        End(Ending.CutShort, double.NaN);
        return runs;
    }

    private bool IsReset(double fall, double height) => fall > 5 * noise && (fall > range / 3 || (fall > height / 2 && fall > range / 20));

    private void Add(List<Reading> run, Reading reading)
    {
        if (run.Count == 0 || run[^1].Time < reading.Time)
        {
            run.Add(reading);
        }
        else if (run[^1].Value == reading.Value)
        {
            log.Account.Add(RowFate.Repeated, reading.Line);
        }
        else
        {
            // A reading taken again stands in for the first.
            log.Account.Add(RowFate.Overlapping, run[^1].Line);
            run[^1] = reading;
        }
    }

    private void DropStrays(List<ReadingRow> rows)
    {
        var lowest = rows.Min(row => row.Value);
        bool IsStray(int i)
        {
            if ((rows[i - 1], rows[i], rows[i + 1]) is not ({ Value: { } before, Work: null }, { Value: { } value, Work: null },
                { Value: { } after, Work: null }))
            {
                return false;
            }

            // A true jump that is met by a PM comes back to new, and not to where it left.
            var jump = Math.Min(Math.Abs(value - before), Math.Abs(value - after));
            var isAway = value < Math.Min(before, after)
                || (value > Math.Max(before, after) && (after - lowest > range / 3 || jump > 2 * range));
            return isAway && jump > Math.Max(5 * noise, range / 3) && Math.Abs(after - before) < jump / 4;
        }

        var strays = Enumerable.Range(1, Math.Max(0, rows.Count - 2)).Where(IsStray).Select(i => rows[i].Line).ToHashSet();

        // Where they are common, they are short runs.
        log.Account.Remove(rows, RowFate.Stray, row => strays.Count <= 1 + (rows.Count / 20) && strays.Contains(row.Line), row => row.Line);
    }
}
