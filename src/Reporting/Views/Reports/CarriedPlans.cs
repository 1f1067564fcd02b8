using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Views.Studies;
using PmProd.Studies;

namespace PmProd.Reporting.Views.Reports;

/// <summary>A machine with all its views.</summary>
internal sealed record MachinePlan(ScenarioView View, RuleView Rule)
{
    public static MachinePlan Of(Machine machine, CancellationToken cancellation)
    {
        var solution = Solver.SolveInFull(machine, cancellation);
        return new MachinePlan(ScenarioView.Of(machine, solution), RuleView.Of(machine, solution, cancellation));
    }
}

internal sealed record CarriedScenario(int Number, string Title, string Varied, string Reason, MachinePlan Plan);

/// <summary>Solves the machines that a report shows in full.</summary>
/// <param name="study">The study.</param>
/// <param name="solve">Gives <see cref="MachinePlan.Of"/>, on whatever threads the caller keeps for solving.</param>
internal sealed class CarriedPlans(Study study, Func<Machine, Task<MachinePlan>> solve)
{
    // A large machine takes long to solve and to find a rule for, so a study of such machines gets fewer in its report.
    private const long MostStates = 2_000_000;

    /// <summary>Null if the model cannot be solved as it stands.</summary>
    public async Task<MachinePlan?> OfModelAsync()
    {
        try
        {
            return await solve(study.Model);
        }
        catch (ModelException)
        {
            return null;
        }
    }

    public async Task<IReadOnlyList<CarriedScenario>> OfScenariosAsync(IEnumerable<Pick> picks)
    {
        var carried = new List<CarriedScenario>();
        var states = 0L;
        foreach (var pick in picks.TakeWhile(pick => pick.IsRequested || states < MostStates))
        {
            var name = ScenarioName.Of(study, pick.Scenario);
            var plan = await solve(study.Design.MachineAt(pick.Scenario));
            var table = plan.View.Policy.Optimal;
            states += (long)table.Levels * table.AgeStride * table.RowAt.Sum(ages => ages.Length);
            carried.Add(new CarriedScenario(pick.Scenario, name.Title, name.Varied, pick.Reason, plan));
        }

        return carried;
    }
}
