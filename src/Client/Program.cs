using PmProd.Client.Commands;
using PmProd.Client.Shell;

using var console = WindowsConsole.UseUtf8();
var commandLine = new CommandLine(AllCommands.Create());
if (args.Length > 0 || !WindowsConsole.HasOwnWindow())
{
    return await commandLine.RunAsync(args);
}

// After a double click the help would only flash by, and so would an error.
var code = await commandLine.RunAsync(["serve", "--open"]);
if (code is ExitCode.Failed or ExitCode.BadInput)
{
    Console.Error.WriteLine("Press Enter to close this window.");
    Console.ReadLine();
}

return code;
