using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Sweeps that choose the best action in every state. Changes in value are relative to a scale plus the value's own size.
/// </summary>
internal sealed class Improvement : IDisposable
{
    // How often a stage that loops is evaluated and improved in one sweep, if it does not settle sooner.
    private const int AttemptsWhereExact = 8;
    private const int AttemptsWherePassed = 2;

    private readonly StateSpace space;
    private readonly GridPolicy policy;
    private readonly ValueSweep sweep;
    private readonly RowChoice choice;
    private readonly bool[] isReadLate;
    private readonly RowTable before;
    private readonly StockRow best;
    private readonly int[] chosen;
    private readonly int[] bottomActions;
    private double scale;

    public Improvement(GridPolicy policy, ValueSweep sweep)
    {
        this.policy = policy;
        this.sweep = sweep;
        space = policy.Space;
        choice = new RowChoice(space, sweep.Options);
        isReadLate = SweepPlan.ReadLate(space);
        before = new RowTable(space.Slots, space.Count);
        best = new StockRow(space.Count);
        chosen = new int[StockRow.Padded(space.Count)];
        bottomActions = new int[space.Slots];
    }

    /// <summary>
    /// Whether a stage may start to idle for ever at the lowest stock. Once one does, the gain is what that costs, and giving up ties
    /// with every other action; so it is allowed only when nothing better has been found.
    /// </summary>
    public bool MayGiveUp { get; set; }

    /// <summary>Whether the last sweep would have given up somewhere.</summary>
    public bool WantsToGiveUp { get; private set; }

    /// <summary>Returns the greatest change in a row that lags, or that a loop leaves open. All others satisfy their equations.</summary>
    /// <param name="gain">The gain.</param>
    /// <param name="valueScale">The size of a value that is not near 0.</param>
    /// <param name="enough">A loop whose values change by less than this is left as it is.</param>
    public double Sweep(double gain, double valueScale, double enough)
    {
        sweep.Options.Begin(new Charges(1, gain));
        scale = valueScale;
        WantsToGiveUp = false;
        var change = 0.0;
        foreach (var stage in space.Order)
        {
            var isUp = space.IsUp(stage);
            var lagging = isUp && isReadLate[stage] ? space.Slots : policy[stage].Passes > 0 ? 1 : 0;
            sweep.Values.Rows(space.Row(stage, 0), lagging).CopyTo(before.From(0));
            sweep.Prepare(stage, stops: true, wears: isUp);
            if (isUp ? space.Rests || space.Wear.Step(stage, 1).Stays > 0 : space.Dynamics.MayWait)
            {
                change = Math.Max(change, ImproveLoop(stage, enough));
            }
            else
            {
                ChooseAnew(stage, measures: false);
            }

            for (var slot = 0; slot < lagging; slot++)
            {
                change = Math.Max(change, Change(before[slot], stage, slot));
            }
        }

        return change;
    }

    /// <summary>Breaks the ties as promised, and returns the greatest |T H - H| over all states. The values stay as they are.</summary>
    public double Conclude(double gain, Tie tie)
    {
        sweep.Options.Begin(new Charges(1, gain));
        var residual = 0.0;
        foreach (var stage in space.Order)
        {
            sweep.Prepare(stage, stops: true, wears: space.IsUp(stage));
            for (var slot = 0; slot < space.Slots; slot++)
            {
                choice.Choose(stage, slot, tie, best.From(0), policy.Actions.AtAge(stage, slot));
                residual = Math.Max(residual, Sums.LargestChange(best.Span, sweep.Values[space.Row(stage, slot)], 1, 0));
            }

            policy.Review(stage);
        }

        return residual;
    }

    /// <summary>For each stock level, what starting the stage's stop costs over the best other action.</summary>
    public double[] StopPenalties(int stage, int slot, double gain)
    {
        sweep.Options.Begin(new Charges(1, gain));
        sweep.Prepare(stage, stops: true, wears: space.IsUp(stage));
        choice.Choose(stage, slot, default, best.From(0), chosen, mayStop: false);
        space.Kernel.Blend(0, 1, sweep.Options.Stopping(stage, slot), -1, best.From(0), best.From(0), space.Count);
        return [.. best.Span];
    }

    public void Dispose() => before.Dispose();

    /// <summary>Policy iteration within one stage. Returns the change that its last choice made.</summary>
    private double ImproveLoop(int stage, double enough)
    {
        for (var attempt = 1; ; attempt++)
        {
            sweep.Follow(stage);
            var was = policy[stage];
            for (var slot = 0; slot < space.Slots; slot++)
            {
                bottomActions[slot] = policy.Row(stage, slot)[0];
            }

            var change = ChooseAnew(stage, measures: true);
            if (!MayGiveUp && !was.IdlesForEver && policy[stage].IdlesForEver)
            {
                return KeepGoing(stage);
            }

            if (change <= enough || attempt >= (policy[stage].Passes > 0 ? AttemptsWherePassed : AttemptsWhereExact))
            {
                return change;
            }
        }
    }

    private double KeepGoing(int stage)
    {
        WantsToGiveUp = true;
        for (var slot = 0; slot < space.Slots; slot++)
        {
            policy.Row(stage, slot)[0] = bottomActions[slot];
        }

        policy.Review(stage);
        sweep.Follow(stage);
        return 0;
    }

    /// <summary>If it <paramref name="measures"/>, returns the greatest change in a row whose actions changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ChooseAnew(int stage, bool measures)
    {
        var tie = new Tie(Accuracy.Rounding * scale, Accuracy.Rounding);
        var change = 0.0;
        var isNew = false;
        for (var slot = space.Slots - 1; slot >= 0; slot--)
        {
            var actions = policy.Row(stage, slot);
            choice.Choose(stage, slot, tie, best.From(0), chosen);
            if (!actions.SequenceEqual(chosen.AsSpan(0, space.Count)))
            {
                isNew = true;
                change = measures ? Math.Max(change, Change(best.Span, stage, slot)) : 0;
                chosen.AsSpan(0, space.Count).CopyTo(actions);
            }

            // A row that keeps its actions has just been given their values, unless an earlier one changed.
            if (isNew || !measures)
            {
                best.Span.CopyTo(sweep.Values[space.Row(stage, slot)]);
                sweep.Options.LookAhead(stage, space.Before(slot));
            }
        }

        if (isNew)
        {
            policy.Review(stage);
        }

        return change;
    }

    private double Change(ReadOnlySpan<double> other, int stage, int slot) =>
        Sums.LargestChange(sweep.Values[space.Row(stage, slot)][..space.Count], other, scale, 1);
}
