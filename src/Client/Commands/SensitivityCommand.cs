using System.CommandLine;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Reporting.Wording.Machines;
using PmProd.Reporting.Wording.Studies;
using PmProd.Reporting.Wording.Today;
using PmProd.Studies;

namespace PmProd.Client.Commands;

internal sealed class SensitivityCommand : NamedStudyCommand
{
    private readonly Option<string> metric = Flag.Required("--metric", "FIELD", "The result, such as cost, pm_age or sequential_gap.");
    private readonly Option<string?> where = Flag.Where();

    public SensitivityCommand()
        : base(
            "sensitivity",
            "Show which inputs drive a result, as shares of its variance.",
            "pmprod sensitivity press-line --metric cost",
            "pmprod sensitivity press-line --metric pm_age --where \"discount=0.95\"")
    {
        Options.Add(metric);
        Options.Add(where);
    }

    public override string Notes => """
        A result that differs by less than 1e-6 does not vary, and has no shares. A pair's share is of
        second order, but in a Sobol sample it holds all effects that involve both inputs.

        A sweep stays exact if --where leaves out whole levels. A Sobol base sample counts only if all its
        scenarios have a value, and with fewer than 8 such the expansion is used. The expansion is fitted
        to at most 4,096 scenarios. For k inputs it needs 2(k + 1) of them, and below 10(k + 1) it is only
        a hint.

        The findings of run name only inputs that alone explain 5% of the variance. On a sample or a list
        they take bins, which understates a share, and they name none below 20 scenarios.
        """;

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var query = new SensitivityQuery(arguments.GetRequiredValue(metric), arguments.GetValue(where));
        terminal.Result(await client.AskAsync(name, query, cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
