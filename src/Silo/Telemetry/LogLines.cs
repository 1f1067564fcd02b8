using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using PmProd.Silo.Security;

namespace PmProd.Silo.Telemetry;

/// <summary>The log's one format. Every entry passes through it, so no secret reaches the log at any level.</summary>
internal sealed class LogLines(Secrets secrets) : ConsoleFormatter(FormatName)
{
    public const string FormatName = "pmprod";

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var text = secrets.Strike($"{logEntry.Formatter(logEntry.State, logEntry.Exception)}\n{logEntry.Exception}").TrimEnd();

        // Later lines are indented, so that a user's text cannot pose as an entry.
        textWriter.WriteLine(
            $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ} {logEntry.LogLevel} {logEntry.Category}: {text.ReplaceLineEndings("\n    ")}");
    }
}
