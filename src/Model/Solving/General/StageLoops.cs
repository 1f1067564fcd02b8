using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// The <see cref="LoopShortcut"/>s of a policy under one discount. A reading can stay at one level for weeks, and neighbouring levels
/// mostly act alike, so a few shortcuts replace most passes of a sweep. One is built only where it is likely to pay.
/// </summary>
internal sealed class StageLoops(GridPolicy policy, Transitions transitions)
{
    private const int TypicalSweeps = 10;

    // What a shortcut gets wrong compounds from level to level, so it serves only the very same actions, and all but the same wear.
    private const double OtherLeaving = 1e-3;

    private readonly StateSpace space = policy.Space;
    private readonly Loop?[] loops = new Loop?[policy.Space.Stages];
    private readonly StockRow ahead = new(policy.Space.CountAfterProduction);

    /// <summary>Finds or builds the shortcuts that the policy now wants.</summary>
    public void Prepare(SweepPlan plan, CancellationToken cancellation)
    {
        var known = loops.OfType<Loop>().Distinct().ToList();
        var stages = plan.Stages.Where(MayUse).ToList();
        Array.Clear(loops);
        for (var first = 0; first < stages.Count;)
        {
            var stage = stages[first];
            var loop = known.Find(other => Follows(stage, other))
                ?? new Loop([.. policy.Actions.AtAge(stage, 0, space.Slots)], Leaving(stage));
            var alike = stages.Skip(first).TakeWhile(other => Follows(other, loop)).ToList();
            if (loop.Shortcut is not null || Pays(alike))
            {
                loop.Shortcut ??= new LoopShortcut(space, column => GoRound(stage, column), cancellation);
                alike.ForEach(other => loops[other] = loop);
            }

            first += alike.Count;
        }
    }

    /// <summary>The stage's shortcut when last prepared; null if it has none.</summary>
    public LoopShortcut? For(int stage) => loops[stage]?.Shortcut;

    private double Leaving(int stage) => 1 - space.Wear.Step(stage, 1).Stays;

    private bool Follows(int stage, Loop loop)
    {
        var stride = loop.Actions.Length / space.Slots;
        var slot = 0;
        while (slot < space.Slots && policy.Row(stage, slot).SequenceEqual(loop.Actions.AsSpan(slot * stride, space.Count)))
        {
            slot++;
        }

        return slot == space.Slots && Math.Abs(Leaving(stage) - loop.Leaving) <= OtherLeaving * loop.Leaving;
    }

    private bool MayUse(int stage) => policy[stage] is { Passes: > 2, IdlesForEver: false };

    /// <summary>Work is counted in multiplications. Each row also costs as much as some hundreds of them.</summary>
    private bool Pays(List<int> stages)
    {
        double count = space.Count;
        var pass = space.Dynamics.Calendar.Sum(period => 600 + (count * (period.Demand.Chances.Length + 8)));
        var saved = stages.Sum(stage => ((policy[stage].Passes - 2) * pass) - (count * count));
        return TypicalSweeps * saved > count * (pass + (count * count));
    }

    /// <summary>Gives each stock level the mean of the values a calendar later, counting only what is still in the stage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GoRound(int stage, StockRow row)
    {
        var values = row.Span;
        var later = ahead.Span;
        var stays = space.Wear.Step(stage, 1).Stays;
        var rests = space.IdlesInPlace(stage) ? 1 : stays;
        for (var slot = space.Slots - 1; slot >= 0; slot--)
        {
            transitions.Demand(slot).Expect(row.From(0), ahead.From(0), later.Length);
            var actions = policy.Row(stage, slot);
            for (var level = 0; level < values.Length; level++)
            {
                var lots = actions[level];
                values[level] = lots == ActionTable.Pm ? 0
                    : later[level + lots] * (lots == 0 ? rests : space.ByOutput ? space.Wear.Step(stage, lots).Stays : stays);
            }
        }
    }

    private sealed class Loop(int[] actions, double leaving)
    {
        public int[] Actions => actions;

        public double Leaving => leaving;

        public LoopShortcut? Shortcut { get; set; }
    }
}
