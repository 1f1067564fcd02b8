using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Reporting.Wording.Fleets;

namespace PmProd.Reporting;

/// <summary>A fleet's result, what other numbers of crews would give, and what that tells the plant.</summary>
public sealed class SolvedFleet
{
    internal SolvedFleet(PlannedFleet planned, IReadOnlyList<CrewChoice> choices)
    {
        Planned = planned;
        Choices = choices;
    }

    /// <summary>The result fields.</summary>
    public FleetResult Result => Planned.Result;

    /// <summary>The fleet's own number of crews and those next to it, from the fewest up.</summary>
    public IReadOnlyList<CrewChoice> Choices { get; }

    /// <summary>The findings, a sentence each, in the fleet's own units.</summary>
    public IReadOnlyList<string> Findings => Words.Findings(Result, Choices);

    internal PlannedFleet Planned { get; }

    internal Roster Roster => Planned.Best.Plan.Roster;

    internal FleetWords Words => new(Roster);
}

/// <summary>A number of crews, and the fleet's result with that many; null if they cannot keep up.</summary>
public sealed record CrewChoice(int Crews, FleetResult? Result);
