using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;

namespace PmProd.Studies.Designs;

/// <summary>Gives a study one automatic grid, so that an age or a stock means the same in all of its scenarios.</summary>
internal static class StudyGrid
{
    private const int MostProbes = 512;
    private const int MostScanned = 200_000;

    // A prime, so that stepping by it visits the levels of every axis alike.
    private const long Stride = 15_485_863;

    /// <summary>The valid base machine, with the grid that suits it and the design's scenarios.</summary>
    public static Machine Share(Machine model, Design design) => AutoGrid.PartsOf(model) == GridParts.None
        ? model
        : AutoGrid.Share(model, [model, .. Probes(design).Select(scenario => Possible(design, scenario)).OfType<Machine>()]);

    // Every scenario of a small study. Of a large one a spread, and those in which some input is at its least or greatest.
    private static IEnumerable<int> Probes(Design design)
    {
        var spread = Enumerable.Range(0, Math.Min(design.Count, MostScanned)).Select(step => (int)(step * Stride % design.Count)).ToList();
        var extremes = Enumerable.Range(0, design.Factors.Count).SelectMany(factor => new[]
        {
            spread.MinBy(scenario => design.Value(scenario, factor)), spread.MaxBy(scenario => design.Value(scenario, factor)),
        });
        return spread.Take(MostProbes).Union(extremes);
    }

    private static Machine? Possible(Design design, int scenario)
    {
        try
        {
            var machine = design.MachineAt(scenario);
            MachineRules.Check(machine);
            PlantScales.Of(machine, Clock.Period(AutoGrid.Settle(machine)));
            return machine;
        }
        catch (ModelException)
        {
            // It will be a failed row, which needs no grid.
            return null;
        }
    }
}
