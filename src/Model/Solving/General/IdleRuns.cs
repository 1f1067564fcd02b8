using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// The <see cref="IdleLoop"/> where there is no calendar, by vectors. Over a run of levels that all idle, the inverse of I - M is
/// itself a convolution: with the weight of ever having fallen by just k levels, which is demand's renewal sequence.
/// </summary>
internal sealed class IdleRuns
{
    // The work for a level grows with this, and the overhead for one shrinks.
    private const int Chunk = 2 * StockRow.Lanes;

    private readonly Kernel kernel;
    private readonly Depletion demand;
    private readonly double[] renewalsReversed = new double[Chunk];
    private readonly StockRow known;
    private readonly StockRow entering = new(Chunk, before: Chunk);
    private readonly StockRow solved = new(Chunk);
    private readonly int[] mirrored;

    public IdleRuns(Kernel kernel, Depletion demand, int levels)
    {
        this.kernel = kernel;
        this.demand = demand;
        known = new StockRow(levels, before: demand.Most, after: Chunk);
        mirrored = new int[levels];

        var renewals = renewalsReversed;
        for (var fall = 0; fall < Chunk; fall++)
        {
            var weight = fall == 0 ? 1.0 : 0;
            for (var last = 1; last <= fall; last++)
            {
                weight += demand.WeightOf(last) * renewals[fall - last];
            }

            renewals[fall] = weight / (1 - demand.Stays);
        }

        Array.Reverse(renewals);
    }

    public void SolveValues(ReadOnlySpan<int> actions, Span<double> values) => Solve(actions, values, below: values[0]);

    /// <summary>Mass flows the other way, so it is the same loop in a mirror, with nothing beyond the end.</summary>
    public void SolveMass(ReadOnlySpan<int> actions, Span<double> mass)
    {
        var count = mass[..actions.Length].LastIndexOfAnyExcept(0.0) + 1;
        var mirror = mirrored.AsSpan(0, count);
        actions[..count].CopyTo(mirror);
        mirror.Reverse();
        mass[..count].Reverse();
        Solve(mirror, mass, below: 0);
        mass[..count].Reverse();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(ReadOnlySpan<int> actions, Span<double> row, double below)
    {
        known.From(-demand.Most)[..demand.Most].Fill(below);
        var done = 0;
        while (actions[done..].Contains(0))
        {
            var start = done + actions[done..].IndexOf(0);
            var ahead = actions[start..Math.Min(start + Chunk, actions.Length)];
            var count = ahead.ContainsAnyExcept(0) ? ahead.IndexOfAnyExcept(0) : ahead.Length;
            row[done..start].CopyTo(known.From(done));
            known.From(start)[..Chunk].Clear();

            demand.ExpectWithin(known.From(start - demand.Most), entering.From(0), Chunk);
            for (var i = 0; i < count; i++)
            {
                entering[i] += row[start + i];
            }

            kernel.Correlate(renewalsReversed, entering.From(1 - Chunk), 1, solved.From(0), Chunk);
            solved.Span[..count].CopyTo(row[start..]);
            solved.Span.CopyTo(known.From(start));
            done = start + count;
        }
    }
}
