namespace PmProd.Model;

/// <summary>
/// PM planned without regard to stock, for a machine that earns q in each period that it works. Equation (37):
/// <code>J(n) = min(c_PM + E[b^tp] J(0), -q + b f(n) (c_CM + E[b^tr] J(0)) + b (1 - f(n)) J(n + 1))</code>
/// </summary>
internal static class MaintenanceOnly
{
    /// <summary>The limit of the sequential policy, and of the joint policy as stock grows without bound.</summary>
    public static int? SequentialLimit(Plant plant) => Limit(plant, 0);

    /// <summary>The limit of the joint policy as backlog grows without bound.</summary>
    public static int? BacklogLimit(Plant plant) => Limit(plant, BacklogReward(plant));

    /// <summary>
    /// The cost from this stock with PM at a fixed age, full production, and stock earning what backlog costs. With the
    /// backlog limit no policy of the real problem costs less, and in deep backlog the two costs meet.
    /// </summary>
    public static double DeepBacklogCost(Plant plant, int? pmAge, int stock) =>
        (plant.BacklogForever * ((plant.Demand * plant.Discount / (1 - plant.Discount)) - stock)) + Cost(plant, BacklogReward(plant), pmAge);

    /// <summary>Lots gained per period in the long run, at full production with PM at this age.</summary>
    public static double Surplus(Plant plant, int? pmAge)
    {
        var cycle = plant.Undiscounted.CycleWithPmAt(pmAge);
        return (plant.Capacity * cycle.Working / cycle.Periods) - plant.Demand;
    }

    // The paper prints q = c- P / (1 - b). Output reaches stock a period after it is made, so one more factor b belongs there.
    private static double BacklogReward(Plant plant) => plant.Discount * plant.Capacity * plant.BacklogForever;

    private static double Cost(Plant plant, double reward, int? pmAge)
    {
        var cycle = plant.Discounted.CycleWithPmAt(pmAge);
        return (cycle.MaintenanceCost - (reward * cycle.Working)) / ((1 - plant.Discount) * cycle.Periods);
    }

    private static int? Limit(Plant plant, double reward)
    {
        // A new machine only ever meets the first PM age of a policy, so J(0) is the best over that one number.
        var (weights, hazards, discount) = (plant.Discounted, plant.Life.Hazards, plant.Discount);
        var whenNew = Cost(plant, reward, null);
        for (var age = 0; age < weights.Ages; age++)
        {
            whenNew = Math.Min(whenNew, Cost(plant, reward, age));
        }

        var (stop, failed) = (weights.Pm.Cost + (weights.Pm.Renews * whenNew), weights.Cm.Cost + (weights.Cm.Renews * whenNew));
        var (limit, older) = (int.MaxValue, 0.0);
        for (var age = hazards.Length - 1; age >= 0; age--)
        {
            var run = (discount * hazards[age] * failed) - reward + (discount * (1 - hazards[age]) * older);
            older = run < stop ? run : stop;
            limit = stop + (Accuracy.Tie * Math.Abs(stop)) < run ? age : limit;
        }

        return limit < plant.Life.Trusted ? limit : null;
    }
}
