using PmProd.Silo.Security;

namespace PmProd.Silo.Hosting;

/// <summary>
/// Ends a silo that cannot go on, above all one that was voted dead, so that it is restarted. Orleans and the runtime would abort,
/// by a signal that the first process of a container may never receive (dotnet/runtime 120936).
/// </summary>
internal sealed class FatalErrors(Secrets secrets) : IFatalErrorHandler
{
    public const int ExitCode = 1;

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        try
        {
            // Not through the log, whose queue would not be emptied in time.
            var cause = secrets.Strike($"{context} {exception}").TrimEnd();
            Console.Error.WriteLine($"error: the silo cannot go on, and must be restarted: {cause}");
        }
        finally
        {
            Environment.Exit(ExitCode);
        }
    }
}
