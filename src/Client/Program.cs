using System.CommandLine;
using PmProd.Client;

var root = new RootCommand("Finds when a machine should stop for preventive maintenance (PM), and how much it should produce meanwhile.");
var commands = typeof(PmProdCommand).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(PmProdCommand)) && !type.IsAbstract);
foreach (var command in commands.Select(type => (Command)Activator.CreateInstance(type)!))
{
    root.Add(command);
}

return await root.Parse(args).InvokeAsync();
