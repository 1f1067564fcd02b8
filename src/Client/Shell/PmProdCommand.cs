using System.CommandLine;
using PmProd.Grains.Scenarios;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client.Shell;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>What all commands share: <c>--json</c>, examples in the help, and errors as one clear line with the right exit code.</summary>
internal abstract class PmProdCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON." };

    protected PmProdCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Options.Add(json);
        SetAction(InvokeAsync);
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>What the help says after the options: methods and formats that are too fine for the manual.</summary>
    public virtual string? Notes => null;

    /// <summary>How long the command may take to end in good order after Ctrl-C.</summary>
    public virtual TimeSpan TimeToStop => TimeSpan.FromSeconds(5);

    protected abstract Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation);

    private static int? ScreenWidth(TextWriter error) =>
        error != Console.Error || Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? null
        : Console.WindowWidth > 1 ? Console.WindowWidth
        : 80;

    private async Task<int> InvokeAsync(ParseResult arguments, CancellationToken cancellation)
    {
        var streams = arguments.InvocationConfiguration;
        var terminal = new Terminal(streams.Output, streams.Error, arguments.GetValue(json)) { Width = ScreenWidth(streams.Error) };
        try
        {
            return await RunAsync(arguments, terminal, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error is InputException or ModelException or ServiceException { Fault: ServiceFault.NotFound })
        {
            terminal.Error(error.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error) when (error is ServiceException or IOException or UnauthorizedAccessException)
        {
            terminal.Error(error.Message);
            return ExitCode.Failed;
        }
        catch (OutOfMemoryException error)
        {
            terminal.Error(MemoryBudget.OfThisProcess().Exceeded(error).Message);
            return ExitCode.Failed;
        }
    }
}
