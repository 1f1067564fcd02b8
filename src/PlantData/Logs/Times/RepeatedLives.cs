using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;

namespace PmProd.PlantData.Logs.Times;

/// <summary>Two lives can be alike in every cell, so a row is a repeat only if it also names one item, order or day.</summary>
internal static class RepeatedLives
{
    public static void Drop(LogTable log, MachineNames machines)
    {
        List<int> labels = [.. log.Unclaimed, .. machines.Column is { } column ? [column] : Array.Empty<int>()];
        var distinct = labels.Count == 0 ? log.Rows : [.. log.Rows.Distinct(SameCells.Comparer)];
        if (distinct.Count == log.Rows.Count)
        {
            return;
        }

        bool LooksLikeAName(int label) => label == machines.Column || TitleWords.NamesAnIdentifier(log.TitleOf(label))
            || (!log.HoldsDates(label) && !log.HoldsTimes(label) && log.Mostly(label, cell => cell.Text.Any(char.IsDigit)));
        bool IsUnique(int label) => distinct.Count > 2 && distinct.DistinctBy(row => row[label].Text).Count() == distinct.Count;

        var kept = distinct.Select(row => row.Line).ToHashSet();
        var machineCount = machines.Column is { } named ? log.Values(named).Count : 0;
        if ((machineCount > 1 && labels.Exists(log.HoldsDates)) || labels.Where(LooksLikeAName).Any(IsUnique))
        {
            log.Drop(RowFate.Repeated, row => !kept.Contains(row.Line));
        }
        else if (machineCount > 2)
        {
            log.Caveats.Add(new Caveat.IdenticalRowsKept([.. log.Rows.Select(row => row.Line).Except(kept)]));
        }
    }
}
