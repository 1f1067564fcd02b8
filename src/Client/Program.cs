using PmProd.Client;

return await new CommandLine(AllCommands.Create()).RunAsync(args);
