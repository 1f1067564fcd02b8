namespace PmProd.Studies;

/// <summary>A machine as it stands now. One that is up needs its age or, if it has a condition, its level or reading.</summary>
/// <param name="Stock">The units in stock; below 0 is backlog.</param>
/// <param name="Age">Steps of wear, such as <c>150</c>, or an amount with its unit, such as <c>300 h</c> or <c>50000 units</c>.</param>
/// <param name="Level">The condition's level, from 0.</param>
/// <param name="Reading">The condition's reading.</param>
/// <param name="At">The place in the calendar: periods from 0, or a time since its start such as <c>5 days</c>.</param>
/// <param name="Status">Whether the machine is up.</param>
/// <param name="Spent">In a fleet, how long a PM or repair under way has taken: periods, or a time such as <c>6 h</c>.</param>
public sealed record CurrentState(
    double Stock, string? Age = null, int? Level = null, double? Reading = null, string? At = null, MachineStatus Status = MachineStatus.Up,
    string? Spent = null);

/// <summary>Whether a machine can produce.</summary>
public enum MachineStatus
{
    /// <summary>It can produce, or start a PM.</summary>
    Up,

    /// <summary>It has failed, and its repair has not begun.</summary>
    Failed,

    /// <summary>A PM is under way.</summary>
    InPm,

    /// <summary>A repair is under way.</summary>
    InRepair,
}
