using PmProd.Model.Dynamics;

namespace PmProd.Model.Tests;

/// <summary>
/// The exact least cost of a few small machines that share crews, by value iteration on their joint state. It shares nothing with the
/// planner but each machine's chances. The ranges of stock and age must be closed.
/// </summary>
internal sealed class JointOptimum
{
    private readonly JointChain[] machines;
    private readonly int crews;
    private readonly int size;
    private readonly double[][] after;

    private JointOptimum(Fleet fleet)
    {
        machines = [.. fleet.Machines.SelectMany(row => Enumerable.Repeat(new JointChain(MachineDynamics.Of(row.Machine)), row.Count))];
        crews = fleet.Crews;
        size = machines.Aggregate(1, (product, machine) => product * machine.Size);
        after = [.. machines.Select(_ => new double[size])];
    }

    public static double Of(Fleet fleet, double tolerance = 1e-4) => new JointOptimum(fleet).Iterate(tolerance);

    // One step goes back through a whole calendar.
    private double Iterate(double tolerance)
    {
        var slots = machines.Max(machine => machine.Slots);
        var values = new double[size];
        while (true)
        {
            var best = values;
            for (var slot = slots - 1; slot >= 0; slot--)
            {
                // More machines in work than crews cannot come about, and any finite value will do for it.
                var next = Array.ConvertAll(best, value => double.IsFinite(value) ? value : 0);
                best = [.. Enumerable.Repeat(double.PositiveInfinity, size)];
                Try(0, slot, next, 0, false, best);
            }

            var steps = best.Zip(values, (next, now) => next - now).Where(double.IsFinite).ToList();
            var low = steps.Min();
            var high = steps.Max();
            if (high - low < tolerance * high)
            {
                return (low + high) / 2 / slots;
            }

            for (var state = 0; state < size; state++)
            {
                values[state] += double.IsFinite(best[state]) ? 0.8 * (best[state] - values[state] - low) : 0;
            }
        }
    }

    /// <summary>Takes the expectation along one machine's axis under each of its actions, and goes on to the next machine.</summary>
    private void Try(int axis, int slot, double[] values, int used, bool someoneWaits, double[] best)
    {
        if (axis == machines.Length)
        {
            for (var state = 0; state < size && (used == crews || !someoneWaits); state++)
            {
                best[state] = Math.Min(best[state], values[state]);
            }

            return;
        }

        var machine = machines[axis];
        var inner = machines.Skip(axis + 1).Aggregate(1, (product, next) => product * next.Size);
        foreach (var action in machine.Actions[slot % machine.Slots].Where(action => used + action.Crews <= crews))
        {
            for (var first = 0; first < size; first += inner * machine.Size)
            {
                Expect(action, values.AsSpan(first), after[axis].AsSpan(first), inner);
            }

            Try(axis + 1, slot, after[axis], used + action.Crews, someoneWaits || action.Waits, best);
        }
    }

    private static void Expect(JointAction action, ReadOnlySpan<double> values, Span<double> result, int inner)
    {
        for (var state = 0; state < action.Costs.Length; state++)
        {
            var row = result.Slice(state * inner, inner);
            row.Fill(action.Costs[state]);
            foreach (var (next, chance) in action.Moves[state])
            {
                var source = values.Slice(next * inner, inner);
                for (var other = 0; other < row.Length; other++)
                {
                    row[other] += chance * source[other];
                }
            }
        }
    }
}
