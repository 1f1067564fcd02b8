using System.Runtime.Intrinsics;

namespace PmProd.Model.Solving.Vectors;

/// <summary>Four offsets into a row. The least of the four values found there is the minimum over a window.</summary>
internal readonly record struct Taps(int Second, int Third, int Last)
{
    /// <summary>
    /// Taps that cover offsets 0 to <paramref name="last"/>, in a row whose entries each stand for <paramref name="width"/> levels.
    /// </summary>
    public static Taps Covering(int last, int width)
    {
        var final = last + 1 - width;
        return new Taps(Math.Min(width, final), Math.Min(2 * width, final), final);
    }
}

/// <summary>The rows that a step from one age to the one before it reads and writes.</summary>
/// <param name="Period">The cost of a period at each stock level.</param>
/// <param name="Stop">The cost of starting PM.</param>
/// <param name="Failed">The cost of having just failed.</param>
/// <param name="Values">Receives the cost of being up at this age.</param>
internal sealed record AgeRows(StockRow Period, StockRow Stop, StockRow Failed, StockRow Values);

/// <summary>The weights of the two ways in which a period of work can end.</summary>
internal readonly record struct AgeOutcomes(double Fails, double Survives);

/// <summary>
/// The levels that a step covers, in three stretches: the machine runs flat out, then chooses, and then idles. Each stretch that is not
/// empty starts at a multiple of <see cref="StockRow.Lanes"/>.
/// </summary>
internal readonly record struct AgeStep(int From, int ChoosesFrom, int IdlesFrom, int Until, int MostLots, AgeOutcomes Arrival);

/// <summary>What each action costs along a row of stock levels. They rank as they stand here: less production first, and PM last.</summary>
internal readonly ref struct Choices
{
    /// <summary>The cost of the period itself, which all but a stop add to their own.</summary>
    public required ReadOnlySpan<double> Period { get; init; }

    /// <summary>What lies ahead after making nothing.</summary>
    public required ReadOnlySpan<double> Idle { get; init; }

    /// <summary>At level + u * <see cref="Stride"/>, what lies ahead after making u lots.</summary>
    public required ReadOnlySpan<double> Making { get; init; }

    public required int Stride { get; init; }

    public required int MostLots { get; init; }

    public required ReadOnlySpan<double> Stop { get; init; }
}

/// <summary>Two values are tied if they differ by no more than Absolute + Relative times the size of the lesser.</summary>
internal readonly record struct Tie(double Absolute, double Relative)
{
    public double Limit(double value) => value + Absolute + (Relative * Math.Abs(value));
}

/// <summary>
/// The solver's inner loops, all along the stock axis. Each works on whole vectors, so it may read and write up to
/// <see cref="StockRow.Padded"/> entries. No loop sums across lanes: every width gives the same bits on one processor.
/// </summary>
internal abstract class Kernel
{
    public const int PathLevels = 4 * StockRow.Lanes;

    /// <summary>The widest that this processor runs at full speed.</summary>
    public static Kernel Widest { get; } = OfWidth(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);

    /// <summary>A width that the processor lacks still runs, in software.</summary>
    public static Kernel OfWidth(int bits) => bits switch
    {
        512 => new Kernel<Vector512<double>, Lanes512>(),
        256 => new Kernel<Vector256<double>, Lanes256>(),
        128 => new Kernel<Vector128<double>, Lanes128>(),
        _ => throw new ArgumentOutOfRangeException(nameof(bits)),
    };

    /// <summary>
    /// On the levels of the step, Values = min(Stop, Period + the best that lies ahead), and younger = Fails * Failed + Survives * Values.
    /// </summary>
    /// <param name="rows">The rows.</param>
    /// <param name="step">The levels.</param>
    /// <param name="options">At level + u, what lies ahead after making u lots.</param>
    /// <param name="windows">Where the machine chooses, the best is the least of these at the taps.</param>
    /// <param name="taps">The taps.</param>
    /// <param name="younger">Receives what lies ahead of the age before.</param>
    public abstract void StepAge(
        AgeRows rows, in AgeStep step, ReadOnlySpan<double> options, ReadOnlySpan<double> windows, Taps taps, Span<double> younger);

    /// <summary>
    /// Many <see cref="StepAge"/>s in one, for <see cref="PathLevels"/> levels from which the machine climbs at full production all
    /// the while. Each level's path stays in a register.
    /// </summary>
    /// <param name="rows">Its values are left as they are.</param>
    /// <param name="arrivals">One for each step, the youngest first.</param>
    /// <param name="from">The lowest of the levels, at the youngest age.</param>
    /// <param name="climb">The levels gained in a period.</param>
    /// <param name="ahead">For each path, goes from what lies ahead of the oldest age to the youngest one's younger row.</param>
    public abstract void FollowPaths(AgeRows rows, ReadOnlySpan<AgeOutcomes> arrivals, int from, int climb, Span<double> ahead);

    /// <summary>The least of <paramref name="source"/> at the taps. The target may be the source.</summary>
    public abstract void WindowMinimum(ReadOnlySpan<double> source, Taps taps, Span<double> target, int count);

    /// <summary>
    /// At each of the levels, the smallest u among <paramref name="lots"/>, both ends included, with
    /// Period + ahead[u] &lt;= Values * <paramref name="slack"/>,
    /// or <see cref="ActionTable.Pm"/> if there is none.
    /// </summary>
    public abstract void ChooseActions(AgeRows rows, Range levels, ReadOnlySpan<double> ahead, Range lots, double slack, Span<int> actions);

    /// <summary>target[i] = the sum over k of weights[k] * source[i + k * stride].</summary>
    public abstract void Correlate(ReadOnlySpan<double> weights, ReadOnlySpan<double> source, int stride, Span<double> target, int count);

    /// <summary>The same, in stretches short enough to be cancelled between. The target may be the source.</summary>
    public void Correlate(
        ReadOnlySpan<double> weights, ReadOnlySpan<double> source, int stride, Span<double> target, int count,
        CancellationToken cancellation)
    {
        const int Products = 20_000_000;
        var stretch = (long)weights.Length * count <= Products ? count : StockRow.Padded((Products / weights.Length) + 1);
        var done = 0;
        for (; count - done > stretch; done += stretch)
        {
            Correlate(weights, source[done..], stride, target[done..], stretch);
            cancellation.ThrowIfCancellationRequested();
        }

        Correlate(weights, source[done..], stride, target[done..], count - done);
    }

    /// <summary>target += factor * source.</summary>
    public abstract void AddScaled(double factor, ReadOnlySpan<double> source, Span<double> target, int count);

    /// <summary>For each k, the k-th <see cref="StockRow.Lanes"/> entries of the target gain weights[k] times as many factors.</summary>
    public abstract void AddOuter(ReadOnlySpan<double> weights, ReadOnlySpan<double> factors, Span<double> target);

    /// <summary>target = constant + a * x + b * y. The target may be either source.</summary>
    public abstract void Blend(
        double constant, double a, ReadOnlySpan<double> x, double b, ReadOnlySpan<double> y, Span<double> target, int count);

    /// <summary>Gives each level the value of its best choice, and the first action whose value is within the tie of that.</summary>
    public abstract void Choose(in Choices choices, Tie tie, Span<double> values, Span<int> actions, int count);

    /// <summary>peaks = max(peaks, numerators / denominators), taking a denominator of 0 as a tiny number.</summary>
    public abstract void RaisePeaks(StockRow numerators, StockRow denominators, StockRow peaks);
}
