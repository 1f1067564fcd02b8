namespace PmProd.Model;

/// <summary>
/// Machines that share their maintenance crews. Each has its own stock and demand. A PM or a repair holds one crew from start to end,
/// and a failed machine waits until one is free. The aim is the long-run cost per period, whatever a machine's discount.
/// </summary>
/// <param name="Crews">How many PMs and repairs can go on at once.</param>
/// <param name="Machines">They may differ in any key, but share one period and one length of calendar.</param>
public sealed record Fleet(int Crews, IReadOnlyList<FleetMachine> Machines)
{
    /// <summary>Fixes the chance in every simulation, so that a fleet always gives the same figures.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The number of machines, with each counted as often as it occurs.</summary>
    internal long Size => Machines.Sum(machine => (long)machine.Count);
}

/// <summary>One machine of a fleet, or several that are alike.</summary>
/// <param name="Label">Its name. Several that are alike are called "Label 1", "Label 2" and so on.</param>
/// <param name="Machine">Its model.</param>
/// <param name="Count">How many there are.</param>
public sealed record FleetMachine(string Label, Machine Machine, int Count = 1)
{
    internal IEnumerable<string> Labels => Count == 1 ? [Label] : Enumerable.Range(1, Count).Select(number => $"{Label} {number}");
}
