using System.CommandLine;

namespace PmProd.Client;

/// <summary>The options that several analyses share.</summary>
internal static class AnalysisOptions
{
    public static Option<string> Metric(string description) =>
        new("--metric") { Description = description, HelpName = "FIELD", Required = true };

    public static Option<string?> Where() => new("--where")
    {
        Description = "Use only the scenarios that meet these comparisons, joined by 'and'.",
        HelpName = "EXPR",
    };
}
