using System.Globalization;
using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>A period of the calendar, as a reader picks it.</summary>
/// <param name="Name">Its day and hour from the calendar's start, or its number if a period has no length.</param>
/// <param name="Remark">What sets it apart, such as "no production"; empty if nothing does.</param>
internal sealed record CalendarChoice(string Name, string Remark)
{
    private const double HoursInDay = 24;

    /// <summary>None for a machine without a calendar.</summary>
    public static IReadOnlyList<CalendarChoice> AllOf(MachineDynamics dynamics, double? periodHours) => dynamics.HasCalendar
        ? [.. dynamics.Calendar.Select((period, slot) => new CalendarChoice(NameOf(slot, periodHours), RemarkOn(period)))]
        : [];

    private static string NameOf(int slot, double? periodHours)
    {
        if (periodHours is not { } hours)
        {
            return $"Period {slot}";
        }

        var start = TimeSpan.FromSeconds(Math.Round(slot * hours * 3600));
        var day = $"Day {start.Days + 1}";
        var format = double.IsInteger(Digits.Round(hours * 60)) ? @"hh\:mm" : @"hh\:mm\:ss";
        return double.IsInteger(hours / HoursInDay) ? day : $"{day}, {start.ToString(format, CultureInfo.InvariantCulture)}";
    }

    private static string RemarkOn(CalendarPeriod period) => period switch
    {
        { Capacity: 0, AllowsPm: false } => "no production or PM",
        { Capacity: 0 } => "no production",
        { AllowsPm: false } => "no PM",
        _ => "",
    };
}
