using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.Fleets.Pricing;
using PmProd.Model.Parameters;

namespace PmProd.Model.Fleets.Planning;

/// <summary>
/// Looks for a good plan among a few dozen, one setting at a time, on common random numbers. A price alone is blind to queues, so the
/// machines also plan against the wait that the best plan so far gives them, and against a higher price for the waits that they cause.
/// </summary>
/// <param name="kinds">Solves the machines.</param>
/// <param name="work">Runs the trials.</param>
/// <param name="referees">The guides that count regrets, at the bound's price.</param>
/// <param name="bound">No plan costs less.</param>
internal sealed class PlanSearch(PricedKinds kinds, IFleetWork work, MachineGuide[] referees, double bound)
{
    // A plan this near the bound is not worth bettering.
    private const double NearEnough = 0.003;
    private const double Precision = 0.006;
    private const long MostMachinePeriods = 500_000;
    private const int MostSteps = 3;
    private const int Groups = 3;

    private Trial best = null!;
    private int seed;

    private bool IsDone => best.Cost <= bound * (1 + NearEnough);

    /// <param name="firstCome">The plan to beat.</param>
    /// <param name="trialSeed">Fixes the chance that all candidates meet.</param>
    /// <param name="leastPeriods">The shortest history that says anything.</param>
    public async Task<FleetPlan> BestAsync(FleetPlan firstCome, int trialSeed, long leastPeriods)
    {
        seed = trialSeed;
        var most = MostMachinePeriods / firstCome.Roster.Machines.Length;
        var opening = firstCome with { Leanings = Leanings.None };
        best = await work.ComputeAsync(stop => new Trial(opening, referees, seed, leastPeriods, stop).Until(Precision, most));
        if (referees[0].Terms.Price > 0)
        {
            await TryAsync(opening with { Guides = referees });
        }

        int[] all = [.. Enumerable.Range(0, referees.Length)];
        await TuneTermsAsync(all, stride: 1);
        await TuneLeaningsAsync(stride: 1);

        // A long PM holds up the others more than its share of the crews' time suggests, so such machines get terms of their own.
        var byLength = all.OrderByDescending(kind => firstCome.Roster.Kinds[kind].Dynamics.Pm.MeanPeriods);
        foreach (var group in byLength.Chunk((all.Length + Groups - 1) / Groups))
        {
            await TuneTermsAsync(group, stride: group.Length < all.Length ? 1 : 0.5);
        }

        await TuneLeaningsAsync(stride: 0.5);
        await TryAsync(firstCome);
        return best.Plan;
    }

    /// <summary>What queues cost, for each period of a crew's work.</summary>
    private double Crowding() => Math.Max(best.Cost - bound, 0) / Math.Max(best.CrewUse * best.Plan.Crews, 1e-9);

    private async Task TuneTermsAsync(int[] group, double stride)
    {
        CrewTerms Now() => best.Plan.Guides[group[0]].Terms;

        var wait = Digits.Round(best.MeanWait(group), 1);
        if (!await TryAsync(group, Now() with { Wait = wait }))
        {
            await TryAsync(group, Now() with { Wait = Now().Wait > 0 ? 0 : wait / 2 });
        }

        var step = stride * Digits.Round(Math.Max(2 * Crowding(), Now().Price / 3), 1);
        await ClimbAsync(direction => TryAsync(group, Now() with { Price = Math.Max(Now().Price + (direction * step), 0) }));
    }

    private async Task TuneLeaningsAsync(double stride)
    {
        Leanings Now() => best.Plan.Leanings!.Value;
        Task<bool> Try(Leanings leanings) => leanings.Readiness < 0
            ? Task.FromResult(false)
            : TryAsync(best.Plan with { Leanings = leanings });

        var step = stride * (Crowding() + (best.Plan.Guides.Average(guide => guide.Terms.Price) / 4)) / 2;
        await ClimbAsync(direction => Try(Now() with { LastCrew = Now().LastCrew + (direction * step) }));
        await ClimbAsync(direction => Try(Now() with { Caution = Now().Caution * (direction > 0 ? 2 : 0.5) }));
        await ClimbAsync(direction => Try(Now() with { Readiness = Now().Readiness + (direction * 0.125) }));
        if (best.Plan.Crews > 1)
        {
            await ClimbAsync(direction => Try(Now() with { SpareCrew = Now().SpareCrew + (direction * step) }));
        }
    }

    /// <summary>Steps up while that helps; if the first step does not, steps down.</summary>
    private async Task ClimbAsync(Func<int, Task<bool>> improves)
    {
        var steps = 0;
        for (var direction = 1; direction >= -1 && steps == 0; direction -= 2)
        {
            while (steps < MostSteps && !IsDone && await improves(direction))
            {
                steps++;
            }
        }
    }

    private async Task<bool> TryAsync(int[] group, CrewTerms terms)
    {
        var guides = best.Plan.Guides;
        if (IsDone || Array.TrueForAll(group, kind => guides[kind].Terms == terms))
        {
            return false;
        }

        try
        {
            var changed = guides.Select((guide, kind) => group.Contains(kind) ? kinds.GuideAsync(kind, terms) : Task.FromResult(guide));
            return await TryAsync(best.Plan with { Guides = await Task.WhenAll(changed) });
        }
        catch (ModelException)
        {
            // A machine could not keep up with such waits, so this is no plan.
            return false;
        }
    }

    private async Task<bool> TryAsync(FleetPlan plan)
    {
        var periods = best.Periods - 1;
        var trial = await work.ComputeAsync(stop => new Trial(plan, referees, seed, periods, stop));
        var isBetter = trial.Cost < best.Cost;
        best = isBetter ? trial : best;
        return isBetter;
    }
}
