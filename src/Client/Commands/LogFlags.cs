using System.CommandLine;
using PmProd.Reporting.Fits;
using PmProd.Studies;

namespace PmProd.Client.Commands;

/// <summary>The command-line options that make up <see cref="LogOptions"/>.</summary>
internal sealed class LogFlags
{
    private readonly OrderedDictionary<string, Option> flags = new(LogOption.All.ToDictionary(option => option.Name, FlagFor));

    public IEnumerable<Option> All => flags.Values;

    public LogOptions Read(ParseResult arguments) => LogOption.Read(option => flags[option.Name] switch
    {
        Option<string[]> list => arguments.GetValue(list) ?? [],
        Option<string> text when arguments.GetValue(text) is { } value => [value],
        Option<bool> flag when arguments.GetValue(flag) => [""],
        _ => [],
    });

    private static Option FlagFor(LogOption option) => option.Kind switch
    {
        LogOptionKind.Switch => new Option<bool>(option.Name) { Description = option.Description },
        LogOptionKind.List =>
            new Option<string[]>(option.Name) { Description = $"{option.Description} May be repeated.", HelpName = option.ValueName },
        _ => new Option<string>(option.Name) { Description = option.Description, HelpName = option.ValueName },
    };
}
