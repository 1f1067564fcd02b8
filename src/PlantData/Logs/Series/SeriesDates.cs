using PmProd.Model.Parameters;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Logs.Stops;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Series;

/// <summary>The column of dates in a log of readings or of demand, with its times of day if those stand beside it.</summary>
internal sealed class SeriesDates(LogTable log, int column, int? clock, Timeline timeline)
{
    public Timeline Timeline => timeline;

    /// <summary>Claims the column, and drops the rows outside --since and --until; null if the log has no dates.</summary>
    public static SeriesDates? Take(LogTable log, Unit? unit, string readAs)
    {
        List<int>[] choices =
        [
            [.. log.Candidates(LogRole.Time, _ => false).Where(log.HoldsDates)],
            [.. log.Candidates(LogRole.Start, log.HoldsDates).Where(log.HoldsDates)],
            [.. log.Unclaimed.Where(other => log.HoldsDates(other) && log.Values(other).Count > 1)],
        ];
        if (log.Take(LogRole.Start, readAs, choices.FirstOrDefault(choice => choice.Count > 0, [])) is not { } column)
        {
            return null;
        }

        var timeline = Timeline.OfDates(log, [column], unit);
        log.Claim(column, readAs + timeline.Dates!.Description);
        var clocks = log.IsNamed(LogRole.StartTime)
            ? log.Candidates(LogRole.StartTime, _ => true)
            : [.. log.Unclaimed.Where(other => other == column + 1 && log.HoldsClocks(other))];
        var dates = new SeriesDates(log, column, log.Take(LogRole.StartTime, "time of day", clocks), timeline);
        var since = timeline.Given("--since", log.Options.Since);
        var until = timeline.LastMoment(log.Options.Until);
        if ((since ?? until) is not null)
        {
            log.Drop(RowFate.OutsideWindow, row => timeline.Count(dates.Of(row)) is var time && (time < since || time > until));
        }

        return dates;
    }

    public DateTime Of(Row row) => timeline.Read(log, row, new Moment(column, clock));
}
