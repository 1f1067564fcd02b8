using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Silo.Hosting;
using PmProd.Studies;

namespace PmProd.Service.Tests;

public sealed class ServeCommandTests : IDisposable
{
    private const string Token = "a-token-for-the-docs";

    private readonly Workspace folder = new();

    [Fact]
    public async Task The_documented_curl_session_works_and_the_most_detailed_log_holds_no_token()
    {
        folder.Environment["PMPROD_TOKEN"] = Token;
        folder.Environment["PMPROD_LOG_LEVEL"] = "debug";
        folder.Environment["no_proxy"] = "*";
        var server = folder.Start("serve", "--urls", "http://localhost:0");
        var url = (await server.PrintsAsync(@"Listening on (http://127\.0\.0\.1:\d+)")).Groups[1].Value;
        var session = Regex.Match(File.ReadAllText(Repository.File("docs/http-api.md")), "(?s)## With curl.*?```sh\n(.*?)```")
            .Groups[1].Value;
        folder.Write("study.yaml", Paper.Yaml + "sweep: {discount: [0.9, 0.95], cost_ratio: [0.2, 0.5]}");

        var script = $"{session}\ncurl -s \"$API/studies?token=$PMPROD_TOKEN\"".Replace("http://localhost:5080", url);
        var printed = (await folder.StartProgram("sh", "-ec", script).ExitAsync()).Succeeded().Output;
        server.Signal("TERM");

        Assert.Contains("\"state\":\"completed\"", printed);
        Assert.Contains("\"cells\":", printed);
        Assert.Equal(5, File.ReadAllLines(folder.PathOf("rows.csv")).Length);
        var log = (await server.ExitAsync()).Succeeded().Error;
        Assert.Contains("?token=[secret]", log);
        Assert.DoesNotContain(Token, log);
    }

    [Theory]
    [InlineData("ASPNETCORE_URLS", "http://0.0.0.0:0", "pmprod.dll", "serve")]
    [InlineData("ASPNETCORE_HTTP_PORTS", "0", "PmProd.Silo.dll")]
    public async Task Neither_host_starts_beyond_loopback_without_a_token(
        string variable, string value, string host, params string[] arguments)
    {
        folder.Environment[variable] = value;

        var outcome = await folder.StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, host), .. arguments]).ExitAsync();

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("^error: .* needs a token: set PMPROD_TOKEN.*\n$", outcome.Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task With_no_arguments_the_last_line_is_a_command_that_opens_the_page()
    {
        var browser = folder.Write("xdg-open", "#!/bin/sh\necho \"browsing $1\"\n");
        (await folder.StartProgram("chmod", "+x", browser).ExitAsync()).Succeeded();
        folder.Environment["PATH"] = $"{folder.Root}:{Environment.GetEnvironmentVariable("PATH")}";
        var command = (await folder.RunAsync()).Output.TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var server = folder.Start([.. command[1..], "--urls", "http://localhost:0"]);

        var page = (await server.PrintsAsync(@"browsing (\S+)")).Groups[1].Value;
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Contains("<title>PmProd", await http.GetStringAsync(page));
    }

    [Fact]
    public async Task A_port_in_use_is_a_plain_error()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var options = new ServerOptions(LocalServer.Settings($"urls=http://{taken.LocalEndpoint}"));

        var error = await Assert.ThrowsAsync<ServiceException>(
            () => SiloServer.RunAsync(new SiloOptions { DataFolder = folder.Root }, options, _ => { }, default));

        Assert.Equal($"cannot serve on http://{taken.LocalEndpoint}: Address already in use", error.Message);
    }

    public void Dispose() => folder.Dispose();
}
