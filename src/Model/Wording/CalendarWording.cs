namespace PmProd.Model;

/// <summary>Periods of a calendar in words. Time counts from the calendar's start, since nothing says which day that is.</summary>
internal static class CalendarWording
{
    private const double HoursInDay = 24, HoursInWeek = 168, ShortestWeekend = 24;

    /// <summary>"hours 112 to 120 of the week", "hours 16 to 24 of days 1 to 5", or "periods 5 to 6 of the calendar (counted from 0)".</summary>
    public static string Periods(Amount? period, int length, IEnumerable<int> periods)
    {
        var stretches = Stretch.AllIn(periods, length);
        if (period is not { Unit: { } unit } each)
        {
            var counted = stretches.Select(one => one.Periods == 1 ? $"{one.First}" : $"{one.First} to {(one.End - 1) % length}");
            return $"period{(stretches is [{ Periods: 1 }] ? "" : "s")} {Phrase.List(counted)} of the calendar (counted from 0)";
        }

        var hours = Clock.Convert(each, Unit.Hours);
        if (Daily(stretches, hours) is { } daily)
        {
            return daily;
        }

        var cycle = Digits.Round(length * hours, 9) switch { HoursInDay => "day", HoursInWeek => "week", _ => "calendar" };
        var spans = stretches.SelectMany(one => one.Unwrapped(length)).Select(one => Span(one.First * each.Value, one.End * each.Value));
        return $"{Clock.Noun(unit)}s {Phrase.List(spans)} of the {cycle}";
    }

    /// <summary>What to wait for, if these periods are one stretch within a time when nothing can be made; else null.</summary>
    public static string? Break(Amount? period, MachineDynamics dynamics, IEnumerable<int> periods)
    {
        var length = dynamics.Calendar.Count;
        var closed = Stretch.AllIn(Enumerable.Range(0, length).Where(slot => dynamics.Calendar[slot].Capacity == 0), length);
        if (Stretch.AllIn(periods, length) is not [var window] || closed.Find(stretch => stretch.Holds(window, length)) is not { } around)
        {
            return null;
        }

        var hours = period is { } each ? Clock.Convert(each, Unit.Hours) : 0;
        var isWeekend = Digits.Round(length * hours, 9) == HoursInWeek && around.Periods * hours >= ShortestWeekend;
        return isWeekend ? "the weekend" : "the closed stretch";
    }

    /// <summary>Stretches that take the same hours of several days in a row; else null.</summary>
    private static string? Daily(List<Stretch> stretches, double hours)
    {
        if (stretches is not [var first, _, ..])
        {
            return null;
        }

        var day = Math.Floor(Digits.Round(first.First * hours / HoursInDay, 9));
        var from = (first.First * hours) - (day * HoursInDay);
        var to = from + (first.Periods * hours);
        var repeats = stretches.Zip(stretches.Skip(1)).All(pair =>
            pair.Second.Periods == first.Periods && Digits.Round((pair.Second.First - pair.First.First) * hours, 9) == HoursInDay);
        return repeats && to <= HoursInDay ? $"hours {Span(from, to)} of days {Span(day + 1, day + stretches.Count)}" : null;
    }

    private static string Span(double from, double to) => $"{Phrase.Number(Math.Round(from, 6))} to {Phrase.Number(to)}";
}
