using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Fleets.Pricing;

/// <summary>
/// What a machine should make if its PM is booked to start in k periods, and what that costs over its own best policy. A PM that is
/// moved forward is far cheaper if its stock is built in time. With H the relative values, and failures valued by H,
/// <code>W(0) = the value of starting the PM, and W(k) = min over production of (cost - gain + E W(k - 1))</code>
/// </summary>
internal sealed class Countdown
{
    private const int LongestNotice = 4;

    private readonly float[][] costs;
    private readonly int[][] lots;

    /// <param name="space">The states.</param>
    /// <param name="options">Holds H, which it loses.</param>
    /// <param name="gain">The cost per period.</param>
    /// <param name="values">H, row by row.</param>
    /// <param name="stopping">W(0), row by row, which is overwritten.</param>
    /// <param name="cancellation">Ends the work.</param>
    public Countdown(StateSpace space, ActionValues options, double gain, float[] values, double[] stopping, CancellationToken cancellation)
    {
        var count = space.Count;
        var rows = space.Levels * space.Slots;
        var choice = new RowChoice(space, options);
        var best = new StockRow(count);
        var chosen = new int[StockRow.Padded(count)];
        var tie = new Tie(MachineGuide.Precision * gain, MachineGuide.Precision);
        Notice = (int)Math.Min(Math.Ceiling(space.Dynamics.Pm.MeanPeriods) + 1, LongestNotice);
        costs = new float[Notice][];
        lots = new int[Notice][];
        for (var notice = 0; notice < Notice; notice++)
        {
            cancellation.ThrowIfCancellationRequested();
            LookAhead(space, options, stopping);
            costs[notice] = new float[rows * count];
            lots[notice] = new int[rows * count];
            for (var row = 0; row < rows; row++)
            {
                var (level, slot) = Math.DivRem(row, space.Slots);
                if (slot == 0)
                {
                    options.PrepareWear(level);
                }

                choice.Choose(level, slot, tie, best.From(0), chosen, mayStop: false);
                best.Span.CopyTo(stopping.AsSpan(row * count));
                chosen.AsSpan(0, count).CopyTo(lots[notice].AsSpan(row * count));
                var isAllowed = space.MayStop(level, (slot + notice + 1) % space.Slots);
                for (var index = 0; index < count; index++)
                {
                    var state = (row * count) + index;
                    costs[notice][state] = isAllowed ? (float)Math.Max(best[index] - values[state], 0) : float.PositiveInfinity;
                }
            }
        }
    }

    /// <summary>The most periods ahead that a PM can be booked.</summary>
    public int Notice { get; }

    /// <summary>For a machine that is up, and from 1 to <see cref="Notice"/> periods. Infinite if the calendar forbids a PM then.</summary>
    public double Cost(int state, int periods) => costs[periods - 1][state];

    public int Lots(int state, int periods) => lots[periods - 1][state];

    private static void LookAhead(StateSpace space, ActionValues options, double[] next)
    {
        var rows = space.Levels * space.Slots;
        for (var row = 0; row < rows; row++)
        {
            next.AsSpan(row * space.Count, space.Count).CopyTo(options.Values[row]);
        }

        for (var row = 0; row < rows; row++)
        {
            options.LookAhead(row / space.Slots, row % space.Slots);
        }
    }
}
