using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;

namespace PmProd.PlantData.Logs.Stops;

/// <summary>A control system writes one row when a machine goes down, and another when it runs again.</summary>
internal static class StateChanges
{
    /// <summary>The stops, each ended by its machine's next row that says "running"; null if the log is not of this kind.</summary>
    public static List<Stop>? Pair(LogTable log, List<Stop> rows)
    {
        // Elsewhere such a row ends a machine's observation, and so comes once.
        var restarts = rows.FindAll(row => row.Happening == Happening.Running);
        if (2 * restarts.Count <= rows.Count(row => row.IsWork) || restarts.DistinctBy(row => row.Machine).Count() == restarts.Count)
        {
            return null;
        }

        var stops = new List<Stop>();
        foreach (var machine in rows.GroupBy(row => row.Machine))
        {
            var down = new List<Stop>();
            foreach (var row in machine.OrderBy(row => row.Start).ThenBy(row => row.Happening))
            {
                if (row.Happening != Happening.Running)
                {
                    (row.IsWork ? down : stops).Add(row);
                    continue;
                }

                log.Account.Add(down.Count > 0 ? RowFate.Restart : RowFate.PassedOver, row.Line);
                stops.AddRange(down.Select(stop => stop with { End = row.Start }));
                down.Clear();
            }

            stops.AddRange(down.Select(stop => stop with { End = null }));
        }

        return stops;
    }
}
