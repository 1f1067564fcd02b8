using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>A Gauss-Seidel sweep over the values under a policy, from the most worn stage down.</summary>
internal sealed class ValueSweep(GridPolicy policy, CancellationToken cancellation) : IDisposable
{
    private readonly StateSpace space = policy.Space;
    private readonly StockRow previous = new(policy.Space.Count);

    public ActionValues Options { get; } = new(policy.Space);

    public StageLoops Loops { get; } = policy.Loops(policy.Space.Discounted);

    public RowTable Values => Options.Values;

    /// <summary>Applies the policy's own equations once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(SweepPlan plan, Charges charges)
    {
        Options.Begin(charges);
        foreach (var stage in plan.Stages)
        {
            Prepare(stage, policy[stage].Stops, policy[stage].Wears);
            Follow(stage, Loops.For(stage));
        }
    }

    public void Dispose() => Options.Dispose();

    /// <summary>Must come before a stage's values change.</summary>
    public void Prepare(int stage, bool stops, bool wears)
    {
        cancellation.ThrowIfCancellationRequested();
        if (stops)
        {
            Options.PrepareStop(stage);
        }

        if (wears)
        {
            Options.PrepareWear(stage);
        }
    }

    /// <summary>Solves a prepared stage's own equations, exactly or by passes.</summary>
    /// <param name="stage">The stage.</param>
    /// <param name="shortcut">For the stage as it now acts; null to go by passes alone.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int stage, LoopShortcut? shortcut = null)
    {
        var use = policy[stage];
        if (use.Passes > 0)
        {
            PassThrough(stage, use, shortcut);
            return;
        }

        if (use.Idles && space.EmptiesWithinCalendar && GoRound(stage, use))
        {
            return;
        }

        for (var slot = 0; slot < space.Slots; slot++)
        {
            Gather(stage, slot, use, space.Discounted.Shortfalls(slot), Options.LossCharge);
        }

        if (use.Idles)
        {
            IdleLoop.SolveValues(policy, stage, space.Discounted, Values, space.Row(stage, 0));
        }

        for (var slot = 0; slot < space.Slots; slot++)
        {
            Options.LookAhead(stage, slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassThrough(int stage, StageUse use, LoopShortcut? shortcut)
    {
        var first = Values[space.Row(stage, 0)];
        first[..space.Count].CopyTo(previous.Span);
        Options.LookAhead(stage, space.Slots - 1);
        Pass(stage, use);
        if (shortcut is not null)
        {
            shortcut.SkipValues(previous, first);
            Options.LookAhead(stage, space.Slots - 1);
        }

        for (var left = shortcut is null ? use.Passes - 1 : 1; left > 0; left--)
        {
            Pass(stage, use);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(int stage, StageUse use)
    {
        cancellation.ThrowIfCancellationRequested();
        for (var slot = space.Slots - 1; slot >= 0; slot--)
        {
            Gather(stage, slot, use, Options.Resting(stage, slot), 1);
            Options.LookAhead(stage, space.Before(slot));
        }
    }

    /// <summary>Goes back round the calendar until a row comes out as it did the time before. False if that takes too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool GoRound(int stage, StageUse use)
    {
        Values[space.Row(stage, 0)].Clear();
        var slot = 0;
        for (var step = 0; step < IdleLoop.MostRounds * space.Slots; step++)
        {
            slot = space.Before(slot);
            var row = Values[space.Row(stage, slot)][..space.Count];
            var isRepeat = step >= space.Slots;
            if (isRepeat)
            {
                row.CopyTo(previous.Span);
            }

            Options.LookAhead(stage, slot);
            Gather(stage, slot, use, Options.Resting(stage, slot), 1);
            if (isRepeat && MemoryMarshal.AsBytes(row).SequenceEqual(MemoryMarshal.AsBytes(previous.Span)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives a row the values of its own actions. Idling in place leads to <paramref name="resting"/> times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int stage, int slot, StageUse use, ReadOnlySpan<double> resting, double factor)
    {
        var making = use.Wears ? Options.Making(stage, slot) : [];
        var inPlace = space.IdlesInPlace(stage);
        var choices = new Choices
        {
            Period = Options.Period,
            Idle = inPlace ? resting : making,
            Making = making,
            Stride = Options.Stride,
            MostLots = space.MostLots,
            Stop = use.Stops ? Options.Stopping(stage, slot) : [],
        };
        PolicyRows.Gather(policy.Row(stage, slot), choices, inPlace ? factor : 1, Values[space.Row(stage, slot)]);
    }
}
