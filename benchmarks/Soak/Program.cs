using System.CommandLine;
using PmProd.Soak;

var faults = new Option<int>("--faults") { Description = "How many faults to inject.", DefaultValueFactory = _ => 200 };
var seed = new Option<int>("--seed") { Description = "Fixes the faults, their timing and the studies.", DefaultValueFactory = _ => 1 };
var logs = new Option<string>("--logs") { Description = "A folder for the silos' logs." };
var command = new RootCommand("Runs studies on three silos through random faults, and compares every row with a clean run.")
{
    faults, seed, logs,
};
command.SetAction(async (arguments, cancellation) =>
{
    var soak = new SoakRun(arguments.GetValue(seed), Console.Error.WriteLine) { Logs = arguments.GetValue(logs) };
    var tally = await soak.RunAsync(soak.RandomFaults(arguments.GetValue(faults)), cancellation);
    Console.WriteLine(tally);
    return tally[Tally.RowsCompared] > 0 && tally[Tally.RowsDiffering] == 0 ? 0 : 1;
});
return await command.Parse(args).InvokeAsync();
