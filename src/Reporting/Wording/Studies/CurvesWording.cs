using PmProd.Analyses.Surfaces;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Studies;

internal static class CurvesWording
{
    public static Curves Answer(CurvesFigures found, StudyWords words)
    {
        List<string> notes = [.. words.Notes(found.Rows)];
        if (found.Band.Points.Any(point => point.Count < found.Band.Count))
        {
            notes.Add("The scenarios' curves cover different stock levels; each point rests on those that reach it.");
        }

        return new Curves(Summary(found, words), found.X, found.Band, found.Along, found.Rows, notes);
    }

    public static void Print(this Printout page, Curves curves, Study study) => page.Finding(curves.Summary, curves.Notes, () =>
    {
        // A curve bends near zero stock and flattens far from it, so the levels shown thin out with distance.
        var centre = curves.Band.Points.TakeWhile(point => point.Inventory < 0).Count();
        var points = curves.Band.Points.Where((_, index) => Math.Abs(index - centre) is <= 6 or 10 or 20 or 40 or 80).ToList();
        var ages = study.ScaleOf(Unit.Age);
        page.Line($"When PM starts ({ages.Name}) at each stock (--json has every level)");
        page.Table(
        [
            ["stock", .. points.Select(point => Phrase.Number(point.Inventory))],
            Row("lowest", point => point.Min), Row("10%", point => point.P10), Row("median", point => point.Median),
            Row("90%", point => point.P90), Row("highest", point => point.Max),
            .. curves.X is null ? [] : Along(curves.X),
        ]);

        string[] Row(string title, Func<CurvePoint, int?> age) => [title, .. points.Select(point => Age(age(point)))];

        IEnumerable<string[]> Along(SurfaceAxis axis)
        {
            var texts = SurfaceWording.Levels(axis);
            return curves.Along.Select(band => (string[])
            [
                texts[band.X!],
                .. points.Select(
                    at => band.Points.FirstOrDefault(point => point.Inventory == at.Inventory) is { } point ? Age(point.Median) : "-"),
            ]).Prepend([$"median by {axis.Name}"]).Prepend([]);
        }

        string Age(int? age) => age is null ? "never" : ages.Number(age.Value);
    });

    private static string Summary(CurvesFigures found, StudyWords words)
    {
        if (found.Band.Points.MinBy(point => Math.Abs(point.Inventory)) is not { } centre)
        {
            return "No scenario here has a curve in this range of stock.";
        }

        var machine = words.Units;
        var stock = centre.Inventory == 0 ? "With no stock" : $"With a stock of {Phrase.Quantity(machine, centre.Inventory, Unit.Items)}";
        var range = centre is { Min: { } low, Max: { } high }
            ? words.Ages.Range(low, high)
            : $"{Age(centre.Min)} to never";
        var spread = centre.Min == centre.Max
            ? $"{stock}, the age for PM is {Age(centre.Min)} in every scenario."
            : $"{stock}, the age for PM runs from {range} over {Phrase.Count(centre.Count, "scenario")}; "
                + $"the median is {Age(centre.Median)}.";
        var medians =
            from band in found.Along
            from point in band.Points
            where point.Inventory == centre.Inventory
            select $"{Age(point.Median)} at {words.Cell(found.X!, band.X!)}";
        return medians.ToList() is [var first, .., var last] ? $"{spread} The median is {first} and {last}." : spread;

        string Age(int? age) => age is null ? "never" : words.Ages.Text(age.Value);
    }
}
