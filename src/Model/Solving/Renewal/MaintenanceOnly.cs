namespace PmProd.Model.Solving.Renewal;

/// <summary>
/// PM planned without regard to stock, for a machine that earns q in each period that it works. Equation (37):
/// <code>J(n) = min(c_PM + E[b^tp] J(0), -q + b f(n) (c_CM + E[b^tr] J(0)) + b (1 - f(n)) J(n + 1))</code>
/// </summary>
internal static class MaintenanceOnly
{
    /// <summary>The limit of the sequential policy, and of the joint policy as stock grows without bound.</summary>
    public static int? SequentialLimit(RenewalModel model) => Limit(model, 0);

    /// <summary>The limit of the joint policy as backlog grows without bound.</summary>
    public static int? BacklogLimit(RenewalModel model) => Limit(model, BacklogReward(model));

    /// <summary>
    /// The cost from this stock with PM at a fixed age, full production, and stock earning what backlog costs. With the
    /// backlog limit no policy of the real problem costs less, and in deep backlog the two costs meet.
    /// </summary>
    public static double DeepBacklogCost(RenewalModel model, int? pmAge, int stock) =>
        (model.BacklogForever * ((model.Demand * model.Discount / (1 - model.Discount)) - stock))
            + Cost(model, BacklogReward(model), pmAge);

    /// <summary>Lots gained per period in the long run, at full production with PM at this age.</summary>
    public static double Surplus(RenewalModel model, int? pmAge)
    {
        var cycle = model.Undiscounted.CycleWithPmAt(pmAge);
        return (model.Capacity * cycle.Working / cycle.Periods) - model.Demand;
    }

    // The paper prints q = c- P / (1 - b). Output reaches stock a period after it is made, so one more factor b belongs there.
    private static double BacklogReward(RenewalModel model) => model.Discount * model.Capacity * model.BacklogForever;

    private static double Cost(RenewalModel model, double reward, int? pmAge)
    {
        var cycle = model.Discounted.CycleWithPmAt(pmAge);
        return (cycle.MaintenanceCost - (reward * cycle.Working)) / ((1 - model.Discount) * cycle.Periods);
    }

    private static int? Limit(RenewalModel model, double reward)
    {
        // A new machine only ever meets the first PM age of a policy, so J(0) is the best over that one number.
        var weights = model.Discounted;
        var hazards = model.Life.Hazards;
        var discount = model.Discount;
        var whenNew = Cost(model, reward, null);
        for (var age = 0; age < weights.Ages; age++)
        {
            whenNew = Math.Min(whenNew, Cost(model, reward, age));
        }

        var stop = weights.Pm.Cost + (weights.Pm.Renews * whenNew);
        var failed = weights.Cm.Cost + (weights.Cm.Renews * whenNew);
        var limit = int.MaxValue;
        var older = 0.0;
        for (var age = hazards.Length - 1; age >= 0; age--)
        {
            var run = (discount * hazards[age] * failed) - reward + (discount * (1 - hazards[age]) * older);
            older = run < stop ? run : stop;
            limit = stop + (Accuracy.Tie * Math.Abs(stop)) < run ? age : limit;
        }

        return limit < model.Life.Trusted ? limit : null;
    }
}
