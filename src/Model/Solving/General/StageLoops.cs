using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// The <see cref="LoopShortcut"/>s of a policy under one discount. A reading can stay at one level for weeks, and most levels act
/// alike, so a few shortcuts replace most passes of a sweep. One is built only where it is likely to pay.
/// </summary>
internal sealed class StageLoops(GridPolicy policy, Transitions transitions)
{
    private const int TypicalSweeps = 15;
    private const int MostInVain = 2;

    // A shortcut may stop short by this share. One that overshoots does so at every level of wear, and that compounds.
    private const double MostShort = 0.3;
    private const double MostOverInAll = 3;

    private readonly StateSpace space = policy.Space;
    private readonly (int Revision, LoopShortcut? Shortcut)[] matched = new (int, LoopShortcut?)[policy.Space.Stages];
    private readonly List<LoopShortcut> known = [];
    private readonly StockRow trial = new(policy.Space.Count);
    private readonly StockRow ahead = new(policy.Space.CountAfterProduction);

    /// <summary>Builds the shortcuts that the policy now wants, and drops those that it no longer uses.</summary>
    public void Prepare(SweepPlan plan, CancellationToken cancellation)
    {
        foreach (var stage in plan.Stages.Where(stage => matched[stage].Revision != policy[stage].Revision))
        {
            matched[stage] = (policy[stage].Revision, Match(stage));
        }

        var unmatched = plan.Stages.Where(stage => MayUse(stage) && For(stage) is null).ToList();
        known.RemoveAll(shortcut => !Array.Exists(matched, match => match.Shortcut == shortcut));
        for (var inVain = 0; inVain < MostInVain && Pays(unmatched);)
        {
            var typical = unmatched[unmatched.Count / 2];
            var shortcut = new LoopShortcut(space, column => GoRound(typical, column), cancellation);
            var served = unmatched.FindAll(stage => Suits(shortcut, stage));
            known.Add(shortcut);
            served.ForEach(stage => matched[stage].Shortcut = shortcut);
            unmatched.RemoveAll(served.Contains);
            inVain += Pays(served) ? 0 : 1;
        }
    }

    /// <summary>The shortcut that suited the stage when last prepared; null if none did.</summary>
    public LoopShortcut? For(int stage) => matched[stage].Shortcut;

    private LoopShortcut? Match(int stage) => !MayUse(stage) ? null
        : matched[stage].Shortcut is { } before && Suits(before, stage) ? before
        : known.FindLast(shortcut => shortcut != matched[stage].Shortcut && Suits(shortcut, stage));

    private bool MayUse(int stage) => policy[stage] is { Passes: > 2, IdlesForEver: false };

    /// <summary>Work is counted in multiplications. Each row also costs as much as some hundreds of them.</summary>
    private bool Pays(List<int> stages)
    {
        double count = space.Count;
        var pass = space.Dynamics.Calendar.Sum(period => 600 + (count * (period.Demand.Chances.Length + 8)));
        var saved = stages.Sum(stage => ((policy[stage].Passes - 2) * pass) - (count * count));
        return TypicalSweeps * saved > count * (pass + (count * count));
    }

    /// <summary>If it is right about the number of passes, then one pass leaves one fewer, from every stock level.</summary>
    private bool Suits(LoopShortcut shortcut, int stage)
    {
        shortcut.Passes.Span.CopyTo(trial.Span);
        GoRound(stage, trial);
        space.Kernel.Blend(-1, 1, shortcut.Passes.From(0), -1, trial.From(0), trial.From(0), space.Count);
        var mostOver = Math.Min(MostOverInAll / space.Levels, MostShort);
        return !trial.Span.ContainsAnyExceptInRange(-MostShort, mostOver);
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
}
