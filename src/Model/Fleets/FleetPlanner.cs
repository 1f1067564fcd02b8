using PmProd.Model.Fleets.Planning;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Model.Fleets;

/// <summary>
/// Plans production and PM for machines that share their crews, by one method at every size. <see cref="PriceSearch"/> gives a lower
/// bound, <see cref="PlanSearch"/> a plan, and a fresh simulation its cost. The result depends on the fleet and its seed alone.
/// </summary>
internal sealed class FleetPlanner(Roster roster, IFleetWork work)
{
    /// <summary>
    /// Part of every stored fleet's key, beside <see cref="Solver.Version"/>. Raise it whenever a change alters a result.
    /// </summary>
    public const int Version = 1;

    /// <summary>The promised half-width, as a share of the cost.</summary>
    public const double Precision = 0.005;

    /// <summary>Enough for a number of crews that is only compared with the fleet's own.</summary>
    public const double RoughPrecision = 0.015;

    private const int KindsForGridError = 3;
    private const double AimedPrecision = 0.003;
    private const long UsualMachinePeriods = 4_000_000;
    private const long MostMachinePeriods = 400_000_000;
    private const int MostWidenings = 2;

    private readonly PricedKinds kinds = new(roster, work);

    /// <summary>The plan for the fleet's own crews, with every result field.</summary>
    /// <exception cref="ModelException">A machine is past a limit, or the crews cannot keep up.</exception>
    public async Task<PlannedFleet> PlanAsync()
    {
        var planning = PlanAsync(roster.Crews, Precision);
        var gridError = await GridErrorAsync();
        var planned = await planning;
        string[] coarse = gridError > GridError.Tolerated ? [Cautions.CoarseGrid] : [];
        return planned with { Result = planned.Result with { GridError = gridError, Warnings = [.. planned.Result.Warnings, .. coarse] } };
    }

    /// <summary>A plan for any number of crews, whose cost has this share as its half-width at most.</summary>
    public async Task<PlannedFleet> PlanAsync(int crews, double precision)
    {
        var own = await kinds.RefereesAsync(default);
        var firstCome = new FleetPlan(roster, crews, own, null);
        var periods = LeastPeriods(roster.Total(kind => own[kind].Optimum.CrewUse));
        if (crews >= roster.Machines.Length)
        {
            // Nobody ever waits, so the cost is known exactly. The history is for the other figures.
            var alone = await work.ComputeAsync(stop => new Trial(firstCome, own, Seed(1), 4 * periods, stop));
            return Exact(Planned(alone, alone, own, roster.Total(kind => own[kind].Optimum.Floor)));
        }

        await CheckNeedAsync(crews);
        var (price, bound) = await PriceSearch.BestAsync(crews, each => kinds.SumsAsync(new CrewTerms(each, MayWait: true)));
        for (var widenings = 0; widenings <= MostWidenings; widenings++)
        {
            var referees = await kinds.RefereesAsync(new CrewTerms(price, Widenings: widenings));
            var plan = await new PlanSearch(kinds, work, referees, bound).BestAsync(firstCome, Seed(0), periods);
            var trials = await Task.WhenAll(
                new[] { plan, firstCome }.Distinct().Select(each => MeasureAsync(each, referees, 4 * periods, precision)));
            var best = trials.Where(trial => !trial.Strays).MinBy(trial => trial.Cost);
            if (best is not null && (!trials[0].Strays || widenings == MostWidenings))
            {
                return Planned(best, trials[^1], own, bound);
            }
        }

        throw TooFew(crews, "under the best plan that was found a backlog still runs away");
    }

    private static ModelException TooFew(int crews, string cause) => new(
        FleetKeys.Crews.Name,
        $"{Phrase.Count(crews, "crew")} cannot keep up: {cause}; add crews, or give lost_sale_cost or "
        + "max_backlog so that demand can be lost");

    private PlannedFleet Exact(PlannedFleet planned)
    {
        var result = planned.Result;
        var exact = planned.Best with { Cost = result.UnsharedCost, HalfWidth = 0 };
        return planned with
        {
            Best = exact,
            FirstCome = exact,
            Result = result with
            {
                CostPerPeriod = result.UnsharedCost,
                CostPerYear = result.UnsharedCost * roster.PeriodsInYear,
                CostHalfWidth = 0,
                FirstComeCost = result.UnsharedCost,
                Machines = [.. result.Machines.Select(machine => machine with { CostPerPeriod = machine.UnsharedCost })],
            },
        };
    }

    /// <summary>Plans are chosen on one stream of chance and measured on another, or the luckiest would look too good.</summary>
    private int Seed(int stream) => unchecked((2 * roster.Seed) + stream);

    /// <summary>Enough for some thousands of stops in all, and some tens for each machine.</summary>
    private long LeastPeriods(double crewsInUse)
    {
        var stopLength = roster.Total(kind => roster.Kinds[kind].Dynamics.Pm.MeanPeriods) / roster.Machines.Length;
        var stops = Math.Max(4000, 40 * roster.Machines.Length);
        return (long)Math.Clamp(
            stops * stopLength / Math.Max(crewsInUse, 1e-9), 1000, Math.Max(UsualMachinePeriods / roster.Machines.Length, 4000));
    }

    /// <summary>That of the few kinds which cost most, each with a crew of its own, weighted by their costs.</summary>
    private async Task<double?> GridErrorAsync()
    {
        var own = await kinds.RefereesAsync(default);
        double Weight(int kind) => roster.Counts[kind] * own[kind].Gain;

        var dearest = Enumerable.Range(0, own.Length).Where(kind => roster.Kinds[kind].WithSource.HasAutoGrid && Weight(kind) > 0)
            .OrderByDescending(Weight).Take(KindsForGridError).ToList();
        var errors = await Task.WhenAll(
            dearest.Select(kind => work.ComputeAsync(stop => GridError.Of(roster.Kinds[kind].WithSource, own[kind].Gain, stop))));
        var known = dearest.Zip(errors, (kind, error) => (Weight: Weight(kind), Error: error)).Where(kind => kind.Error is not null)
            .ToList();
        return known.Count == 0 ? null : known.Sum(kind => kind.Weight * kind.Error) / known.Sum(kind => kind.Weight);
    }

    private async Task CheckNeedAsync(int crews)
    {
        var needs = await Task.WhenAll(roster.Kinds.Select(kind => work.ComputeAsync(stop => CrewNeed.Of(kind.Dynamics, stop))));
        var need = roster.Total(kind => needs[kind]);
        if (need >= crews)
        {
            throw TooFew(
                crews, $"meeting demand takes the work of at least {Phrase.Number(Digits.Round(need, 3))} "
                    + "crews, so the backlog grows without end");
        }
    }

    private Task<Trial> MeasureAsync(FleetPlan plan, MachineGuide[] referees, long periods, double precision) => work.ComputeAsync(stop =>
        new Trial(plan, referees, Seed(1), periods, stop)
            .Until(AimedPrecision, UsualMachinePeriods / roster.Machines.Length)
            .Until(precision, MostMachinePeriods / roster.Machines.Length));

    private PlannedFleet Planned(Trial trial, Trial firstCome, MachineGuide[] own, double bound)
    {
        // Chance can put an estimate below the bound, where the truth cannot be.
        CostedPlan Costed(Trial played) => new(played.Plan, Math.Max(played.Cost, bound), played.HalfWidth);

        var cost = Costed(trial).Cost;
        var plain = firstCome.Strays ? null : Costed(firstCome);
        string[] doubts = trial.HalfWidth > Precision * cost
            ? ["The crews are so busy that the simulation settles very slowly, and the cost is less certain "
                + "than usual: see cost_half_width."]
            : [];
        var figures = trial.ByKind();
        var result = new FleetResult
        {
            Crews = trial.Plan.Crews,
            CostPerPeriod = cost,
            CostPerYear = cost * roster.PeriodsInYear,
            CostHalfWidth = trial.HalfWidth,
            LowerBound = bound,
            UnsharedCost = roster.Total(kind => own[kind].Gain),
            FirstComeCost = plain?.Cost,
            CrewUse = trial.CrewUse,
            MeanWait = trial.MeanWait(Enumerable.Range(0, own.Length)),
            PeriodHours = roster.PeriodHours,
            Machines =
            [
                .. roster.Machines.Select(
                    machine => figures[machine.Kind] with { Label = machine.Label, UnsharedCost = own[machine.Kind].Gain }),
            ],
            Warnings = [.. roster.Kinds.SelectMany(kind => kind.Warnings).Distinct(), .. doubts],
        };
        return new PlannedFleet(Costed(trial), plain, result);
    }
}

/// <summary>The best plan that was found; first come, first served, unless a backlog runs away under it; and the figures.</summary>
internal sealed record PlannedFleet(CostedPlan Best, CostedPlan? FirstCome, FleetResult Result);

/// <summary>A plan, its cost per period, and that estimate's 95% half-width.</summary>
internal sealed record CostedPlan(FleetPlan Plan, double Cost, double HalfWidth);
