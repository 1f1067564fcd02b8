namespace PmProd.Model.Parameters;

/// <summary>The fields of <c>practice</c>. Setting one gives a machine a practice if it had none.</summary>
internal static class PracticeKeys
{
    private static readonly UnitStore Store = new(m => m.Practice?.Units ?? default, (m, v) => Changed(m, p => p with { Units = v }));

    public static readonly NumberKey PmAge = new(
        "practice.pm_age", "today's PM age", "PM starts from this age: steps of wear, a time such as 400 h, 50000 units, or never.",
        Unit.Periods, NumberRange.NotNegative with { Whole = true }, m => m.Practice?.PmAge,
        (m, v) => Changed(m, p => p with { PmAge = v, PmReading = null }))
    { Alternative = "practice.pm_reading", Store = Store };

    public static readonly NumberKey PmReading = new(
        "practice.pm_reading", "today's PM reading", "PM starts from this reading, in place of pm_age.", Unit.None,
        NumberRange.Any, m => m.Practice?.PmReading, (m, v) => Changed(m, p => p with { PmReading = v, PmAge = null, Units = default }))
    { Alternative = "practice.pm_age", Store = Store };

    public static readonly NumberKey Hold = new(
        "practice.hold", "today's stock", "The stock that production aims at. Leave it out for the best production.", Unit.Items,
        NumberRange.Any, m => m.Practice?.Hold, (m, v) => Changed(m, p => p with { Hold = v }))
    { Store = Store };

    public static IReadOnlyList<ModelKey> All { get; } = [PmAge, PmReading, Hold];

    private static Machine Changed(Machine machine, Func<Practice, Practice> change) =>
        machine with { Practice = change(machine.Practice ?? new Practice()) };
}
