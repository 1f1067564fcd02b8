using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Silo.Security;
using PmProd.Silo.Telemetry;
using PmProd.Studies;
using static PmProd.Service.Tests.LocalServer;

namespace PmProd.Service.Tests;

public sealed class ServerOptionsTests
{
    [Theory]
    [InlineData("urls=http://0.0.0.0:80")]
    [InlineData("urls=http://*:80")]
    [InlineData("urls=http://+:80")]
    [InlineData("urls=http://[::]:80")]
    [InlineData("urls=https://192.0.2.1")]
    [InlineData("urls=http://localhost.example:80")]
    [InlineData("urls=http://localhost:80;http://0.0.0.0:81")]
    [InlineData("http_ports=8080")]
    [InlineData("https_ports=8443")]
    [InlineData("Kestrel:Endpoints:Open:Url=http://0.0.0.0:80")]
    public void Beyond_loopback_a_token_is_required_however_the_address_is_set(string setting)
    {
        Assert.Contains(
            "PMPROD_TOKEN", Assert.Throws<InputException>(() => new ServerOptions(Settings(setting, "PMPROD_TOKEN= "))).Message);
        Assert.NotEmpty(new ServerOptions(Settings(setting, "PMPROD_TOKEN=secret")).Addresses);
    }

    [Theory]
    [InlineData("http://localhost:5080")]
    [InlineData("http://127.0.0.1:0", "urls=http://localhost:0")]
    [InlineData("http://[::1]:1", "urls=http://[::1]:1")]
    [InlineData("http://127.0.0.2:1", "urls=http://127.0.0.2:1", "http_ports=8080", "Kestrel:Endpoints:Open:Url=http://0.0.0.0:80")]
    public void Loopback_is_the_default_and_needs_no_token(string expected, params string[] settings) =>
        Assert.Equal([expected], new ServerOptions(Settings(settings)).Addresses);

    [Theory]
    [InlineData("urls=5080", "5080")]
    [InlineData("urls=http://localhost:port", "localhost:port")]
    [InlineData("urls=http://localhost:70000", "70000")]
    [InlineData("urls=ftp://localhost", "ftp")]
    [InlineData("PMPROD_RATE_LIMIT=0", "PMPROD_RATE_LIMIT")]
    [InlineData("PMPROD_LOG_LEVEL=loud", "PMPROD_LOG_LEVEL")]
    [InlineData("PMPROD_TOKEN=geheimä", "ASCII")]
    public void A_bad_setting_is_named(string setting, string expected)
    {
        var message = Assert.Throws<InputException>(() => new ServerOptions(Settings("PMPROD_TOKEN=geheim", setting))).Message;

        Assert.Contains(expected, message);
        Assert.DoesNotContain("geheim", message);
    }

    [Fact]
    public void The_silos_own_host_takes_three_arguments_and_no_other()
    {
        var settings = ServerOptions.Settings("--urls=http://localhost:1", "--cluster", "AccountName=a;AccountKey=b==");

        Assert.Equal(("http://localhost:1", "AccountName=a;AccountKey=b=="), (settings["urls"], settings["PMPROD_CLUSTER"]));
        Assert.Throws<InputException>(() => ServerOptions.Settings("--clustr", "AccountName=a"));
        Assert.Throws<InputException>(() => ServerOptions.Settings("--urls"));
    }

    [Fact]
    public void No_secret_reaches_the_log_even_from_a_librarys_exception()
    {
        var secrets = new Secrets(
            AccessToken.Parse("tok/en1"), "AccountName=plant;AccountKey=a2V5+a2V5==;SharedAccessSignature=sv=1&sig=c2ln%2B");
        var error = new IOException("a2V5+a2V5== c2ln+ c2ln%2B tok/en1");
        var entry = new LogEntry<string>(LogLevel.Error, "Library", default, "GET /?token=tok%2Fen1 on plant", error, (text, _) => text);
        using var log = new StringWriter();

        new LogLines(secrets).Write(entry, null, log);

        Assert.Contains("GET /?token=[secret] on plant\n    System.IO.IOException: [secret] [secret] [secret] [secret]", log.ToString());
    }
}
