namespace PmProd.Analyses.Regions;

/// <summary>
/// The patient rule induction method (Friedman and Fisher 1999): peels thin slices off a box while that raises its density,
/// then moves each side to its best place, outwards too. Where an analyst would pick a box from the peeling trajectory, this
/// takes the one most correlated with the condition, less a small charge for each side, so that idle inputs stay out of it.
/// </summary>
/// <remarks>A box says, for each input, which of its cells are inside.</remarks>
internal sealed class Prim(IReadOnlyList<Binning> axes, IReadOnlyList<Prim.Point> points)
{
    private const double Slice = 0.05;
    private const double SideCharge = 0.01;

    private readonly Mass total = points.Aggregate(default(Mass), (sum, point) => sum + point.Mass);

    /// <summary>The best box, and the correlation between lying in it and meeting the condition.</summary>
    public (bool[][] Box, double Correlation) FindBox()
    {
        // Peeling can commit to the wrong input when scenarios are few, so the best box on one input gets its chance too.
        var single = Enumerable.Range(0, axes.Count).Select(input =>
        {
            var box = Everything();
            Paste(box, input);
            return box;
        }).MaxBy(Score)!;
        var best = new[] { Settle(Peel()), Settle(single) }.MaxBy(Score)!;
        return (best, Correlation(MassIn(best)));
    }

    private bool[][] Everything() => [.. axes.Select(axis => Enumerable.Repeat(true, axis.Count).ToArray())];

    private Mass MassIn(bool[][] box) => points.Where(point => point.IsIn(box)).Aggregate(default(Mass), (sum, point) => sum + point.Mass);

    private double Score(bool[][] box) => Correlation(MassIn(box)) - (SideCharge * box.Select(ClosedSides).Sum());

    private int ClosedSides(bool[] side, int input) =>
        IsNumber(input) ? (side[0] ? 0 : 1) + (side[^1] ? 0 : 1) : side.Contains(false) ? 1 : 0;

    private bool[][] Settle(bool[][] box)
    {
        for (var moved = true; moved;)
        {
            moved = false;
            for (var input = 0; input < axes.Count; input++)
            {
                moved |= Paste(box, input);
            }
        }

        return box;
    }

    private bool[][] Peel()
    {
        var box = Everything();
        var inside = points.ToList();
        var mass = total;
        var best = box;
        var bestScore = 0.0;
        while (mass.Hits < mass.All && BestSlice(inside, mass) is var (input, cells, removed))
        {
            box = [.. box.Select((side, i) => i == input ? [.. side] : side)];
            cells.ForEach(cell => box[input][cell] = false);
            inside.RemoveAll(point => !box[input][point.Cells[input]]);
            mass -= removed;
            if (Correlation(mass) > bestScore)
            {
                best = box;
                bestScore = Correlation(mass);
            }
        }

        return best;
    }

    /// <summary>The slice whose removal gains the most density for its size; null if none gains any.</summary>
    private (int Input, List<int> Cells, Mass Removed)? BestSlice(List<Point> inside, Mass mass)
    {
        (int, List<int>, Mass)? best = null;
        var bestGain = 1e-12;
        for (var input = 0; input < axes.Count; input++)
        {
            var cells = Histogram(inside, input);
            var order = Order(input, cells);
            foreach (var end in IsNumber(input) ? [order, order.Reverse()] : new IEnumerable<int>[] { order })
            {
                var slice = new List<int>();
                var removed = default(Mass);
                foreach (var cell in end.TakeWhile(_ => removed.All < Slice * mass.All))
                {
                    slice.Add(cell);
                    removed += cells[cell];
                }

                var rest = mass - removed;
                var gain = (rest.Density - mass.Density) / removed.All * mass.All;
                if (rest.All > 0.5 && gain > bestGain)
                {
                    best = (input, slice, removed);
                    bestGain = gain;
                }
            }
        }

        return best;
    }

    /// <summary>Gives one input its best run of cells with the others held, and says whether that improved the box.</summary>
    private bool Paste(bool[][] box, int input)
    {
        var cells = Histogram(points.Where(point => point.IsIn(box, except: input)), input);
        var order = Order(input, cells);
        var side = box[input];
        var inside = order.Where(cell => side[cell]).Aggregate(default(Mass), (sum, cell) => sum + cells[cell]);
        var bestScore = Correlation(inside) - (SideCharge * ClosedSides(side, input));
        Range? best = null;

        // Categories are ranked by density, so only runs that end with the densest need trying.
        for (var end = order.Length; end > (IsNumber(input) ? 0 : order.Length - 1); end--)
        {
            var mass = default(Mass);
            for (var start = end - 1; start >= 0; start--)
            {
                mass += cells[order[start]];
                var score = Correlation(mass) - (SideCharge * ((start > 0 ? 1 : 0) + (end < order.Length ? 1 : 0)));
                if (score > bestScore + 1e-9)
                {
                    best = start..end;
                    bestScore = score;
                }
            }
        }

        if (best is { } run)
        {
            box[input] = new bool[side.Length];
            Array.ForEach(order[run], cell => box[input][cell] = true);
        }

        return best is not null;
    }

    private bool IsNumber(int input) => axes[input].Factor.Categories is null;

    private int[] Order(int input, Mass[] cells) =>
        [.. Enumerable.Range(0, cells.Length).OrderBy(cell => IsNumber(input) ? cell : cells[cell].Density)];

    private Mass[] Histogram(IEnumerable<Point> among, int input)
    {
        var cells = new Mass[axes[input].Count];
        foreach (var point in among)
        {
            cells[point.Cells[input]] += point.Mass;
        }

        return cells;
    }

    /// <summary>
    /// The phi coefficient. It is 1 only for a box with full coverage and density, and 0 for one no denser than the rest.
    /// </summary>
    private double Correlation(Mass box) => box.All < 0.5 || total.All - box.All < 0.5 ? 0
        : ((box.Hits * total.All) - (box.All * total.Hits))
            / Math.Sqrt(box.All * (total.All - box.All) * total.Hits * (total.All - total.Hits));

    /// <summary>A number of scenarios, and how many of them meet the condition.</summary>
    public readonly record struct Mass(double All, double Hits)
    {
        public double Density => All > 0 ? Hits / All : 0;

        public static Mass operator +(Mass a, Mass b) => new(a.All + b.All, a.Hits + b.Hits);

        public static Mass operator -(Mass a, Mass b) => new(a.All - b.All, a.Hits - b.Hits);
    }

    /// <summary>A scenario's cell on each axis, and the scenarios that it stands for.</summary>
    public sealed record Point(int[] Cells, Mass Mass)
    {
        public bool IsIn(bool[][] box, int except = -1)
        {
            for (var input = 0; input < Cells.Length; input++)
            {
                if (input != except && !box[input][Cells[input]])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
