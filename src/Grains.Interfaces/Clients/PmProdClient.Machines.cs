using PmProd.Model;
using PmProd.Model.MonteCarlo;
using PmProd.PlantData.Logs;
using PmProd.Reporting;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;

namespace PmProd.Grains;

// Work on one machine, in this process. Study.LoadModel and Study.ParseModel give a machine in a plant's own units.
public sealed partial class PmProdClient
{
    /// <summary>Fits lives, repair times, wear or demand to a plant's log, in a CSV or xlsx file.</summary>
    public static FittedLog Fit(string path, LogOptions? options = null, CancellationToken cancellation = default) =>
        new(LogFit.Load(path, options ?? new(), cancellation));

    /// <summary>When to do PM, how much stock to hold, and what that costs.</summary>
    public static SolvedMachine Solve(Machine machine, CancellationToken cancellation = default)
    {
        var (result, policy) = Solver.SolveWithPolicy(machine, cancellation);
        return new SolvedMachine(machine, result, policy);
    }

    /// <summary>What to do now with a machine in this state, what the other choice would cost, and the risk ahead.</summary>
    /// <exception cref="InputException">The state is incomplete, or the machine cannot be in it.</exception>
    public static Advice Advise(Machine machine, CurrentState state, CancellationToken cancellation = default) =>
        Advising.One(machine, state, cancellation);

    /// <summary>
    /// The same for each row of a CSV or Excel file of states. Rows name the machines of the study's list by their labels.
    /// </summary>
    /// <exception cref="InputException">Names the line that is wrong.</exception>
    public static AdviceList WorkList(Study study, string stateFile, CancellationToken cancellation = default) =>
        Advising.Each(study, stateFile, [], null, cancellation);

    /// <summary>The best rule of a few numbers for the shop floor, and what it gives up.</summary>
    public static BestRule Rule(Machine machine, CancellationToken cancellation = default) => RuleSearch.Best(machine, cancellation);

    /// <summary>Checks a policy's cost by Monte Carlo, and shows how much luck can move it.</summary>
    public static Simulation Simulate(Machine machine, SimulationOptions? options = null, CancellationToken cancellation = default) =>
        options is null || Enum.IsDefined(options.Policy)
            ? Simulator.Run(machine, options ?? new(), cancellation).Worded(machine)
            : throw new InputException($"{options.Policy} is not a policy that can be simulated", nameof(options.Policy));

    /// <summary>Which of the paper's theorems apply to a machine, and what its optimal policy saves.</summary>
    public static Explanation Explain(Machine machine, CancellationToken cancellation = default) => Explanation.Of(machine, cancellation);

    /// <summary>A machine's findings and charts under a title, as the text of one HTML file that works offline.</summary>
    public static string Report(string title, Machine machine, CancellationToken cancellation = default) =>
        HtmlReport.Of(title, machine, cancellation);
}
