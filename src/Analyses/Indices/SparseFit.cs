using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace PmProd.Analyses.Indices;

/// <summary>
/// A least-squares fit with few terms, by orthogonal matching pursuit. A term is a product of one basis function of each input.
/// The search starts from single inputs and low pairs, adds the neighbours of each term that it takes, and keeps as many terms
/// as the risk inflation criterion allows, which charges for the number of terms that there were to choose from.
/// </summary>
internal sealed class SparseFit
{
    private const int MostTerms = 120;
    private const int MostCandidates = 1500;
    private const int Patience = 12;

    private readonly Vector<double>[][] bases;
    private readonly HashSet<string> seen = [];
    private readonly List<(int[] Term, Vector<double> Column, double Norm)> candidates = [];
    private readonly List<Step> steps = [];
    private readonly double noise;

    /// <param name="bases">For each input, its basis functions at the rows; the first is the constant 1.</param>
    /// <param name="values">The result at the rows.</param>
    public SparseFit(Vector<double>[][] bases, Vector<double> values)
    {
        this.bases = bases;
        OfferFirstTerms();
        var centred = values - values.Average();
        var kept = Pursue(centred);
        steps.RemoveRange(kept, steps.Count - kept);

        // The leave-one-out error, from each row's residual and leverage.
        var residual = steps.Aggregate(centred, (rest, step) => rest - (step.Projection * step.Direction));
        var leverage = steps.Aggregate(
            Vector<double>.Build.Dense(values.Count, 1.0 / values.Count), (sum, step) => sum + step.Direction.PointwisePower(2));
        var error = residual.PointwiseDivide((1 - leverage).PointwiseMaximum(1e-6)).PointwisePower(2).Sum();
        Unexplained = steps.Count == 0 ? 1 : Math.Min(1, error / (centred * centred));
        noise = Math.Sqrt(error / values.Count);
        Terms = [.. steps.Select(step => step.Term)];
    }

    /// <summary>For each term, which basis function of each input it has.</summary>
    public IReadOnlyList<int[]> Terms { get; }

    /// <summary>The share of the variance that the fit does not predict in rows left out of it.</summary>
    public double Unexplained { get; }

    /// <summary>The terms' coefficients or, given a source of chance, a draw from their sampling distribution.</summary>
    public double[] Coefficients(Random? random)
    {
        var coefficients = steps.Select(step => step.Projection + (random is null ? 0 : noise * Normal.Sample(random, 0, 1))).ToArray();
        for (var i = steps.Count - 1; i >= 0; i--)
        {
            coefficients[i] /= steps[i].Length;
            for (var earlier = 0; earlier < i; earlier++)
            {
                coefficients[earlier] -= steps[i].Overlaps[earlier] * coefficients[i];
            }
        }

        return coefficients;
    }

    private void OfferFirstTerms()
    {
        var none = new int[bases.Length];
        foreach (var (input, basis) in bases.Index())
        {
            for (var degree = 1; degree < basis.Length; degree++)
            {
                Offer(Raised(none, input, degree));
            }
        }

        foreach (var (a, b) in new[] { (1, 1), (1, 2), (2, 1), (2, 2) })
        {
            foreach (var (first, second) in VarianceShares.Pairs(bases.Length))
            {
                Offer(Raised(Raised(none, first, a), second, b));
            }
        }
    }

    /// <summary>Takes terms one by one, and returns how many of them are worth keeping.</summary>
    private int Pursue(Vector<double> residual)
    {
        var rows = residual.Count;
        var variation = residual * residual;
        var kept = 0;
        var bestScore = 0.0;
        while (candidates.Count > 0 && steps.Count < Math.Min(kept + Patience, Math.Min(MostTerms, rows / 2))
            && residual * residual > 1e-9 * variation)
        {
            var best = Enumerable.Range(0, candidates.Count).MaxBy(i => Math.Abs(candidates[i].Column * residual) / candidates[i].Norm);
            var (term, column, norm) = candidates[best];
            candidates.RemoveAt(best);
            var overlaps = new double[steps.Count];
            foreach (var (i, step) in steps.Index())
            {
                overlaps[i] = step.Direction * column;
                column -= overlaps[i] * step.Direction;
            }

            // A term that nearly repeats those already taken would only blow up their coefficients.
            var length = column.L2Norm();
            if (length > 0.1 * norm)
            {
                steps.Add(new Step(term, column / length, length, overlaps, column * residual / length));
                residual -= steps[^1].Projection * steps[^1].Direction;
                var score = (rows * Math.Log(residual * residual / variation)) + (2 * steps.Count * Math.Log(seen.Count));
                if (score < bestScore)
                {
                    kept = steps.Count;
                    bestScore = score;
                }
                OfferNeighbours(term);
            }
        }

        return kept;
    }

    private void OfferNeighbours(int[] term)
    {
        for (var input = 0; input < bases.Length; input++)
        {
            // Two steps as well as one, because a symmetric effect has every other degree only.
            Offer(Raised(term, input, 1));
            Offer(Raised(term, input, 2));
        }
    }

    private void Offer(int[] term)
    {
        if (candidates.Count >= MostCandidates || term.Where((degree, input) => degree >= bases[input].Length).Any()
            || !seen.Add(string.Join(',', term)))
        {
            return;
        }

        var column = term.Index().Where(part => part.Item > 0).Select(part => bases[part.Index][part.Item])
            .Aggregate((a, b) => a.PointwiseMultiply(b));
        column -= column.Average();
        if (column.L2Norm() is > 1e-6 and var norm)
        {
            candidates.Add((term, column, norm));
        }
    }

    private static int[] Raised(int[] term, int input, int by) => [.. term.Select((degree, i) => i == input ? degree + by : degree)];

    /// <summary>A column of the QR factorisation of the chosen terms, and the result's projection on its direction.</summary>
    private sealed record Step(int[] Term, Vector<double> Direction, double Length, double[] Overlaps, double Projection);
}
