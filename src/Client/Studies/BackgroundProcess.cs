using System.Diagnostics;
using System.Runtime.InteropServices;
using PmProd.Client.Shell;
using PmProd.Grains;
using PmProd.Studies;

namespace PmProd.Client.Studies;

/// <summary>A second <c>pmprod</c> that runs a data folder's study after the first has returned, and ends with the study.</summary>
internal static class BackgroundProcess
{
    /// <summary>The hidden option of <c>resume</c> that makes a process this one.</summary>
    public const string Option = "--in-background";

    private const string Started = "started";

    /// <summary>Starts the process, and returns once it has taken up the study.</summary>
    public static async Task ResumeAsync(string reference, string folder, CancellationToken cancellation)
    {
        var program = Environment.ProcessPath!;
        string[] self = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [Path.Combine(AppContext.BaseDirectory, "pmprod.dll")] : [];

        // It must not hold this command's streams, or whoever reads them would wait for the whole study.
        WindowsConsole.KeepStreamsFromChildren();
        using var process = Process.Start(new ProcessStartInfo(program, [.. self, "resume", Option, "--data", folder, "--", reference])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        })!;
        if (await process.StandardOutput.ReadLineAsync(cancellation) != Started)
        {
            var cause = (await process.StandardError.ReadToEndAsync(cancellation)).Trim().Replace("error: ", "", StringComparison.Ordinal);
            throw new ServiceException(ServiceFault.Unavailable, $"the study could not be started in the background: {cause}");
        }
    }

    /// <summary>What that process does.</summary>
    public static async Task<int> RunAsync(PmProdClient client, string reference, Terminal terminal, CancellationToken cancellation)
    {
        if (!OperatingSystem.IsWindows())
        {
            // In a session of its own, neither Ctrl-C nor a closed terminal reaches it.
            _ = StartSession();
        }

        var status = await client.ResumeAsync(reference, cancellation);
        terminal.Line(Started);
        await client.WatchAsync(status, cancellation).LastAsync(cancellation);
        return ExitCode.Done;
    }

    [DllImport("libc", EntryPoint = "setsid")]
    private static extern int StartSession();
}
