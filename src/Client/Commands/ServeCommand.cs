using System.CommandLine;
using PmProd.Silo;

namespace PmProd.Client;

internal sealed class ServeCommand : PmProdCommand
{
    private readonly StudyLocation location = new();

    private readonly Option<string> urls = new("--urls")
    {
        HelpName = "URL",
        Description = $"Where to listen; several are joined by ';', and port 0 picks a free one. The default is {ListenAddresses.Default}. "
            + $"Any address beyond loopback needs {AccessToken.Variable}.",
    };

    public ServeCommand()
        : base(
            "serve", "Run a silo with the web page, the HTTP API, metrics and health checks.",
            "pmprod serve", "pmprod serve --cluster UseDevelopmentStorage=true --urls http://localhost:5081")
    {
        Options.Add(urls);
        location.AddTo(this, withServer: false);
    }

    public override TimeSpan TimeToStop => SiloServer.ShutdownTimeout + base.TimeToStop;

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var server = new ServerOptions(ServerOptions.Settings(arguments.GetValue(urls) is { } given ? [$"--urls={given}"] : []));
        await SiloServer.RunAsync(location.SiloOptions(arguments), server, Announce, cancellation);
        return ExitCode.Done;

        void Announce(Listening listening) => terminal.Result(listening, _ => terminal.Line(listening.ToString()));
    }
}
