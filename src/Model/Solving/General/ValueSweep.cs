using System.Runtime.CompilerServices;

namespace PmProd.Model;

/// <summary>Gauss-Seidel sweeps over the values, from the most worn stage down, under a policy or to improve it.</summary>
internal sealed class ValueSweep : IDisposable
{
    // How often a stage that loops is evaluated and improved in one sweep, if it does not settle sooner.
    private const int AttemptsWhereExact = 8;
    private const int AttemptsWherePassed = 2;

    private readonly StateSpace space;
    private readonly GridPolicy policy;
    private readonly CancellationToken cancellation;
    private readonly RowChoice choice;
    private readonly bool[] isReadLate;
    private readonly RowTable before;
    private readonly StockRow scratch;
    private readonly int[] chosen;

    public ValueSweep(GridPolicy policy, CancellationToken cancellation)
    {
        this.policy = policy;
        this.cancellation = cancellation;
        space = policy.Space;
        Options = new ActionValues(space);
        choice = new RowChoice(space, Options);
        isReadLate = SweepPlan.ReadLate(space);
        before = new RowTable(space.Slots, space.Count);
        scratch = new StockRow(space.Count);
        chosen = new int[StockRow.Padded(space.Count)];
    }

    public ActionValues Options { get; }

    public RowTable Values => Options.Values;

    /// <summary>Applies the policy's own equations once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(SweepPlan plan, Charges charges)
    {
        Options.Begin(charges);
        foreach (var stage in plan.Stages)
        {
            Prepare(stage, policy[stage].Stops, policy[stage].Wears);
            Follow(stage);
        }
    }

    /// <summary>
    /// Gives every state its best action. Returns the greatest change in a row that lags, relative to <paramref name="scale"/> plus
    /// its own size: all other rows then satisfy their equations exactly.
    /// </summary>
    public double Improve(double gain, double scale)
    {
        Options.Begin(new Charges(1, gain));
        var tie = new Tie(Accuracy.Rounding * scale, Accuracy.Rounding);
        var change = 0.0;
        foreach (var stage in space.Order)
        {
            var rows = Values.Rows(space.Row(stage, 0), space.Slots);
            rows.CopyTo(before.From(0));
            var passed = policy[stage].Passes > 0;
            var isSettled = Improve(stage, tie);
            var lags = !isSettled || passed || policy[stage].Passes > 0 || (space.IsUp(stage) && isReadLate[stage]);
            for (var slot = 0; lags && slot < space.Slots; slot++)
            {
                change = Math.Max(change, Sums.LargestChange(before[slot][..space.Count], Values[space.Row(stage, slot)], scale, 1));
            }
        }

        return change;
    }

    /// <summary>Breaks the ties as promised, and returns the greatest |T H - H| over all states. The values stay as they are.</summary>
    public double Conclude(double gain, Tie tie)
    {
        Options.Begin(new Charges(1, gain));
        var residual = 0.0;
        foreach (var stage in space.Order)
        {
            Prepare(stage, stops: true, wears: space.IsUp(stage));
            for (var slot = 0; slot < space.Slots; slot++)
            {
                choice.Choose(stage, slot, tie, scratch.From(0), policy.Actions.AtAge(stage, slot));
                residual = Math.Max(residual, Sums.LargestChange(scratch.Span, Values[space.Row(stage, slot)], 1, 0));
            }

            policy.Review(stage);
        }

        return residual;
    }

    /// <summary>For each stock level, what starting the stage's stop costs over the best other action.</summary>
    public double[] StopPenalties(int stage, int slot, double gain)
    {
        Options.Begin(new Charges(1, gain));
        Prepare(stage, stops: true, wears: space.IsUp(stage));
        choice.Choose(stage, slot, default, scratch.From(0), chosen, mayStop: false);
        space.Kernel.Blend(0, 1, Options.Stopping(stage, slot), -1, scratch.From(0), scratch.From(0), space.Count);
        return [.. scratch.Span];
    }

    public void Dispose()
    {
        Options.Dispose();
        before.Dispose();
    }

    private void Prepare(int stage, bool stops, bool wears)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(int stage)
    {
        var use = policy[stage];
        if (use.Passes > 0)
        {
            Options.LookAhead(stage, space.Slots - 1);
            for (var pass = 0; pass < use.Passes; pass++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var slot = space.Slots - 1; slot >= 0; slot--)
                {
                    Gather(stage, slot, use, Options.Resting(stage, slot), 1);
                    Options.LookAhead(stage, space.Before(slot));
                }
            }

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

    /// <summary>Gives a row the values of its own actions. Idling in place leads to <paramref name="resting"/> times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int stage, int slot, StageUse use, ReadOnlySpan<double> resting, double factor)
    {
        var actions = policy.Actions.AtAge(stage, slot)[..space.Count];
        var values = Values[space.Row(stage, slot)][..actions.Length];
        var period = Options.Period[..actions.Length];
        var stopping = use.Stops ? Options.Stopping(stage, slot) : [];
        var making = use.Wears ? Options.Making(stage, slot) : [];
        var stride = Options.Stride;
        var fewestWearing = space.IdlesInPlace(stage) ? 1 : 0;
        for (var level = 0; level < actions.Length; level++)
        {
            var lots = actions[level];
            values[level] = lots >= fewestWearing ? period[level] + making[level + (lots * stride)]
                : lots == 0 ? period[level] + (factor * resting[level])
                : stopping[level];
        }
    }

    /// <summary>Returns whether the stage's rows now satisfy their equations, given all others.</summary>
    private bool Improve(int stage, Tie tie)
    {
        var isUp = space.IsUp(stage);
        Prepare(stage, stops: true, wears: isUp);
        var loops = isUp ? space.Rests || space.Wear.Step(stage, 1).Stays > 0 : space.Dynamics.MayWait;
        if (!loops)
        {
            ChooseAnew(stage, tie);
            return true;
        }

        for (var attempt = 1; ; attempt++)
        {
            Follow(stage);
            if (!ChooseAnew(stage, tie))
            {
                return true;
            }

            if (attempt >= (policy[stage].Passes > 0 ? AttemptsWherePassed : AttemptsWhereExact))
            {
                return false;
            }
        }
    }

    /// <summary>Returns whether any action changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChooseAnew(int stage, Tie tie)
    {
        var changed = false;
        for (var slot = space.Slots - 1; slot >= 0; slot--)
        {
            var actions = policy.Actions.AtAge(stage, slot);
            choice.Choose(stage, slot, tie, Values[space.Row(stage, slot)], chosen);
            changed |= !actions[..space.Count].SequenceEqual(chosen.AsSpan(0, space.Count));
            chosen.CopyTo(actions);
            Options.LookAhead(stage, space.Before(slot));
        }

        if (changed)
        {
            policy.Review(stage);
        }

        return changed;
    }
}
