using System.CommandLine;
using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Client;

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

    protected abstract Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation);

    private async Task<int> InvokeAsync(ParseResult arguments, CancellationToken cancellation)
    {
        var terminal = new Terminal(Console.Out, Console.Error, arguments.GetValue(json));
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
    }
}
