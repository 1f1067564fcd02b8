using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>A period of the calendar, as a reader picks it.</summary>
/// <param name="Name">Its day and hour from the calendar's start, or its number if a period has no length.</param>
/// <param name="Remark">What sets it apart, such as "no production"; empty if nothing does.</param>
internal sealed record CalendarChoice(string Name, string Remark)
{
    /// <summary>None for a machine without a calendar.</summary>
    public static IReadOnlyList<CalendarChoice> AllOf(Machine settled, MachineDynamics dynamics) => dynamics.Calendar.Count > 1
        ? [.. dynamics.Calendar.Select((period, slot) => new CalendarChoice(Phrase.CalendarTime(settled, slot), RemarkOn(period)))]
        : [];

    private static string RemarkOn(CalendarPeriod period) => period switch
    {
        { Capacity: 0, AllowsPm: false } => "no production or PM",
        { Capacity: 0 } => "no production",
        { AllowsPm: false } => "no PM",
        _ => "",
    };
}
