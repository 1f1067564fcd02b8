using System.Net;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Silo.Storage;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

public sealed class ClusterSettingsTests
{
    [Fact]
    public void Address_and_ports_come_from_the_settings()
    {
        var settings = new Dictionary<string, string>
        {
            ["PMPROD_ADVERTISED_IP"] = "127.0.0.2",
            ["PMPROD_SILO_PORT"] = "11111",
            ["PMPROD_GATEWAY_PORT"] = "30000",
            ["PMPROD_CLUSTER"] = "AccountKey=secret",
        };

        var options = SiloOptions.From(settings.GetValueOrDefault);

        Assert.Equal((IPAddress.Parse("127.0.0.2"), 11111, 30000), (options.AdvertisedIp, options.SiloPort, options.GatewayPort));
        Assert.DoesNotContain("secret", options.ToString());
    }

    [Theory]
    [InlineData("PMPROD_ADVERTISED_IP", "0.0.0.0")]
    [InlineData("PMPROD_SILO_PORT", "70000")]
    [InlineData("PMPROD_SOLVER_THREADS", "many")]
    [InlineData("PMPROD_TLS_CERT", "alone.pem")]
    public void A_bad_setting_is_named(string name, string value) =>
        Assert.Contains(name, Assert.Throws<InputException>(() => SiloOptions.From(asked => asked == name ? value : null)).Message);

    [Theory]
    [InlineData("https://plant.blob.core.windows.net", "https://plant.table.core.windows.net/")]
    [InlineData("https://plant.table.core.usgovcloudapi.net/", "https://plant.table.core.usgovcloudapi.net/")]
    [InlineData("https://plant.z27.blob.storage.azure.net", "https://plant.z27.table.storage.azure.net/")]
    [InlineData("https://blob.blob.core.windows.net", "https://blob.table.core.windows.net/")]
    public void An_account_url_gives_the_other_services_address(string url, string tables) =>
        Assert.Equal(tables, AzureAccount.Endpoint(url, "table").AbsoluteUri);

    [Theory]
    [InlineData("secret")]
    [InlineData("AccountName=a;AccountKey=secret!")]
    [InlineData("http://127.0.0.1/secret")]
    public void What_is_not_an_account_is_refused_without_being_repeated(string connection) =>
        Assert.DoesNotContain("secret", Assert.Throws<InputException>(() => AzureAccount.Parse(connection)).ToString());
}
