using System.CommandLine;
using PmProd.Grains;
using PmProd.Reporting;
using PmProd.Studies;

namespace PmProd.Client;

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

    protected override async Task<int> RunAsync(
        ParseResult arguments, string name, PmProdClient client, Terminal terminal, CancellationToken cancellation)
    {
        var query = new SensitivityQuery(arguments.GetRequiredValue(metric), arguments.GetValue(where));
        terminal.Result(await client.AskAsync(name, query, cancellation), terminal.Print);
        return ExitCode.Done;
    }
}
