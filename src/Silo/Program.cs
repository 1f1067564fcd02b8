using PmProd.Silo.Api;
using PmProd.Silo.Hosting;
using PmProd.Studies;

try
{
    var settings = ServerOptions.Settings(args);
    var silo = SiloOptions.From(name => settings[name]);
    await SiloServer.RunAsync(silo, new ServerOptions(settings), Console.WriteLine, CancellationToken.None);
    return 0;
}
catch (Exception error) when (error is InputException or ServiceException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return error is InputException ? 2 : 1;
}

/// <summary>Declared so that ASP.NET does not make it a public type of the package.</summary>
internal sealed partial class Program;
