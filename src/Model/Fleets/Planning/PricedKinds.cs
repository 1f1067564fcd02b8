using System.Collections.Concurrent;
using PmProd.Model.Fleets.Pricing;

namespace PmProd.Model.Fleets.Planning;

/// <summary>Solves all kinds of a fleet's machines on given terms, side by side.</summary>
internal sealed class PricedKinds(Roster roster, IFleetWork work)
{
    private readonly ConcurrentDictionary<CrewTerms, Lazy<Task<PricedFleet>>> sums = [];
    private readonly ConcurrentDictionary<CrewTerms, Lazy<Task<MachineGuide[]>>> referees = [];

    public Task<PricedFleet> SumsAsync(CrewTerms terms) => sums.GetOrAdd(terms, _ => new(() => AddUpAsync(terms))).Value;

    /// <summary>Guides that count regrets. They are kept, since plans for other numbers of crews often ask for the same.</summary>
    public Task<MachineGuide[]> RefereesAsync(CrewTerms terms) => referees
        .GetOrAdd(terms, _ => new(() => Task.WhenAll(roster.Kinds.Select((_, kind) => GuideAsync(kind, terms, withRegrets: true))))).Value;

    public async Task<MachineGuide> GuideAsync(int kind, CrewTerms terms, bool withRegrets = false)
    {
        var optimum = await SolveAsync(roster.Kinds[kind], terms, withValues: true);
        return await work.ComputeAsync(stop => new MachineGuide(roster.Kinds[kind].Dynamics, terms, optimum, withRegrets, stop));
    }

    private async Task<PricedFleet> AddUpAsync(CrewTerms terms)
    {
        var optima = await Task.WhenAll(roster.Kinds.Select(kind => SolveAsync(kind, terms, withValues: false)));
        return new PricedFleet(roster.Total(kind => optima[kind].Floor), roster.Total(kind => optima[kind].CrewUse));
    }

    private async Task<PricedOptimum> SolveAsync(MachineKind kind, CrewTerms terms, bool withValues)
    {
        try
        {
            return await work.SolveAsync(new PricedMachine(kind.Machine, terms, withValues));
        }
        catch (ModelException error)
        {
            throw Roster.About(kind.Label, error);
        }
    }
}
