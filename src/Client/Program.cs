using PmProd.Client;

using var console = WindowsConsole.UseUtf8();
return await new CommandLine(AllCommands.Create()).RunAsync(args);
