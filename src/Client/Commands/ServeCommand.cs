using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using PmProd.Client.Shell;
using PmProd.Silo.Api;
using PmProd.Silo.Security;

namespace PmProd.Client.Commands;

internal sealed class ServeCommand : PmProdCommand
{
    private readonly StudyLocation location = new();

    private readonly Option<string> urls = new("--urls")
    {
        HelpName = "URL",
        Description = $"Where to listen; several are joined by ';', and port 0 picks a free one. The default is {ListenAddresses.Default}. "
            + $"Any address beyond loopback needs {AccessToken.Variable}.",
    };

    private readonly Option<bool> open = new("--open") { Description = "Open the page in the browser." };

    public ServeCommand()
        : base(
            "serve", "Run a silo with the web page, the HTTP API, metrics and health checks.",
            "pmprod serve --open", "pmprod serve --cluster UseDevelopmentStorage=true --urls http://localhost:5081")
    {
        Options.Add(urls);
        Options.Add(open);
        location.AddTo(this, withServer: false);
    }

    public override TimeSpan TimeToStop => SiloServer.ShutdownTimeout + base.TimeToStop;

    protected override async Task<int> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var server = new ServerOptions(ServerOptions.Settings(arguments.GetValue(urls) is { } given ? [$"--urls={given}"] : []));
        await SiloServer.RunAsync(location.SiloOptions(arguments), server, Announce, cancellation);
        return ExitCode.Done;

        void Announce(Listening listening)
        {
            terminal.Result(listening, _ => terminal.Line(listening.ToString()));
            if (arguments.GetValue(open))
            {
                OpenInBrowser(listening.Urls[0], terminal);
            }
        }
    }

    private static void OpenInBrowser(string url, Terminal terminal)
    {
        // A browser cannot go to the address that stands for every interface.
        var page = url.Replace("//0.0.0.0:", "//localhost:").Replace("//[::]:", "//localhost:");
        terminal.Note($"The page is at {page}. It works until you close this window or press Ctrl-C.");
        try
        {
            using var browser = Process.Start(new ProcessStartInfo(page) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            terminal.Warning("no browser could be started; open that address yourself");
        }
    }
}
