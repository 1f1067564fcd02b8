using PmProd.Model.Dynamics;

namespace PmProd.Model.Wording;

/// <summary>Periods of a calendar in words. Days and hours count from the calendar's start, since nothing says when that is.</summary>
internal static class CalendarWording
{
    private const long Day = 24 * 60, Week = 7 * Day;

    /// <summary>"on days 1 to 5 from 16:00 to 24:00", "on day 6", or with no period "in periods 5 to 6 of the calendar (from 0)".</summary>
    public static string When(double? periodHours, int length, IEnumerable<int> periods)
    {
        var stretches = Stretch.AllIn(periods, length);
        if (periodHours is not { } hours)
        {
            var counted = stretches.Select(one => Run(one.First, (one.End - 1) % length));
            return $"in period{(stretches is [{ Periods: 1 }] ? "" : "s")} {Phrase.List(counted)} of the calendar (counted from 0)";
        }

        var cycle = Minutes(length, hours);
        var spans = stretches.ConvertAll(one => new Span(Minutes(one.First, hours), Minutes(one.End, hours)));
        return cycle == Day ? $"each day {Phrase.List(spans.Select(span => span.Hours))}"
            : spans.Count > 1 && RepeatsDaily(spans) ? $"on days {Run(spans[0].FirstDay, spans[^1].FirstDay)} {spans[0].Hours}"
            : Phrase.List(spans.Select(span => Dated(span, cycle)));
    }

    /// <summary>What to wait for, if these periods are one stretch that ends in a time when nothing can be made; else null.</summary>
    public static string? Break(double? periodHours, MachineDynamics dynamics, IEnumerable<int> periods)
    {
        var length = dynamics.Calendar.Count;
        var closed = Stretch.AllIn(Enumerable.Range(0, length).Where(slot => dynamics.Calendar[slot].Capacity == 0), length);
        if (Stretch.AllIn(periods, length) is not [var window] || closed.Find(one => one.Holds(window.End - 1, length)) is not { } pause)
        {
            return null;
        }

        var isWeekend = periodHours is { } hours && Minutes(length, hours) == Week && Minutes(pause.Periods, hours) >= Day;
        return isWeekend ? "the weekend" : "the closed stretch";
    }

    private static string Dated(Span span, long cycle)
    {
        var lastDay = ((span.To - 1) % cycle / Day) + 1;
        var isWholeDays = span.From % Day == 0 && span.To % Day == 0;
        return isWholeDays ? $"on day{(lastDay == span.FirstDay ? "" : "s")} {Run(span.FirstDay, lastDay)}"
            : lastDay == span.FirstDay && span.To <= cycle ? $"on day {lastDay} {span.Hours}"
            : $"from day {span.FirstDay} at {Time(span.From % Day)} to day {lastDay} at {Time(((span.To - 1) % cycle % Day) + 1)}";
    }

    private static bool RepeatsDaily(List<Span> spans) =>
        spans.Zip(spans.Skip(1)).All(pair => pair.Second == new Span(pair.First.From + Day, pair.First.To + Day));

    private static long Minutes(int periods, double hours) => (long)Math.Round(periods * hours * 60);

    private static string Run(long first, long last) => first == last ? $"{first}" : $"{first} to {last}";

    private static string Time(long minutes) => $"{minutes / 60:00}:{minutes % 60:00}";

    /// <summary>Minutes from the calendar's start.</summary>
    private sealed record Span(long From, long To)
    {
        public long FirstDay => (From / Day) + 1;

        public string Hours => $"from {Time(From % Day)} to {Time(((To - 1) % Day) + 1)}";
    }
}
