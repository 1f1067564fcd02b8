using System.Runtime.CompilerServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// Solves x = b + M x exactly over the states of one stage in which the machine idles in place. Idling only lowers the stock, so M is
/// triangular but for periods without demand, which go round the calendar at one stock level. The stage must not idle for ever.
/// </summary>
internal static class IdleLoop
{
    /// <summary>Solving a level at a time costs about as much as going round the calendar this often with whole rows.</summary>
    public const int MostRounds = 5;

    private interface IDirection
    {
        /// <summary>The stock level that comes at this place in the order of solving.</summary>
        static abstract int Level(int place, int count);

        /// <summary>The slot that this one reads.</summary>
        static abstract int Source(StateSpace space, int slot);

        /// <summary>The slot that reads this one.</summary>
        static abstract int Reader(StateSpace space, int slot);

        /// <summary>The slot whose demand lies between this one and its source.</summary>
        static abstract int DemandSlot(StateSpace space, int slot);

        static abstract double Read(Depletion demand, ReadOnlySpan<double> source, int level);
    }

    /// <summary>The rows from <paramref name="first"/> on hold b where the stage idles, and their final values elsewhere.</summary>
    public static void SolveValues(GridPolicy policy, int stage, Transitions transitions, RowTable rows, int first)
    {
        if (policy.Space.Slots == 1)
        {
            transitions.IdleRuns.SolveValues(policy.Row(stage, 0), rows[first]);
        }
        else
        {
            Solve<Ahead>(policy, stage, transitions, rows, first, policy.Space.Count);
        }
    }

    /// <summary>The rows hold the mass that enters each idle state from outside the loop, and 0 elsewhere.</summary>
    public static void SolveMass(GridPolicy policy, int stage, Transitions transitions, RowTable rows)
    {
        if (policy.Space.Slots == 1)
        {
            transitions.IdleRuns.SolveMass(policy.Row(stage, 0), rows[0]);
            return;
        }

        var occupied = 0;
        for (var slot = 0; slot < policy.Space.Slots; slot++)
        {
            occupied = Math.Max(occupied, rows[slot].LastIndexOfAnyExcept(0.0) + 1);
        }

        Solve<Behind>(policy, stage, transitions, rows, 0, occupied);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Solve<TDirection>(GridPolicy policy, int stage, Transitions transitions, RowTable rows, int first, int count)
        where TDirection : IDirection
    {
        var space = policy.Space;
        var actions = policy.Actions.AtAge(stage, 0, space.Slots);
        var numbers = rows.Rows(first, space.Slots);
        var stride = rows.Stride;
        for (var place = 0; place < count; place++)
        {
            var level = TDirection.Level(place, count);
            var anchor = 0;
            while (anchor < space.Slots && actions[(anchor * stride) + level] == 0)
            {
                anchor++;
            }

            // If every slot idles, the first stands at 0 until the way round the calendar has given its equation.
            var isCycle = anchor == space.Slots;
            var held = isCycle ? numbers[level] : 0;
            if (isCycle)
            {
                anchor = 0;
                numbers[level] = 0;
            }

            var slot = anchor;
            for (var left = isCycle ? space.Slots : space.Slots - 1; left > 0; left--)
            {
                slot = TDirection.Reader(space, slot);
                if (actions[(slot * stride) + level] == 0)
                {
                    var demand = transitions.Demand(TDirection.DemandSlot(space, slot));
                    numbers[(slot * stride) + level] += TDirection.Read(
                        demand, numbers.Slice(TDirection.Source(space, slot) * stride, stride), level);
                }
            }

            if (isCycle)
            {
                CloseCycle<TDirection>(space, transitions, rows, first, level, held);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CloseCycle<TDirection>(StateSpace space, Transitions transitions, RowTable rows, int first, int level, double held)
        where TDirection : IDirection
    {
        var added = (rows[first][level] + held) / (1 - transitions.StaysForACycle);
        rows[first][level] = added;
        for (var slot = TDirection.Reader(space, 0); slot != 0 && added != 0; slot = TDirection.Reader(space, slot))
        {
            added *= transitions.Demand(TDirection.DemandSlot(space, slot)).Stays;
            rows[first + slot][level] += added;
        }
    }

    private readonly struct Ahead : IDirection
    {
        public static int Level(int place, int count) => place;

        public static int Source(StateSpace space, int slot) => space.After(slot);

        public static int Reader(StateSpace space, int slot) => space.Before(slot);

        public static int DemandSlot(StateSpace space, int slot) => slot;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Read(Depletion demand, ReadOnlySpan<double> source, int level) => demand.ExpectAt(source, level);
    }

    private readonly struct Behind : IDirection
    {
        public static int Level(int place, int count) => count - 1 - place;

        public static int Source(StateSpace space, int slot) => space.Before(slot);

        public static int Reader(StateSpace space, int slot) => space.After(slot);

        public static int DemandSlot(StateSpace space, int slot) => space.Before(slot);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Read(Depletion demand, ReadOnlySpan<double> source, int level) => demand.SpreadAt(source, level);
    }
}
