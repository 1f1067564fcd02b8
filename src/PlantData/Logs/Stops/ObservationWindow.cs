using PmProd.Model.Parameters;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>
/// Finds the stretch of time that a log watched, and drops the stops outside it. Every machine's last life runs to its end, so one
/// planned order or mistyped year would stretch them all.
/// </summary>
internal sealed class ObservationWindow(LogTable log, StopList list)
{
    private readonly List<Stop> stops = list.Stops;
    private readonly Timeline timeline = list.Timeline;

    /// <summary>Returns the end of observation; null if the last lives are not to be counted.</summary>
    public double? Apply()
    {
        var since = timeline.Given("--since", log.Options.Since);
        var until = timeline.Given("--until", log.Options.Until);
        var last = timeline.LastMoment(log.Options.Until);
        stops.RemoveAll(stop => stop.IsImplied && (stop.Start < since || stop.Start > last));
        Drop(RowFate.OutsideWindow, stop => stop.Latest < since || stop.Start > last);
        if (stops.Count == 0)
        {
            throw log.Error("no stop lies between --since and --until");
        }

        if (timeline.Dates is not null && until is null)
        {
            DropFuture();
            DropPlanned();
        }

        if (timeline.Dates is not null && !log.Options.TrustTimes)
        {
            RefuseStrays(checkFirst: since is null, checkLast: until is null);
        }

        return until is { } given
            ? Math.Max(given, stops.Select(stop => stop.Latest).Where(time => time <= last).DefaultIfEmpty(given).Max())
            : log.Options.Until == LogOptions.None || list.HasOwnMeters ? null
            : stops.Max(stop => stop.Latest);
    }

    private static double LongestSilence(List<double> starts) =>
        starts.Zip(starts.Skip(1), (before, after) => after - before).DefaultIfEmpty().Max();

    private void Drop(RowFate fate, Predicate<Stop> matches) => log.Account.Remove(stops, fate, matches, stop => stop.Line);

    // Nobody plans a failure, so a log with many of them ahead is on another clock, as a simulated one is.
    private void DropFuture()
    {
        var now = timeline.Now;
        var failures = stops.FindAll(stop => stop.Happening == Happening.Failure);
        var ahead = failures.FindAll(stop => stop.Start > now);
        if (ahead.Count > 0)
        {
            log.Caveats.Add(new Caveat.FutureFailures(ahead.ConvertAll(stop => stop.Line)));
        }

        var horizon = Math.Max(now, ahead.Count > 0 ? ahead.Max(stop => stop.Latest) : now);
        if (stops.Exists(stop => stop.Start <= horizon) && ahead.Count <= 2)
        {
            Drop(RowFate.Future, stop => stop.Start > horizon && !stop.IsImplied);
        }
    }

    // A PM with no end that starts long after everything else has not begun.
    private void DropPlanned()
    {
        static bool MayBePlanned(Stop stop) => stop is { Happening: Happening.Pm or Happening.Other, End: null };
        var done = stops.FindAll(stop => !MayBePlanned(stop));
        if (done.Count > 1 && done.Count < stops.Count)
        {
            var starts = done.Select(stop => stop.Start).Order().ToList();
            var latest = done.Max(stop => stop.Latest);
            var soon = latest + ((starts[^1] - starts[0]) / (starts.Count - 1));
            var isSchedule = stops.Exists(stop => MayBePlanned(stop) && stop.Start > soon);
            Drop(RowFate.NotCarriedOut, stop => isSchedule && MayBePlanned(stop) && stop.Start > latest);
        }
    }

    private void RefuseStrays(bool checkFirst, bool checkLast)
    {
        var work = stops.Where(stop => stop.IsWork || stop.Happening == Happening.Other).OrderBy(stop => stop.Start).ToList();
        var machines = work.DistinctBy(stop => stop.Machine).Count();
        for (var strays = 1; strays <= Math.Clamp(work.Count / 5, 0, 3) && work.Count - strays >= 5; strays++)
        {
            // In a large fleet the silences are short, so a stray must also lie further off than a machine's usual life.
            bool IsStray(double gap, List<Stop> rest) => gap > 4 * LongestSilence(rest.ConvertAll(stop => stop.Start))
                && gap > 2 * machines * (rest[^1].Start - rest[0].Start) / rest.Count;

            if (checkLast && IsStray(work[^strays].Start - work[^(strays + 1)].Start, work[..^strays]))
            {
                throw Stray(work[^strays], "after", $"--until {timeline.Spell(work[..^strays].Max(stop => stop.Latest))}");
            }

            if (checkFirst && IsStray(work[strays].Start - work[strays - 1].Start, work[strays..]))
            {
                throw Stray(work[strays - 1], "before", $"--since {timeline.Spell(work[strays].Start)}");
            }
        }

        if (checkLast)
        {
            RefuseSchedule(work);
        }
    }

    private InputException Stray(Stop stop, string side, string option) => log.Error(
        stop.Line,
        $"this stop, at {timeline.Spell(stop.Start)}, lies far {side} the rest of the log; if its date is mistyped, mend it, "
        + $"if it is only planned or not part of the history, add {option}, and if nothing stopped in between, add {DerivedChecks.Trust}");

    // Under a steady rate, the chance that all k failures fall in the first part of the log is that part's share to the power k.
    private void RefuseSchedule(List<Stop> work)
    {
        var failures = work.FindAll(stop => stop.Happening == Happening.Failure);

        // The rows of one failure, split or repeated, must not count as several.
        var week = timeline.Length(1, Unit.Weeks)!.Value;
        var count = failures.DistinctBy(stop => (stop.Machine, Math.Floor(stop.Start / week))).Count();
        if (count < 5 || Math.Pow((failures[^1].Start - work[0].Start) / (work[^1].Start - work[0].Start), count) is not < 1e-3)
        {
            return;
        }

        throw log.Error(
            work.First(stop => stop.Start > failures[^1].Start).Line,
            $"failures stop at {timeline.Spell(failures[^1].Latest)}, but other rows go on to {timeline.Spell(work[^1].Start)}; if those "
            + $"are only planned, give the day of the export, as in --until {timeline.Spell(failures[^1].Latest)}, "
            + $"and if nothing failed in that time, add {DerivedChecks.Trust}");
    }
}
