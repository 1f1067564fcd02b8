using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Tests;

/// <summary>One action of one machine. It costs infinitely much in the states that do not allow it.</summary>
internal sealed record JointAction(int Crews, bool Waits, double[] Costs, (int Next, double Chance)[][] Moves);

/// <summary>
/// One machine of a <see cref="JointOptimum"/>, with all its states and moves written out. A state is a phase and a stock.
/// </summary>
internal sealed class JointChain
{
    private readonly MachineDynamics dynamics;
    private readonly WearTable wear;
    private readonly List<Phase> phases;
    private readonly int stocks;

    public JointChain(MachineDynamics dynamics)
    {
        this.dynamics = dynamics;
        wear = dynamics.Wear.Table(dynamics.Wear.Levels!.Value, dynamics.MostLots);
        stocks = dynamics.Stock.Highest!.Value - dynamics.Stock.Lowest!.Value + 1;
        phases = [.. Enumerable.Range(0, wear.Levels).SelectMany(PhasesAt).Distinct()];
        Actions = [.. Enumerable.Range(0, Slots).Select(ActionsIn)];
    }

    public int Size => phases.Count * stocks;

    public int Slots => dynamics.Calendar.Count;

    /// <summary>For each period of the calendar.</summary>
    public JointAction[][] Actions { get; }

    private IEnumerable<Phase> PhasesAt(int level) =>
    [
        new(PlayedStatus.Up, level, 0),
        .. Enumerable.Range(0, dynamics.Repair.Lasts.Length).Select(spent => Down(PlayedStatus.InRepair, level, spent)),
        .. Enumerable.Range(1, dynamics.Pm.Lasts.Length - 1).Select(spent => Down(PlayedStatus.InPm, level, spent)),
    ];

    private Stop StopOf(PlayedStatus status) => status == PlayedStatus.InPm ? dynamics.Pm : dynamics.Repair;

    // A machine that has just failed is in a repair that has taken no time. Work that restores fully need not know the level.
    private Phase Down(PlayedStatus work, int level, int spent) => new(work, StopOf(work).Restores == 1 ? 0 : level, spent);

    private JointAction[] ActionsIn(int slot) =>
    [
        .. Enumerable.Range(0, dynamics.Calendar[slot].Capacity + 1).Select(lots => Tabulate(slot, lots, phase => Run(phase, slot, lots))),
        Tabulate(slot, 0, phase => phase is { Status: PlayedStatus.InRepair, Spent: 0 } ? new(0, [(phase, 1)]) : null) with
        { Waits = true },
        Tabulate(slot, 0, phase => Work(phase, dynamics.Calendar[slot])) with { Crews = 1 },
    ];

    private Step? Run(Phase phase, int slot, int lots)
    {
        if (phase.Status != PlayedStatus.Up || lots > dynamics.Capacity(phase.Level, slot))
        {
            return null;
        }

        if (lots == 0 && dynamics.Wear.RestsWhenIdle)
        {
            return new Step(0, [(phase, 1)]);
        }

        var step = wear.Step(phase.Level, lots);
        var first = step.First;
        var moves = step.Moves.ToArray().Select((chance, next) => (phase with { Level = first + next }, chance));
        return new Step(
            dynamics.Wear.OperatingCost(phase.Level) + (step.Fails * dynamics.FailureCost),
            [(Down(PlayedStatus.InRepair, step.Left, 0), step.Fails), (phase, step.Stays), .. moves]);
    }

    private Step? Work(Phase phase, CalendarPeriod period)
    {
        var starts = phase.Status == PlayedStatus.Up;
        var work = starts ? PlayedStatus.InPm : phase.Status;
        var stop = StopOf(work);
        var goesOn = stop.Lasts.ElementAtOrDefault(phase.Spent + 1) / stop.Lasts[phase.Spent];
        var restored = stop.Restored(phase.Level);
        var cost = (starts ? period.PmCost + dynamics.Wear.ExtraPmCost(phase.Level) : 0)
            + (work == PlayedStatus.InPm ? period.PmRunningCost : period.RepairRunningCost);
        return starts && !period.AllowsPm ? null : new Step(
            cost,
            [
                (Down(work, phase.Level, phase.Spent + 1), goesOn),
                (new(PlayedStatus.Up, restored.Low, 0), (1 - goesOn) * (1 - restored.Higher)),
                (new(PlayedStatus.Up, restored.High, 0), (1 - goesOn) * restored.Higher),
            ]);
    }

    private JointAction Tabulate(int slot, int lots, Func<Phase, Step?> inPhase)
    {
        var action = new JointAction(0, false, new double[Size], new (int, double)[Size][]);
        var demand = dynamics.Calendar[slot].Demand;
        for (var state = 0; state < Size; state++)
        {
            var (phase, stock) = Math.DivRem(state, stocks);
            var (cost, next) = inPhase(phases[phase]) ?? new(double.PositiveInfinity, []);
            var left = demand.Chances.Select((chance, extra) => (Stock: stock + lots - demand.Least - extra, Chance: chance)).ToList();
            var lost = left.Sum(end => end.Chance * Math.Max(-end.Stock, 0)) * (dynamics.Stock.LostSale ?? 0);
            var ends = left.GroupBy(end => Math.Clamp(end.Stock, 0, stocks - 1), end => end.Chance).ToList();
            action.Costs[state] = cost + lost + dynamics.Stock.CostAt(dynamics.Stock.Lowest!.Value + stock);
            action.Moves[state] =
            [
                .. next.SelectMany(
                    _ => ends, (move, end) => (Next: (phases.IndexOf(move.Phase) * stocks) + end.Key, Chance: move.Chance * end.Sum()))
                    .Where(move => move.Chance > 0),
            ];
        }

        return action;
    }

    private readonly record struct Phase(PlayedStatus Status, int Level, int Spent);

    private sealed record Step(double Cost, List<(Phase Phase, double Chance)> Next);
}
