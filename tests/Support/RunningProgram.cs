using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PmProd.Tests.Support;

/// <summary>A child process whose output is collected as it comes.</summary>
public sealed class RunningProgram : IDisposable
{
    // Only ends a test that would otherwise hang; no test measures speed.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public RunningProgram(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Both streams so far.</summary>
    public string Transcript => Read(output) + Read(error);

    public async Task<Outcome> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new Outcome(process.ExitCode, Read(output), Read(error));
    }

    /// <summary>Waits until either stream has printed something that matches.</summary>
    public async Task<Match> PrintsAsync(string pattern)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience && !process.HasExited; await Task.Delay(20))
        {
            if (Regex.Match(Transcript, pattern) is { Success: true } match)
            {
                return match;
            }
        }

        throw new InvalidOperationException($"Nothing matched /{pattern}/ in:\n{Transcript}");
    }

    /// <summary>Sends a signal by name, such as INT or TERM.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Ends the process as <c>kill -9</c> does.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}

public sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public Outcome Succeeded() => ExitCode == 0 ? this : throw new InvalidOperationException(ToString());

    public override string ToString() => $"Exit code {ExitCode}:\n{Output}{Error}";
}
