using PmProd.Model.Dynamics;

namespace PmProd.Model.Solving.General;

/// <summary>Fills a state space with actions: those of a given policy, or a start for the search for the best.</summary>
internal static class FirstPolicy
{
    // With nothing better to go on, PM comes when about this share of machines would have failed.
    private const double FailedByPm = 0.2;

    /// <summary>Holds stock for half a long stop, and does PM at a fixed level.</summary>
    public static GridPolicy Guess(StateSpace space)
    {
        var limit = 0;
        for (var failed = 0.0; failed < FailedByPm && limit < space.Levels; limit++)
        {
            var step = space.Wear.Step(limit, 1);
            failed += step.Fails / Math.Max(1 - step.Stays, double.Epsilon);
        }

        return Filled(
            space, (stage, slot, stock) => stage >= limit && space.MayStop(stage, slot) ? ActionTable.Pm : Holding(space, slot, stock));
    }

    /// <summary>The action of the nearest state in a policy on other ranges.</summary>
    public static GridPolicy Near(StateSpace space, GridPolicy other)
    {
        var stocks = other.Space.Stock;
        return Filled(space, (stage, slot, stock) =>
        {
            var level = Math.Min(space.LevelOf(stage), other.Space.Levels - 1);
            var row = other.Actions.AtAge(space.IsUp(stage) ? level : other.Space.Failed(level), slot);
            var action = row[Math.Clamp(stock, stocks.Low, stocks.High) - stocks.Low];

            // Where the other stops and this one may not, idling could leave the machine stuck.
            var isBarred = action == ActionTable.Pm && !space.MayStop(stage, slot);
            return isBarred ? Holding(space, slot, stock) : action;
        });
    }

    /// <summary>Asks the policy only about the levels that a new machine can reach under it.</summary>
    public static GridPolicy Given(StateSpace space, Policy given, CancellationToken cancellation)
    {
        var dynamics = space.Dynamics;
        var policy = Filled(space, (_, _, _) => ActionTable.Pm, firstStage: space.Levels);
        var reached = dynamics.Wear is ConditionWear ? space.Levels - 1 : 0;
        for (var level = 0; level <= reached; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            policy.Set(level, (slot, stock) =>
            {
                var decision = given.Decide(stock * dynamics.Lot, level, slot, dynamics.Calendar[slot].AllowsPm);
                return decision.IsPm ? ActionTable.Pm
                    : dynamics.Calendar[slot].Demand.Aim(Math.Round(decision.Target / dynamics.Lot), stock, space.MostLots);
            });
            reached = policy[level].Wears ? Math.Max(reached, space.Wear.Step(level, space.MostLots).Last) : reached;
        }

        policy.Levels = reached + 1;
        return policy;
    }

    private static int Holding(StateSpace space, int slot, int stock) =>
        Math.Min(space.Dynamics.Size.Outage / 2, space.Stock.High) - stock + Math.Max(space.Dynamics.Calendar[slot].Demand.Typical, 1);

    private static GridPolicy Filled(StateSpace space, Func<int, int, int, int> actionAtStageSlotAndStock, int firstStage = 0)
    {
        var policy = new GridPolicy(space);
        for (var stage = firstStage; stage < space.Stages; stage++)
        {
            policy.Set(stage, (slot, stock) => actionAtStageSlotAndStock(stage, slot, stock));
        }

        return policy;
    }
}
