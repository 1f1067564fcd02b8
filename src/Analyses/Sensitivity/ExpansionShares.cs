using MathNet.Numerics.LinearAlgebra;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>
/// Variance shares from scenarios in no particular pattern, by a sparse polynomial chaos expansion (Blatman and Sudret 2011).
/// The result is fitted as a sum of products of functions that are orthonormal over each input's own values. A term's
/// squared coefficient is then the variance that its inputs explain together. What the fit misses could belong to any input,
/// so it is added to the top of every interval.
/// </summary>
internal static class ExpansionShares
{
    private const string Method = "given-data estimate by a sparse polynomial chaos expansion";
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
            var note = $"For these inputs a {Method} needs at least {needed} scenarios. A sweep or a sample around them would answer.";
            return new VarianceShares(Method, Exact: false, [], [], [note]);
        }

        var rows = Spread.Over(present.Length).Take(MostRows).Select(index => present[index]).ToArray();
        var bases = Binning.All(design, MostCells).Select(axis => Basis(axis, present, rows)).ToArray();
        var fit = new SparseFit(bases, Vector<double>.Build.DenseOfEnumerable(rows.Select(scenario => values[scenario])));

        var random = new Random(1);
        var resamples = Enumerable.Range(0, VarianceShares.Resamples)
            .Select(_ => Shares(fit, fit.Coefficients(random), bases.Length)).ToList();
        List<string> notes =
        [
            $"The fit has {Phrase.Count(fit.Terms.Count, "term")}, rests on {Phrase.Count(rows.Length, "scenario")} and leaves "
                + $"{Phrase.Percent(fit.Unexplained)} of the variance unexplained, which the intervals allow for.",
        ];
        if (design.Kind == DesignKind.List || present.Length < values.Length)
        {
            notes.Add("The shares treat the inputs as independent. Two that move together in these scenarios cannot be told apart.");
        }

        // Each input's distribution is known no more finely than to one scenario, or one cell.
        var resolution = Math.Max((double)bases.Length / present.Length, 1.0 / MostCells);
        var estimate = Shares(fit, fit.Coefficients(null), bases.Length);
        var shares = VarianceShares.FromResamples(Method, design, estimate, resamples, notes, resolution, resolution + fit.Unexplained);
        return shares with { IsRough = present.Length < 5 * needed || fit.Unexplained > 0.5 };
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

        var passed = 0.0;
        var rank = Vector<double>.Build.DenseOfEnumerable([.. weight.Select(share => (2 * (passed += share)) - share - 1)]);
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
