using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Wording.Machines;

namespace PmProd.Reporting;

/// <summary>A machine's result, its optimal policy, and what they tell the plant to do.</summary>
public sealed class SolvedMachine
{
    internal SolvedMachine(Machine machine, ScenarioResult result, PolicyTable policy)
    {
        Machine = AutoGrid.Settle(machine);
        Result = result;
        Policy = policy;
    }

    /// <summary>The result fields.</summary>
    public ScenarioResult Result { get; }

    /// <summary>The optimal decision at each stock and age.</summary>
    public PolicyTable Policy { get; }

    /// <summary>The money, the rule that earns it and what the best plan does, a sentence each, in the machine's own units.</summary>
    public IReadOnlyList<string> Findings => field ??= Find();

    internal Machine Machine { get; }

    /// <summary>Writes the policy as CSV, with a row for each stock, age and period of the calendar.</summary>
    public void ExportPolicy(Stream stream) => PolicyCsv.Write(Machine, Policy, stream);

    internal Opening Open(CancellationToken cancellation) => Opening.Of(Machine, Result, Policy, cancellation);

    private List<string> Find()
    {
        var opening = Open(CancellationToken.None);
        return [.. opening.Sentences, .. opening.Steps, .. ResultWording.Plan(Machine, Result, Policy)];
    }
}
