using PmProd.Model.Distributions;
using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>
/// How many levels of wear to solve on. Where age has no end, the last level stands for all older ones. That is harmless if
/// the machine hardly ever gets there, and if no decision would turn out otherwise at a later age.
/// </summary>
internal sealed class AgeRange
{
    // A sweep of this many states costs next to nothing. A row costs as much as this many states, however short it is.
    private const double CheapStates = 30_000;
    private const double ShortestRow = 64;

    // The share of periods that may be spent at the last level with a hazard that is quite wrong.
    private const double Harmless = 1e-9;

    private readonly MachineDynamics dynamics;
    private readonly AgeWear? wear;
    private readonly double reached;
    private readonly bool rises;
    private readonly bool isFlat;
    private readonly int steps = 1;

    public AgeRange(MachineDynamics dynamics)
    {
        this.dynamics = dynamics;
        if (dynamics.Wear.Levels is { } given)
        {
            Least = given;
            return;
        }

        var life = (AgeWear)dynamics.Wear;
        reached = Horizon.FirstAge(age => life.LogSurvival(age) <= Math.Log(Accuracy.Negligible));
        steps = life.By == WearBy.Output ? Math.Max(dynamics.MostLots, 1) : 1;
        if (HasFlatHazard(life, reached))
        {
            // Age means nothing to such a machine, though it may to a policy that is forced on it.
            isFlat = true;
            Least = 1;
            return;
        }

        wear = life;
        rises = Horizon.HazardRisesAfter(life.LogSurvival, reached);
        Least = Math.Min(Horizon.FirstAge(age => life.LogSurvival(age) <= Math.Log(0.01)) + (2 * steps), reached + steps);
    }

    /// <summary>The fewest levels that a solve needs.</summary>
    public double Least { get; }

    public double First(int stockLevels)
    {
        if (wear is null)
        {
            return dynamics.Schedule?.Age is { } due ? Reaching(due) : Least;
        }

        var likely = Math.Min(Horizon.FirstAge(age => wear.LogSurvival(age) <= Math.Log(Accuracy.EdgeOnFigures)) + (2 * steps), 4 * Least);
        var barred = dynamics.Calendar.Count(period => !period.AllowsPm);
        return dynamics.Schedule switch
        {
            { Age: { } age } => Math.Max(Math.Min(likely, Reaching(age) + ((double)steps * barred)), Math.Min(Reaching(age), reached)),
            not null => likely,
            _ => rises ? Least : Math.Max(Least, Math.Min(reached, Cheap(stockLevels))),
        };
    }

    /// <summary>
    /// Enough levels for a given policy, as far as its decisions at the ends and the middle of the stock change with age.
    /// </summary>
    public double For(Policy policy)
    {
        const int Endless = 1_000_000_000;
        var lastChange = 0.0;
        var shown = dynamics.Size.Shown;
        for (var slot = 0; slot < dynamics.Calendar.Count && dynamics.Wear.Levels is null; slot++)
        {
            foreach (var stock in (ReadOnlySpan<double>)[shown.Low * dynamics.Lot, 0, shown.High * dynamics.Lot])
            {
                var last = policy.Decide(stock, Endless, slot);
                lastChange = Math.Max(lastChange, Horizon.FirstAge(age => age >= Endless || policy.Decide(stock, (int)age, slot) == last));
            }
        }

        return dynamics.Wear.Levels ?? Math.Min(Reaching(lastChange), reached + steps);
    }

    /// <summary>Enough levels for the decisions at this age to be right.</summary>
    public double Covering(int age) => wear is null ? Least : Math.Ceiling(1.25 * age) + (2.0 * steps) + 2;

    /// <summary>Whether the policy spends enough time at the last level for its one hazard to move the figures.</summary>
    public bool Binds(StateSpace space, Occupancy occupancy)
    {
        if (wear is null)
        {
            return false;
        }

        var last = space.Levels - 1;
        var standing = space.Wear.Step(last, 1).Fails;
        var own = wear.Hazard(last);
        var ageCarriesOver = dynamics.Pm.Restores is > 0 and < 1 || dynamics.Repair.Restores is > 0 and < 1;
        var error = ageCarriesOver ? 1 : Math.Abs(standing - own) / Math.Max(Math.Max(standing, own), double.Epsilon);
        return error * Sums.Total(occupancy.ByLevel.AsSpan(Math.Max(space.Levels - steps, 0))) > Harmless;
    }

    /// <summary>Whether PM might first pay at a later age: the policy still runs near the last, and more ages are worth a look.</summary>
    public bool MayHidePm(GridPolicy policy)
    {
        var space = policy.Space;
        if (wear is null || dynamics.Schedule is not null || space.Levels >= Examined(space.Count))
        {
            return false;
        }

        for (var level = Math.Max(space.Levels - (space.Levels / 10) - (2 * steps), 0); level < space.Levels; level++)
        {
            for (var slot = 0; slot < space.Slots; slot++)
            {
                var actions = policy.Row(level, slot);
                if (space.MayStop(level, slot) && actions.ContainsAnyInRange(space.Rests ? 1 : 0, int.MaxValue))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public double Wider(StateSpace space) =>
        space.Levels < Examined(space.Count) ? Math.Min(Examined(space.Count), 4.0 * space.Levels) : 2.0 * space.Levels;

    // One step is lost in rounding at a great age, so hazards are compared by their means from new.
    private static bool HasFlatHazard(AgeWear life, double reached)
    {
        var first = life.Hazard(0);
        double[] later = [2, Math.Ceiling(reached / 3), reached];
        return Array.TrueForAll(later, age => Math.Abs(LogTails.Hazard(life.LogSurvival(age) / age) - first) <= 1e-9 * first);
    }

    /// <summary>The levels that keep this age apart from all younger ones, if a machine can get there.</summary>
    private double Reaching(double age) => wear is null && !isFlat ? Least
        : age > reached && dynamics is { Pm.Restores: 1, Repair.Restores: 1 } ? Math.Max(Least, isFlat ? 1 : reached + steps)
        : age + 1 + (2.0 * steps);

    /// <summary>Every age that a new machine can reach and, while the hazard rises, older ones as far as they are cheap.</summary>
    private double Examined(int stockLevels) => !rises ? reached + steps
        : Math.Max(reached + steps, Horizon.FirstAge(age => age >= Cheap(stockLevels) || wear!.LogSurvival(age) <= Horizon.LogImpossible));

    private double Cheap(int stockLevels) => Math.Ceiling(CheapStates / (Math.Max(stockLevels, ShortestRow) * dynamics.Calendar.Count));
}
