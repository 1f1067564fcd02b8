using System.CommandLine;
using PmProd.Client;

var commands = typeof(PmProdCommand).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(PmProdCommand)) && !type.IsAbstract);
return await new CommandLine(commands.Select(type => (Command)Activator.CreateInstance(type)!)).RunAsync(args);
