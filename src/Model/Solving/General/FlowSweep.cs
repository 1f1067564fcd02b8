using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// The transpose of a sweep under a policy: it pushes mass through the same kernels, from the least worn stage up. What reaches a
/// stage that the sweep has passed waits in the lagging rows for the next.
/// </summary>
internal sealed class FlowSweep : IDisposable
{
    private readonly StateSpace space;
    private readonly GridPolicy policy;
    private readonly SweepPlan plan;
    private readonly Transitions transitions;
    private readonly CancellationToken cancellation;
    private readonly StageLoops loops;
    private readonly Returns? pms;
    private readonly Returns? repairs;

    // Mass on its way to each row: at the start of its slot, and from the slot before, between production and demand.
    private readonly RowTable arrived;
    private readonly RowTable produced;

    // For the present stage: all mass that passes through each slot, and the part of it that idles.
    private readonly RowTable visits;
    private readonly RowTable idling;
    private readonly StockRow stopping;
    private readonly StockRow wearing;
    private readonly StockRow debt;
    private Occupancy? tally;

    /// <param name="policy">The policy.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="transitions">They hold the discount.</param>
    /// <param name="stopsReturn">False to follow the machine only as far as its first stop.</param>
    /// <param name="cancellation">Ends a sweep.</param>
    public FlowSweep(GridPolicy policy, SweepPlan plan, Transitions transitions, bool stopsReturn, CancellationToken cancellation)
    {
        this.policy = policy;
        this.plan = plan;
        this.transitions = transitions;
        this.cancellation = cancellation;
        space = policy.Space;
        arrived = new RowTable(space.Stages * space.Slots, space.Count);
        produced = new RowTable(space.Stages * space.Slots, space.CountAfterProduction);
        visits = new RowTable(space.Slots, space.Count);
        idling = new RowTable(space.Slots, space.Count);
        stopping = new StockRow(space.Count);
        wearing = new StockRow(space.CountAfterProduction);
        debt = new StockRow(space.Count);
        loops = policy.Loops(transitions);
        loops.Prepare(plan, cancellation);
        pms = stopsReturn ? new Returns(space, transitions.Pm, arrived) : null;
        repairs = stopsReturn ? new Returns(space, transitions.Repair, arrived) : null;
    }

    /// <summary>Takes the mass in the lagging rows to what comes back to them, and counts its way if there is a tally.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<double> mass, Span<double> returned, Occupancy? occupancy = null)
    {
        tally = occupancy;
        plan.Write(mass, arrived);
        for (var place = plan.Stages.Length - 1; place >= 0; place--)
        {
            cancellation.ThrowIfCancellationRequested();
            var stage = plan.Stages[place];
            repairs?.Deliver(stage);
            MeetDemand(stage);
            Visit(stage);
            for (var slot = 0; slot < space.Slots; slot++)
            {
                Leave(stage, slot);
            }
        }

        pms?.DeliverAll();
        repairs?.DeliverAll();
        foreach (var stage in plan.Stages)
        {
            if (space.Dynamics.Wear.CanImprove)
            {
                MeetDemand(stage);
            }
        }

        plan.Read(arrived, returned);
    }

    public void Dispose()
    {
        foreach (var owned in (ReadOnlySpan<IDisposable?>)[arrived, produced, visits, idling, pms, repairs])
        {
            owned?.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeetDemand(int stage)
    {
        for (var slot = 0; slot < space.Slots; slot++)
        {
            if (!space.MayWear(slot))
            {
                continue;
            }

            var row = produced[space.Row(stage, slot)];
            transitions.Demand(slot).Spread(row, produced.Length, arrived[space.Row(stage, space.After(slot))]);
            row.Clear();
        }
    }

    /// <summary>Fills <see cref="visits"/> with all that arrives, and all that comes round again within the stage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int stage)
    {
        var use = policy[stage];
        if (use.Passes > 0)
        {
            visits.Rows(0, space.Slots).Clear();
            PassThrough(stage);
            return;
        }

        var rows = arrived.Rows(space.Row(stage, 0), space.Slots);
        visits.Rows(0, space.Slots).Clear();
        if (use.Idles && !(space.EmptiesWithinCalendar && GoRound(stage)))
        {
            for (var slot = 0; slot < space.Slots; slot++)
            {
                PolicyRows.Select(policy.Row(stage, slot), 0, arrived[space.Row(stage, slot)], idling[slot]);
            }

            IdleLoop.SolveMass(policy, stage, transitions, idling);
            for (var slot = 0; slot < space.Slots; slot++)
            {
                transitions.Demand(slot).Spread(idling[slot], space.Count, visits[space.After(slot)]);
            }
        }

        space.Kernel.AddScaled(1, rows, visits.From(0), rows.Length);
        rows.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassThrough(int stage)
    {
        Pass(stage);
        if (loops.For(stage) is { } shortcut)
        {
            var comesRound = arrived[space.Row(stage, 0)];
            shortcut.SkipMass(comesRound, debt);
            Pass(stage);
            space.Kernel.AddScaled(1, debt.From(0), comesRound, space.Count);
            return;
        }

        for (var pass = 1; pass < policy[stage].Passes; pass++)
        {
            Pass(stage);
        }
    }

    /// <summary>Follows the mass that idles round the calendar. False if some is still on its way after a few rounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool GoRound(int stage)
    {
        var rows = arrived.Rows(space.Row(stage, 0), space.Slots);
        var negligible = 1e-36 * Sums.Dot(rows, rows);
        var slot = 0;
        for (var step = 0; step < IdleLoop.MostRounds * space.Slots; step++)
        {
            var mass = arrived[space.Row(stage, slot)];
            if (step >= space.Slots && Sums.Dot(mass, mass) <= negligible)
            {
                return true;
            }

            PolicyRows.Select(policy.Row(stage, slot), 0, mass, idling[0]);
            space.Kernel.AddScaled(1, mass, visits[slot], space.Count);
            mass.Clear();
            transitions.Demand(slot).Spread(idling[0], space.Count, arrived[space.Row(stage, space.After(slot))]);
            slot = space.After(slot);
        }

        return false;
    }

    /// <summary>Once round the calendar, with what stays in the stage going on to the next slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(int stage)
    {
        cancellation.ThrowIfCancellationRequested();
        var stays = space.IsUp(stage) && !space.ByOutput ? space.Wear.Step(stage, 1).Stays : 0;
        var staying = wearing.Span;
        for (var slot = 0; slot < space.Slots; slot++)
        {
            var actions = policy.Row(stage, slot);
            var mass = arrived[space.Row(stage, slot)];
            staying.Clear();
            PolicyRows.Scatter(actions, mass, space.IdlesInPlace(stage) ? 1 : stays, stays, staying);
            for (var level = 0; space.ByOutput && level < actions.Length; level++)
            {
                var lots = Math.Max(actions[level], 0);
                staying[level + lots] += lots == 0 ? 0 : space.Wear.Step(stage, lots).Stays * mass[level];
            }

            space.Kernel.AddScaled(1, mass, visits[slot], space.Count);
            mass.Clear();
            transitions.Demand(slot).Spread(staying, staying.Length, arrived[space.Row(stage, space.After(slot))]);
        }
    }

    /// <summary>Sends a slot's visits on to other stages, by wear and by stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int stage, int slot)
    {
        var use = policy[stage];
        var actions = policy.Row(stage, slot);
        var mass = visits[slot];
        tally?.Add(stage, slot, mass, actions);
        if (use.Stops && (space.IsUp(stage) ? pms : repairs) is { } returns)
        {
            PolicyRows.Select(actions, ActionTable.Pm, mass, stopping.Span);
            returns.Add(space.Restored(stage), slot, stopping.From(0));
        }

        if (use.Wears && space.ByOutput)
        {
            WearByOutput(stage, slot, actions, mass);
        }
        else if (use.Wears && space.MayWear(slot))
        {
            WearByPeriod(stage, slot, actions, mass);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WearByPeriod(int level, int slot, ReadOnlySpan<int> actions, ReadOnlySpan<double> mass)
    {
        var worn = wearing.Span;
        worn.Clear();
        PolicyRows.Scatter(actions, mass, space.Rests ? 0 : 1, 1, worn);

        var step = space.Wear.Step(level, 1);
        space.Kernel.AddScaled(step.Fails, wearing.From(0), produced[space.Row(space.Failed(step.Left), slot)], worn.Length);
        for (var move = 0; move < step.Moves.Length; move++)
        {
            space.Kernel.AddScaled(step.Moves[move], wearing.From(0), produced[space.Row(step.First + move, slot)], worn.Length);
        }

        tally?.AddFailures(step.Fails * Sums.Total(worn));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WearByOutput(int level, int slot, ReadOnlySpan<int> actions, ReadOnlySpan<double> mass)
    {
        var failed = 0.0;
        for (var stock = 0; stock < actions.Length; stock++)
        {
            var lots = actions[stock];
            if (lots > 0 && mass[stock] != 0)
            {
                var step = space.Wear.Step(level, lots);
                failed += step.Fails * mass[stock];
                produced[space.Row(space.Failed(step.Left), slot)][stock + lots] += step.Fails * mass[stock];
                produced[space.Row(step.First, slot)][stock + lots] += step.Moves.IsEmpty ? 0 : step.Moves[0] * mass[stock];
            }
        }

        tally?.AddFailures(failed);
    }
}
