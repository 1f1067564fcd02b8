using MathNet.Numerics.LinearAlgebra;
using PmProd.Analyses.Statistics;
using PmProd.Studies.Designs;

namespace PmProd.Analyses.Indices;

/// <summary>
/// Variance shares from scenarios in no particular pattern, by a sparse polynomial chaos expansion (Blatman and Sudret 2011).
/// The result is fitted as a sum of products of functions that are orthonormal over each input's own values. A term's
/// squared coefficient is then the variance that its inputs explain together. What the fit misses could belong to any input,
/// so it is added to the top of every interval.
/// </summary>
internal static class ExpansionShares
{
    private const int MostRows = 4096;
    private const int MostCells = 1024;
    private const int MostDegree = 12;
    private const int MostCategories = 40;

    public static VarianceShares Estimate(Design design, double[] values)
    {
        var present = Enumerable.Range(0, values.Length).Where(scenario => !double.IsNaN(values[scenario])).ToArray();
        var needed = 2 * (design.Factors.Count + 1);
        if (present.Length < needed)
        {
            return new VarianceShares(new Estimator.TooFewRows(needed), [], []);
        }

        var rows = Spread.Over(present.Length).Take(MostRows).Select(index => present[index]).ToArray();
        var bases = Binning.All(design, MostCells).Select(axis => Basis(axis, present, rows)).ToArray();
        var fit = new SparseFit(bases, Vector<double>.Build.DenseOfEnumerable(rows.Select(scenario => values[scenario])));

        var random = new Random(1);
        var resamples = Enumerable.Range(0, VarianceShares.Resamples)
            .Select(_ => Shares(fit, fit.Coefficients(random), bases.Length)).ToList();
        var mayCorrelate = design.Kind == DesignKind.List || present.Length < values.Length;
        var isRough = present.Length < 5 * needed || fit.Unexplained > 0.5;
        var estimator = new Estimator.Expansion(fit.Terms.Count, rows.Length, fit.Unexplained, mayCorrelate, isRough);

        // Each input's distribution is known no more finely than to one scenario, or one cell.
        var resolution = Math.Max((double)bases.Length / present.Length, 1.0 / MostCells);
        var estimate = Shares(fit, fit.Coefficients(null), bases.Length);
        return VarianceShares.FromResamples(estimator, design, estimate, resamples, resolution, resolution + fit.Unexplained);
    }

    private static double[] Shares(SparseFit fit, double[] coefficients, int k)
    {
        var shares = new double[(2 * k) + (k * (k - 1) / 2)];
        var explained = coefficients.Sum(coefficient => coefficient * coefficient);
        foreach (var (term, coefficient) in fit.Terms.Zip(coefficients))
        {
            var share = (1 - fit.Unexplained) * coefficient * coefficient / explained;
            var inputs = Enumerable.Range(0, k).Where(input => term[input] > 0).ToList();
            inputs.ForEach(input => shares[k + input] += share);
            if (inputs is [var only])
            {
                shares[only] += share;
            }
            else if (inputs is [var i, var j])
            {
                shares[(2 * k) + (i * k) - (i * (i + 1) / 2) + j - i - 1] += share;
            }
        }

        return shares;
    }

    /// <summary>
    /// Functions of one input at the fitted rows, the constant first, orthonormal over all present scenarios: polynomials in the
    /// rank of a number, or contrasts between categories.
    /// </summary>
    private static Vector<double>[] Basis(Binning axis, int[] present, int[] rows)
    {
        var weight = Vector<double>.Build.Dense(axis.Count);
        foreach (var scenario in present)
        {
            weight[axis.CellOf(scenario)] += 1.0 / present.Length;
        }

        var rank = Vector<double>.Build.Dense(axis.Count);
        var passed = 0.0;
        for (var cell = 0; cell < axis.Count; cell++)
        {
            passed += weight[cell];
            rank[cell] = (2 * passed) - weight[cell] - 1;
        }

        List<Vector<double>> functions = [Vector<double>.Build.Dense(axis.Count, 1)];
        var isNumber = axis.Factor.Categories is null;
        for (var i = 0; i < Math.Min(axis.Count, isNumber ? MostDegree : MostCategories); i++)
        {
            var next = isNumber ? functions[^1].PointwiseMultiply(rank) : Vector<double>.Build.Dense(axis.Count, cell => cell == i ? 1 : 0);
            next = functions.Aggregate(next, (rest, earlier) => rest - (Product(rest, earlier) * earlier));
            if (Math.Sqrt(Product(next, next)) is > 1e-7 and var norm)
            {
                functions.Add(next / norm);
            }
        }

        var cells = rows.Select(axis.CellOf).ToArray();
        return [.. functions.Select(function => Vector<double>.Build.Dense(rows.Length, row => function[cells[row]]))];

        double Product(Vector<double> a, Vector<double> b) => a.PointwiseMultiply(b) * weight;
    }
}
