using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.Fleets.Pricing;

namespace PmProd.Model.Fleets.Planning;

/// <summary>A policy for a whole fleet.</summary>
/// <param name="Roster">The machines.</param>
/// <param name="Crews">How many there are.</param>
/// <param name="Guides">For each kind of machine, the values that it goes by.</param>
/// <param name="Leanings">How it looks ahead; null for first come, first served.</param>
internal sealed record FleetPlan(Roster Roster, int Crews, MachineGuide[] Guides, Leanings? Leanings)
{
    public IDispatcher Dispatcher()
    {
        var guides = Array.ConvertAll(Roster.Machines, machine => Guides[machine.Kind]);
        return Leanings is { } leanings
            ? new LookAhead(guides, Array.ConvertAll(Roster.Machines, machine => Roster.Kinds[machine.Kind].Dynamics), Crews, leanings)
            : new FirstCome(guides, Crews);
    }
}
