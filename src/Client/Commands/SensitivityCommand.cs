using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

internal sealed class SensitivityCommand : NamedStudyCommand
{
    private readonly Option<string> metric = AnalysisOptions.Metric("The result, such as cost, pm_age or sequential_gap.");
    private readonly Option<string?> where = AnalysisOptions.Where();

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
        ParseResult arguments, string name, IStudyService service, Terminal terminal, CancellationToken cancellation)
    {
        var query = new SensitivityQuery(arguments.GetRequiredValue(metric), arguments.GetValue(where));
        terminal.Result(
            await service.AskAsync(name, query, cancellation),
            answer =>
                terminal.Finding(answer.Summary, answer.Notes, answer.Factors.Count == 0 ? null : () => PrintShares(terminal, answer)));
        return ExitCode.Done;
    }

    private static void PrintShares(Terminal terminal, Sensitivity answer)
    {
        terminal.Table(
        [
            ["input", "alone (first order)", "with others (total)"],
            .. answer.Factors.Select(
                factor =>
                    new[] { factor.Name, Share(factor.FirstOrder, factor.FirstOrderInterval), Share(factor.Total, factor.TotalInterval) }),
        ]);
        if (answer.Interactions.Where(pair => pair.Share >= 0.001).Take(5).ToList() is [_, ..] pairs)
        {
            terminal.Line();
            terminal.Table(
                [
                    ["pair", "only together"],
                    .. pairs.Select(pair => new[] { $"{pair.First} and {pair.Second}", Share(pair.Share, pair.Interval) }),
                ]);
        }

        terminal.Line();
        terminal.Line($"Method: {answer.Method}; {Phrase.Count(answer.Rows.Used, "scenario")}."
            + (answer.Factors[0].TotalInterval is null ? "" : " In brackets, 95% intervals."));
    }

    private static string Share(double share, ShareInterval? interval) =>
        interval is null
            ? Phrase.Percent(share)
            : $"{Phrase.Percent(share)} ({Phrase.Percent(interval.Low)} to {Phrase.Percent(interval.High)})";
}
