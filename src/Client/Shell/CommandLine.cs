using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using PmProd.PlantData.Tables;

namespace PmProd.Client.Shell;

/// <summary>The <c>pmprod</c> command itself: parsing, help with examples, and how long Ctrl-C waits.</summary>
internal sealed class CommandLine
{
    private static readonly string[] FirstSteps = ["pmprod init study.yaml", "pmprod solve study.yaml", "pmprod run study.yaml"];

    private readonly RootCommand root = new(
        "Finds when a machine should stop for preventive maintenance (PM), and how much it should produce meanwhile.");

    public CommandLine(IEnumerable<Command> commands)
    {
        foreach (var command in commands)
        {
            root.Add(command);
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    public async Task<int> RunAsync(IReadOnlyList<string> arguments, TextWriter? output = null, TextWriter? error = null)
    {
        // No response files: an argument that starts with @ is a name like any other.
        var parsed = root.Parse(
            arguments.Count == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as PmProdCommand;
        var invocation = new InvocationConfiguration { ProcessTerminationTimeout = command?.TimeToStop };
        invocation.Output = output ?? invocation.Output;
        invocation.Error = error ?? invocation.Error;
        if (parsed.Action is ParseErrorAction)
        {
            Explain(parsed, command, new Terminal(invocation.Output, invocation.Error, wantsJson: false));
            return ExitCode.BadInput;
        }

        var code = await parsed.InvokeAsync(invocation);
        return arguments.Count == 0 ? ExitCode.BadInput : code;
    }

    private void Explain(ParseResult parsed, Command? command, Terminal terminal)
    {
        if (parsed.UnmatchedTokens is [var word, ..] && (command is null || word.StartsWith('-')))
        {
            var (kind, known) = command is null
                ? ("command", root.Subcommands.Select(other => other.Name))
                : ("option", command.Options.Where(option => !option.Hidden).Select(option => option.Name));
            terminal.Error(Suggestion.Unknown(kind, word.Split('=')[0], [.. known]));
        }
        else
        {
            terminal.Error(Cause(parsed.Errors[0]));
        }

        terminal.Note(command is null ? "pmprod --help lists the commands." : $"pmprod {command.Name} --help shows how to use it.");
    }

    // The library's own messages name .NET types.
    private static string Cause(ParseError error) => (error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent) switch
    {
        OptionResult { Tokens: [_, ..] } given when Mistyped(given) is { } cause => cause,
        CommandResult when error.SymbolResult is ArgumentResult { Tokens: [] } missing => $"{missing.Argument.Name} is missing",
        _ => error.Message,
    };

    private static string? Mistyped(OptionResult given)
    {
        var isWhole = given.Option is Option<int> or Option<int?> or Option<int[]>;
        var isReal = given.Option is Option<double?>;
        var wrong = given.Tokens.FirstOrDefault(
            token => (isWhole && !int.TryParse(token.Value, out _)) || (isReal && !double.TryParse(token.Value, out _)));
        return wrong is null
            ? null
            : $"{given.Option.Name} is {Suggestion.Quote(wrong.Value)}, but must be a {(isWhole ? "whole " : "")}number, in plain digits";
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var code = standard.Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            var command = parseResult.CommandResult.Command as PmProdCommand;
            if (command?.Notes is { } notes)
            {
                output.WriteLine("Notes:");
                Array.ForEach(notes.ReplaceLineEndings("\n").Split('\n'), line => output.WriteLine($"  {line}".TrimEnd()));
                output.WriteLine();
            }

            output.WriteLine("Examples:");
            foreach (var example in command?.Examples ?? FirstSteps)
            {
                output.WriteLine($"  {example}");
            }

            if (parseResult.CommandResult.Command is RootCommand)
            {
                output.WriteLine();
                output.WriteLine("To do it all on a page in your browser:");
                output.WriteLine("  pmprod serve --open");
            }

            return code;
        }
    }
}
