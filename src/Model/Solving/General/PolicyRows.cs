using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Moves numbers along a row by the action at each stock level. A policy keeps one action over long stretches of stock, so a block
/// of levels that all take the same moves as vectors, and only the others one by one.
/// </summary>
internal static class PolicyRows
{
    private const int Block = StockRow.Lanes;
    private const int Half = Block / 2;

    /// <summary>Gives each level the value of its own action among the choices.</summary>
    /// <param name="actions">One for each stock level.</param>
    /// <param name="choices">Those that no level takes may be empty.</param>
    /// <param name="idleFactor">Scales <see cref="Choices.Idle"/>.</param>
    /// <param name="values">Receives the values.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(ReadOnlySpan<int> actions, in Choices choices, double idleFactor, Span<double> values)
    {
        var period = choices.Period;
        for (var start = 0; start < actions.Length; start += Block)
        {
            if (!IsUniform(actions, start))
            {
                for (var level = start; level < Math.Min(start + Block, actions.Length); level++)
                {
                    var made = actions[level];
                    values[level] = made > 0 ? period[level] + choices.Making[level + (made * choices.Stride)]
                        : made == 0 ? double.MultiplyAddEstimate(idleFactor, choices.Idle[level], period[level])
                        : choices.Stop[level];
                }
            }
            else if (actions[start] == ActionTable.Pm)
            {
                Scale(1, choices.Stop, start, values, start);
            }
            else if (actions[start] == 0)
            {
                MultiplyAdd(idleFactor, choices.Idle, start, period, values, start);
            }
            else
            {
                MultiplyAdd(1, choices.Making, start + (actions[start] * choices.Stride), period, values, start);
            }
        }
    }

    /// <summary>Adds each level's mass to the level that its production raises it to, times a share for idling or for making.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(
        ReadOnlySpan<int> actions, ReadOnlySpan<double> mass, double idleShare, double makingShare, Span<double> after)
    {
        for (var start = 0; start < actions.Length; start += Block)
        {
            if (!IsUniform(actions, start))
            {
                for (var level = start; level < Math.Min(start + Block, actions.Length); level++)
                {
                    var made = actions[level];
                    if (made != ActionTable.Pm)
                    {
                        after[level + made] += (made == 0 ? idleShare : makingShare) * mass[level];
                    }
                }
            }
            else if (actions[start] != ActionTable.Pm)
            {
                MultiplyAdd(actions[start] == 0 ? idleShare : makingShare, mass, start, after, after, start + actions[start]);
            }
        }
    }

    /// <summary>Copies the mass of the levels that take this action, with 0 for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Select(ReadOnlySpan<int> actions, int action, ReadOnlySpan<double> mass, Span<double> selected)
    {
        for (var start = 0; start < actions.Length; start += Block)
        {
            if (IsUniform(actions, start))
            {
                Scale(actions[start] == action ? 1 : 0, mass, start, selected, start);
                continue;
            }

            for (var level = start; level < Math.Min(start + Block, actions.Length); level++)
            {
                selected[level] = actions[level] == action ? mass[level] : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUniform(ReadOnlySpan<int> actions, int start) =>
        start + Block <= actions.Length && Vector256.Create(actions.Slice(start, Block)) == Vector256.Create(actions[start]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(double factor, ReadOnlySpan<double> source, int from, Span<double> target, int to)
    {
        ref var read = ref MemoryMarshal.GetReference(source.Slice(from, Block));
        ref var written = ref MemoryMarshal.GetReference(target.Slice(to, Block));
        (factor * Vector256.LoadUnsafe(ref read)).StoreUnsafe(ref written);
        (factor * Vector256.LoadUnsafe(ref read, Half)).StoreUnsafe(ref written, Half);
    }

    /// <summary>A block of the target becomes factor * source + the same block of the addend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyAdd(
        double factor, ReadOnlySpan<double> source, int from, ReadOnlySpan<double> addend, Span<double> target, int to)
    {
        ref var read = ref MemoryMarshal.GetReference(source.Slice(from, Block));
        ref var added = ref MemoryMarshal.GetReference(addend.Slice(to, Block));
        ref var written = ref MemoryMarshal.GetReference(target.Slice(to, Block));
        var scale = Vector256.Create(factor);
        Vector256.MultiplyAddEstimate(scale, Vector256.LoadUnsafe(ref read), Vector256.LoadUnsafe(ref added)).StoreUnsafe(ref written);
        Vector256.MultiplyAddEstimate(scale, Vector256.LoadUnsafe(ref read, Half), Vector256.LoadUnsafe(ref added, Half))
            .StoreUnsafe(ref written, Half);
    }
}
