using System.Runtime.CompilerServices;
using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>The best action, and its value, at every stock level of one row.</summary>
internal sealed class RowChoice
{
    // Up to here, testing each quantity on a whole vector of levels beats narrowing the window first.
    private const int MostVectorisedLots = 40;

    private readonly StateSpace space;
    private readonly ActionValues options;
    private readonly StockRow forbidden;
    private readonly StockRow best;
    private readonly int[] quantities;

    public RowChoice(StateSpace space, ActionValues options)
    {
        this.space = space;
        this.options = options;
        forbidden = new StockRow(space.Count);
        forbidden.From(0).Fill(double.MaxValue / 2);
        best = new StockRow(space.CountAfterProduction);
        quantities = new int[space.Count];
    }

    /// <param name="stage">A stage whose stop and wear are prepared.</param>
    /// <param name="slot">The period of the calendar.</param>
    /// <param name="tie">Of the actions this near the best, the least production is taken, and a stop last.</param>
    /// <param name="values">Receives the value of the best action.</param>
    /// <param name="actions">Receives the action taken.</param>
    /// <param name="mayStop">False to leave the stop out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(int stage, int slot, Tie tie, Span<double> values, Span<int> actions, bool mayStop = true)
    {
        if (mayStop && space.MustStop(stage, slot))
        {
            options.Stopping(stage, slot)[..space.Count].CopyTo(values);
            actions.Fill(ActionTable.Pm);
            return;
        }

        var making = space.IsUp(stage) ? options.Making(stage, slot) : options.Resting(stage, slot);
        var choices = new Choices
        {
            Period = options.Period,
            Idle = space.IdlesInPlace(stage) ? options.Resting(stage, slot) : making,
            Making = making,
            Stride = options.Stride,
            MostLots = space.Capacity(stage, slot),
            Stop = mayStop && space.MayStop(stage, slot) ? options.Stopping(stage, slot) : forbidden.From(0),
        };
        if (space.Dynamics.HedgingPoint is { } point && choices.MostLots > 0)
        {
            ChooseWhileAiming(choices, space.Dynamics.Calendar[slot].Demand, point, tie, values, actions);
        }
        else if (choices.MostLots > MostVectorisedLots && choices.Stride == 1)
        {
            ChooseAmongMany(choices, tie, values, actions);
        }
        else
        {
            space.Kernel.Choose(choices, tie, values, actions, space.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseWhileAiming(in Choices choices, LotDemand demand, int point, Tie tie, Span<double> values, Span<int> actions)
    {
        var aimed = best.Span;
        var shortAtBottom = (long)point - space.Stock.Low + demand.Typical;
        for (var level = 0; level < quantities.Length; level++)
        {
            var lots = (int)Math.Clamp(shortAtBottom - level, 0, choices.MostLots);
            quantities[level] = lots;
            aimed[level] = lots == 0 ? choices.Idle[level] : choices.Making[level + (lots * choices.Stride)];
        }

        space.Kernel.Choose(choices with { Idle = best.From(0), MostLots = 0 }, tie, values, actions, space.Count);
        for (var level = 0; level < quantities.Length; level++)
        {
            actions[level] = actions[level] == ActionTable.Pm ? ActionTable.Pm : quantities[level];
        }
    }

    /// <summary>
    /// Each pass makes an entry the minimum of up to four times as many levels, so the work grows with the logarithm of capacity.
    /// The first best entry of a sliding window never moves back, so one pointer then finds every level's quantity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseAmongMany(in Choices choices, Tie tie, Span<double> values, Span<int> actions)
    {
        var most = choices.MostLots;
        var narrowed = best.From(0);
        choices.Making[..(space.Count + most)].CopyTo(narrowed);
        for (var width = 1; width < most; width = Math.Min(4 * width, most))
        {
            var wider = Math.Min(4 * width, most);
            space.Kernel.WindowMinimum(narrowed, Taps.Covering(wider - 1, width), narrowed, space.Count + most + 1 - wider);
        }

        space.Kernel.Choose(choices with { Making = narrowed, MostLots = 1 }, tie, values, actions, space.Count);
        var first = 0;
        for (var level = 0; level < space.Count; level++)
        {
            if (actions[level] == 1)
            {
                var limit = tie.Limit(values[level]);
                first = Math.Max(first, level + 1);
                while (first < level + most && choices.Period[level] + choices.Making[first] > limit)
                {
                    first++;
                }

                actions[level] = first - level;
            }
        }
    }
}
