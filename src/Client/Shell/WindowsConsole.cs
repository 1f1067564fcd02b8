using System.Runtime.InteropServices;
using System.Text;

namespace PmProd.Client.Shell;

/// <summary>What the standard streams need on Windows. Elsewhere this does nothing.</summary>
internal sealed class WindowsConsole(Encoding before) : IDisposable
{
    private const uint InheritFlag = 1;

    /// <summary>STD_INPUT_HANDLE, STD_OUTPUT_HANDLE and STD_ERROR_HANDLE.</summary>
    private static readonly int[] Streams = [-10, -11, -12];

    /// <summary>Writes UTF-8 in place of the console's code page, until the result is disposed: the setting outlives a process.</summary>
    public static WindowsConsole? UseUtf8()
    {
        if (!OperatingSystem.IsWindows())
        {
            return null;
        }

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        try
        {
            var console = new WindowsConsole(Console.OutputEncoding);
            Console.OutputEncoding = utf8;
            return console;
        }
        catch (IOException)
        {
            // There is no console, only pipes.
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true });
            Console.SetError(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
            return null;
        }
    }

    /// <summary>A child inherits every handle that allows it, even when it is given streams of its own.</summary>
    public static void KeepStreamsFromChildren()
    {
        foreach (var stream in OperatingSystem.IsWindows() ? Streams : [])
        {
            _ = SetHandleInformation(GetStdHandle(stream), InheritFlag, flags: 0);
        }
    }

    /// <summary>Whether the window was made for this process and closes with it, as after a double click.</summary>
    public static bool HasOwnWindow() =>
        OperatingSystem.IsWindows() && !Console.IsInputRedirected && !Console.IsOutputRedirected
        && GetConsoleProcessList(new uint[1], capacity: 1) == 1;

    public void Dispose() => Console.OutputEncoding = before;

    [DllImport("kernel32")]
    private static extern uint GetConsoleProcessList([Out] uint[] processes, uint capacity);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    private static extern int SetHandleInformation(nint handle, uint mask, uint flags);
}
