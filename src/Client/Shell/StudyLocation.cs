using System.CommandLine;
using PmProd.Grains;
using PmProd.Silo.Hosting;
using PmProd.Silo.Security;
using PmProd.Studies;

namespace PmProd.Client.Shell;

/// <summary>The options that say where studies live. One given on the command line overrides every variable.</summary>
internal sealed class StudyLocation
{
    public Option<string> Data { get; } =
        Flag.Optional<string>("--data", "DIR", "The folder that holds the studies (PMPROD_DATA). The default is .pmprod.");

    public Option<string> Cluster { get; } = Flag.Optional<string>(
        "--cluster", "CONNECTION", "Use the cluster on this Azure Storage connection string or account URL (PMPROD_CLUSTER).");

    public Option<string> Server { get; } =
        Flag.Optional<string>("--server", "URL", "Use the HTTP API at this address (PMPROD_SERVER), with PMPROD_TOKEN as the token.");

    /// <summary>Adds the options. A command that hosts a silo itself has no use for <c>--server</c>.</summary>
    public void AddTo(Command command, bool withServer = true)
    {
        command.Options.Add(Data);
        command.Options.Add(Cluster);
        if (withServer)
        {
            command.Options.Add(Server);
        }
    }

    /// <summary>The settings of the environment, overridden by the command line.</summary>
    public SiloOptions SiloOptions(ParseResult arguments)
    {
        var settings = Silo.Hosting.SiloOptions.FromEnvironment();
        return Given(arguments) is null
            ? settings
            : settings with { DataFolder = arguments.GetValue(Data) ?? settings.DataFolder, Cluster = arguments.GetValue(Cluster) };
    }

    /// <summary>Costs nothing until the client is first asked for something.</summary>
    public PmProdClient Connect(ParseResult arguments)
    {
        var server = Given(arguments) is null ? Environment.GetEnvironmentVariable("PMPROD_SERVER") : arguments.GetValue(Server);
        return string.IsNullOrWhiteSpace(server)
            ? PmProdConnections.Open(SiloOptions(arguments))
            : PmProdClient.ForServer(server, Environment.GetEnvironmentVariable(AccessToken.Variable));
    }

    private Option<string>? Given(ParseResult arguments)
    {
        var given = new[] { Data, Cluster, Server }.Where(option => arguments.GetValue(option) is not null).ToList();
        if (given.Find(option => string.IsNullOrWhiteSpace(arguments.GetValue(option))) is { } empty)
        {
            throw new InputException($"{empty.Name} is empty");
        }

        return given.Count <= 1
            ? given.FirstOrDefault()
            : throw new InputException($"{given[0].Name} and {given[1].Name} both say where studies live; give only one");
    }
}
