using PmProd.Silo;
using PmProd.Studies;

try
{
    var settings = ServerOptions.Settings(args);
    await SiloServer.RunAsync(SiloOptions.From(name => settings[name]), new ServerOptions(settings), Console.WriteLine, CancellationToken.None);
    return 0;
}
catch (Exception error) when (error is InputException or ServiceException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return error is InputException ? 2 : 1;
}
