using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;

namespace PmProd.PlantData.Logs;

/// <summary>The times that a log gives for each model key, the main one first.</summary>
/// <param name="Keys">Lives stand machine by machine, each machine's in the order in which they were lived.</param>
/// <param name="Unit">The unit of all of them; null if the log does not name it.</param>
/// <param name="Machines">The log's machines.</param>
internal sealed record LoggedTimes(IReadOnlyList<(DistributionKey Key, List<LoggedTime> Times)> Keys, Unit? Unit, MachineNames Machines)
{
    /// <summary>Whether the log would show a PM if there had been one.</summary>
    public bool TellsPm { get; init; }

    /// <summary>The columns by which the lives might fall into groups that differ.</summary>
    public IReadOnlyList<int> GroupColumns { get; init; } = [];
}
