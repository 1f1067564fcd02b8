using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>A machine's result, its optimal policy, and what they tell the plant to do.</summary>
public sealed class SolvedMachine
{
    private readonly Machine machine;

    internal SolvedMachine(Machine machine, ScenarioResult result, PolicyTable policy)
    {
        this.machine = machine;
        Result = result;
        Policy = policy;
    }

    /// <summary>The result fields.</summary>
    public ScenarioResult Result { get; }

    /// <summary>The optimal decision at each stock and age.</summary>
    public PolicyTable Policy { get; }

    /// <summary>The findings, a sentence each, in the machine's own units.</summary>
    public IReadOnlyList<string> Findings => ResultWording.Advice(machine, Result, Policy);

    /// <summary>Writes the policy as CSV, with a row for each stock, age and period of the calendar.</summary>
    public void ExportPolicy(Stream stream) => PolicyCsv.Write(machine, Policy, stream);
}
