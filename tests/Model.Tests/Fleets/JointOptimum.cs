namespace PmProd.Model.Tests;

/// <summary>
/// The exact least cost of a few small machines that share crews, by value iteration on their joint state. It shares nothing with the
/// planner but each machine's chances. Ranges must be closed, restoration perfect, and there is no calendar.
/// </summary>
internal sealed class JointOptimum
{
    private readonly Chain[] machines;
    private readonly int crews;
    private readonly int size;

    private JointOptimum(Fleet fleet)
    {
        machines = [.. fleet.Machines.SelectMany(machine => Enumerable.Repeat(new Chain(MachineDynamics.Of(machine.Machine)), machine.Count))];
        crews = fleet.Crews;
        size = machines.Aggregate(1, (product, machine) => product * machine.Size);
    }

    public static double Of(Fleet fleet, double tolerance = 1e-4) => new JointOptimum(fleet).Iterate(tolerance);

    private double Iterate(double tolerance)
    {
        var values = new double[size];
        var after = machines.Select(_ => new double[size]).ToArray();
        var best = new double[size];
        while (true)
        {
            Array.Fill(best, double.PositiveInfinity);
            Try(0, values, 0, false, after, best);
            var steps = best.Zip(values, (next, now) => next - now).Where(double.IsFinite).ToList();
            var (low, high) = (steps.Min(), steps.Max());
            if (high - low < tolerance * high)
            {
                return (low + high) / 2;
            }

            for (var state = 0; state < size; state++)
            {
                values[state] = double.IsFinite(best[state]) ? values[state] + (0.8 * (best[state] - values[state] - low)) : 0;
            }
        }
    }

    /// <summary>Takes the expectation along one machine's axis under each of its actions, and goes on to the next machine.</summary>
    private void Try(int axis, double[] values, int used, bool someoneWaits, double[][] after, double[] best)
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
        foreach (var action in machine.Actions.Where(action => used + action.Crews <= crews))
        {
            for (var first = 0; first < size; first += inner * machine.Size)
            {
                Expect(action, values.AsSpan(first), after[axis].AsSpan(first), inner);
            }

            Try(axis + 1, after[axis], used + action.Crews, someoneWaits || action.Waits, after, best);
        }
    }

    private static void Expect(Option action, ReadOnlySpan<double> values, Span<double> result, int inner)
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

    /// <summary>One action of one machine. It costs infinitely much in the states that do not allow it.</summary>
    private sealed record Option(int Crews, bool Waits, double[] Costs, (int Next, double Chance)[][] Moves);

    /// <summary>A machine's phases are its levels, then the periods spent in repair from 0 (just failed), then those in PM from 1.</summary>
    private sealed class Chain
    {
        private readonly MachineDynamics dynamics;
        private readonly WearTable wear;
        private readonly int failed, inPm, stocks;

        public Chain(MachineDynamics dynamics)
        {
            this.dynamics = dynamics;
            wear = dynamics.Wear.Table(dynamics.Wear.Levels!.Value, dynamics.MostLots);
            failed = wear.Levels;
            inPm = failed + dynamics.Repair.Lasts.Length - 1;
            stocks = dynamics.Stock.Highest!.Value - dynamics.Stock.Lowest!.Value + 1;
            Size = (inPm + dynamics.Pm.Lasts.Length) * stocks;
            Actions =
            [
                .. Enumerable.Range(0, dynamics.MostLots + 1).Select(lots => Tabulate(0, false, lots, phase => Run(phase, lots))),
                Tabulate(0, true, 0, phase => phase == failed ? (0, [(failed, 1)]) : null),
                Tabulate(1, false, 0, Work),
            ];
        }

        public int Size { get; }

        public Option[] Actions { get; }

        private (double, List<(int, double)>)? Run(int phase, int lots)
        {
            if (phase >= failed || lots > dynamics.Capacity(phase, 0))
            {
                return null;
            }

            if (lots == 0 && dynamics.Wear.RestsWhenIdle)
            {
                return (0, [(phase, 1)]);
            }

            var step = wear.Step(phase, lots);
            var first = step.First;
            return (
                dynamics.Wear.OperatingCost(phase) + (step.Fails * dynamics.FailureCost),
                [(failed, step.Fails), (phase, step.Stays), .. step.Moves.ToArray().Select((chance, next) => (first + next, chance))]);
        }

        private (double, List<(int, double)>)? Work(int phase)
        {
            var period = dynamics.Usual;
            var isRepair = phase >= failed && phase <= inPm;
            var (origin, lasts) = isRepair ? (failed, dynamics.Repair.Lasts) : (inPm, dynamics.Pm.Lasts);
            var spent = Math.Max(phase - origin, 0);
            var goesOn = lasts.ElementAtOrDefault(spent + 1) / lasts[spent];
            var start = phase < failed ? period.PmCost + dynamics.Wear.ExtraPmCost(phase) : 0;
            return (start + (isRepair ? period.RepairRunningCost : period.PmRunningCost), [(0, 1 - goesOn), (origin + spent + 1, goesOn)]);
        }

        private Option Tabulate(int crews, bool waits, int lots, Func<int, (double Cost, List<(int Phase, double Chance)> Next)?> inPhase)
        {
            var option = new Option(crews, waits, new double[Size], new (int, double)[Size][]);
            var demand = dynamics.Usual.Demand;
            for (var state = 0; state < Size; state++)
            {
                var (phase, stock) = Math.DivRem(state, stocks);
                var (cost, next) = inPhase(phase) ?? (double.PositiveInfinity, []);
                var left = demand.Chances.Select((chance, extra) => (Stock: stock + lots - demand.Least - extra, Chance: chance)).ToList();
                var lost = left.Sum(end => end.Chance * Math.Max(-end.Stock, 0)) * (dynamics.Stock.LostSale ?? 0);
                var ends = left.GroupBy(end => Math.Clamp(end.Stock, 0, stocks - 1), end => end.Chance).ToList();
                option.Costs[state] = cost + lost + dynamics.Stock.CostAt(dynamics.Stock.Lowest!.Value + stock);
                option.Moves[state] =
                [
                    .. next.SelectMany(move => ends.Select(end => (Next: (move.Phase * stocks) + end.Key, Chance: move.Chance * end.Sum())))
                        .Where(move => move.Chance > 0),
                ];
            }

            return option;
        }
    }
}
