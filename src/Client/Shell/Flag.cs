using System.CommandLine;

namespace PmProd.Client.Shell;

/// <summary>Declares an option that takes a value, in the order of its line in the help.</summary>
internal static class Flag
{
    public static Option<T> Optional<T>(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string> Required(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = value, Description = description, Required = true };

    public static Option<string?> Where() =>
        Optional<string?>("--where", "EXPR", "Use only the scenarios that meet these comparisons, joined by 'and'.");
}
