using PmProd.Model;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>The part of a policy table that a chart shows.</summary>
/// <param name="First">The first index into the table's stock.</param>
/// <param name="Last">The last.</param>
/// <param name="Ages">How many ages, from 0.</param>
internal sealed record TablePart(int First, int Last, int Ages)
{
    private const int LeastMargin = 3;

    /// <summary>Where the machine lives and an empty stock, with a margin that shows what lies just beyond.</summary>
    public static TablePart Around(UsualStates usual, PolicyTable table, double lot)
    {
        var low = Math.Min(usual.Stock.Low, 0);
        var high = Math.Max(usual.Stock.High, 0);
        var margin = Math.Max(LeastMargin, (high / 6) - (low / 6));
        var ages = Math.Min(table.Ages, (usual.Oldest * 1.3) + LeastMargin);
        return new TablePart(LevelOf(table, lot, low - margin), LevelOf(table, lot, high + margin), (int)ages);
    }

    /// <summary>The index into the table's stock that is nearest to so many lots.</summary>
    public static int LevelOf(PolicyTable table, double lot, double lots) =>
        (int)Math.Clamp(Math.Round(lots - (table.Stock[0] / lot)), 0, table.Stock.Count - 1);
}

/// <summary>The stock of each column of a map, and the age of each row in steps of wear.</summary>
internal sealed record MapWindow(double[] Stock, int[] Age)
{
    private const int MostLevels = 160;
    private const int MostAges = 130;

    public static MapWindow Of(TablePart part, PolicyTable table, int zero, int ageStride) => new(
        [.. Thinning.Over(part.First, part.Last, MostLevels, zero).Select(level => table.Stock[level])],
        [.. Thinning.Over(0, (part.Ages - 1) / ageStride, MostAges, 0).Select(row => row * ageStride)]);

    /// <summary>Says so if this skips some of the part's levels or ages.</summary>
    public string? Skipped(TablePart part)
    {
        (int Drawn, int All, string Noun)[] axes =
            [(Stock.Length, part.Last - part.First + 1, "stock level"), (Age.Length, part.Ages, "age")];
        var thinned = axes.Where(axis => axis.Drawn < axis.All).Select(axis => $"{axis.Drawn} of {Phrase.Count(axis.All, axis.Noun)}")
            .ToList();
        return thinned.Count == 0 ? null : $"The maps draw {Phrase.List(thinned)}, evenly spaced.";
    }
}
