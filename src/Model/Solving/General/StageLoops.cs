using System.Runtime.CompilerServices;

namespace PmProd.Model.Solving.General;

/// <summary>
/// The <see cref="LoopShortcut"/>s of a policy under one discount. A reading can stay at one level for weeks, and most levels act
/// alike, so a few shortcuts replace most passes of a sweep. One is built only where it is likely to pay.
/// </summary>
internal sealed class StageLoops(GridPolicy policy, Transitions transitions)
{
    // Stages are alike if they stop in the same states, and differ by no more than these shares in production and in leaving.
    private const double OtherActions = 0.05;
    private const double OtherLeaving = 0.03;

    private const int TypicalSweeps = 15;

    private readonly StateSpace space = policy.Space;
    private readonly (int Revision, Known? Loop)[] matched = new (int, Known?)[policy.Space.Stages];
    private readonly List<Known> known = [];

    /// <summary>Builds the shortcuts that the policy now wants, and drops those that it no longer uses.</summary>
    public void Prepare(SweepPlan plan, CancellationToken cancellation)
    {
        var unmatched = plan.Stages.Where(stage => MayUse(stage) && For(stage) is null).ToList();
        known.RemoveAll(loop => !Array.Exists(matched, match => match.Loop == loop));
        while (unmatched.Count > 0)
        {
            var stage = unmatched[unmatched.Count / 2];
            var alike = unmatched.FindAll(other => IsAlike(other, ActionsOf(stage), Leaving(stage)));
            if (Pays(alike))
            {
                var loop = new Known([.. ActionsOf(stage)], Leaving(stage), new LoopShortcut(policy, stage, transitions, cancellation));
                known.Add(loop);
                alike.ForEach(other => matched[other].Loop = loop);
            }

            unmatched.RemoveAll(alike.Contains);
        }
    }

    /// <summary>A shortcut that suits the stage as it now acts; null if there is none.</summary>
    public LoopShortcut? For(int stage)
    {
        if (matched[stage].Revision != policy[stage].Revision)
        {
            matched[stage] = (policy[stage].Revision, Match(stage));
        }

        return matched[stage].Loop?.Shortcut;
    }

    private Known? Match(int stage) => MayUse(stage) ? known.FindLast(loop => IsAlike(stage, loop.Actions, loop.Leaving)) : null;

    private bool MayUse(int stage) => policy[stage] is { Passes: > 2, IdlesForEver: false };

    private Span<int> ActionsOf(int stage) => policy.Actions.AtAge(stage, 0, space.Slots);

    private double Leaving(int stage) => 1 - space.Wear.Step(stage, 1).Stays;

    /// <summary>Work is counted in multiplications. Each row also costs as much as some hundreds of them.</summary>
    private bool Pays(List<int> stages)
    {
        double count = space.Count;
        var pass = space.Dynamics.Calendar.Sum(period => 600 + (count * (period.Demand.Chances.Length + 8)));
        var saved = stages.Sum(stage => ((policy[stage].Passes - 2) * pass) - (count * count));
        return TypicalSweeps * saved > count * (pass + (count * count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAlike(int stage, ReadOnlySpan<int> actions, double leaving)
    {
        var allowed = Math.Abs(Leaving(stage) - leaving) <= OtherLeaving * leaving ? OtherActions * space.Count * space.Slots : -1;
        var stride = actions.Length / space.Slots;
        for (var slot = 0; slot < space.Slots && allowed >= 0; slot++)
        {
            var own = policy.Row(stage, slot);
            var other = actions[(slot * stride)..];
            for (var level = own.CommonPrefixLength(other); level < own.Length; level += own[level..].CommonPrefixLength(other[level..]))
            {
                allowed = own[level] == ActionTable.Pm || other[level] == ActionTable.Pm ? -1 : allowed - 1;
                level++;
            }
        }

        return allowed >= 0;
    }

    private sealed class Known(int[] actions, double leaving, LoopShortcut shortcut)
    {
        public int[] Actions => actions;

        public double Leaving => leaving;

        public LoopShortcut Shortcut => shortcut;
    }
}
