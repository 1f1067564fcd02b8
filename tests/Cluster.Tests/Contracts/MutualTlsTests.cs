using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using PmProd.Client;
using PmProd.Silo;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

[Collection(nameof(AzureSilo))]
public sealed class MutualTlsTests(AzureSilo silo)
{
    [Fact]
    public async Task Both_ports_speak_only_to_a_peer_with_a_certificate_from_the_clusters_authority()
    {
        var stranger = ClusterCertificates.Write(silo.Folder, "stranger");
        foreach (var port in new[] { silo.Endpoints.SiloPort, silo.Endpoints.GatewayPort })
        {
            Assert.True(await IsAcceptedAsync(port, silo.Options.Tls));
            Assert.False(await IsAcceptedAsync(port, null));
            Assert.False(await IsAcceptedAsync(port, stranger));
        }
    }

    [Fact]
    public async Task A_client_without_a_certificate_is_told_what_to_set()
    {
        await using var client = ClusterConnection.Open(silo.Options with { Tls = null });

        Assert.Contains("PMPROD_TLS_CERT", (await Assert.ThrowsAsync<ServiceException>(() => client.Service.ListAsync(default))).Message);
    }

    [Fact]
    public async Task A_second_silo_joins_over_tls()
    {
        using var workspace = new Workspace();
        var (certificate, key, authority) = silo.Options.Tls!;
        (workspace.Environment["PMPROD_TLS_CERT"], workspace.Environment["PMPROD_TLS_KEY"]) = (certificate, key);
        workspace.Environment["PMPROD_TLS_CA"] = authority;
        await using var client = ClusterConnection.Open(silo.Options);
        await client.Service.SilosAsync(default);

        var second = workspace.Start("serve", "--urls", "http://127.0.0.1:0", "--cluster", silo.Options.Cluster!);
        await second.PrintsAsync("Listening on");

        await Eventually.Async(() => client.Service.SilosAsync(default), silos => silos.Count(one => one.State == "active") == 2);
        second.Signal("TERM");
        Assert.Equal(0, (await second.ExitAsync()).ExitCode);
    }

    [Fact]
    public void Certificates_that_cannot_work_are_refused_by_their_setting()
    {
        var (own, other) = (silo.Options.Tls!, ClusterCertificates.Write(silo.Folder, "other"));

        Assert.Equal("PMPROD_TLS_CERT", Place(own with { Authority = other.Authority }));
        Assert.Equal("PMPROD_TLS_CA", Place(own with { Authority = own.Key }));
        Assert.Contains("PMPROD_TLS_KEY", Place(own with { Key = other.Key }));

        static string? Place(TlsFiles files) => Assert.Throws<InputException>(() => MutualTls.From(files)).Place;
    }

    // A refused peer is cut off at once. An accepted one is greeted, or waited for.
    private async Task<bool> IsAcceptedAsync(int port, TlsFiles? files)
    {
        using var expected = X509Certificate2.CreateFromPemFile(silo.Options.Tls!.Certificate, silo.Options.Tls.Key);
        using var own = files is null ? null : X509Certificate2.CreateFromPemFile(files.Certificate, files.Key);
        using var tcp = new TcpClient();
        await tcp.ConnectAsync(IPAddress.Loopback, port);
        await using var tls = new SslStream(tcp.GetStream(), false, (_, shown, _, _) => expected.Equals(shown), (_, _, _, _, _) => own!);
        try
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions { TargetHost = "pmprod", AllowTlsResume = false });
            var greeting = tls.ReadAsync(new byte[1]).AsTask();
            var wait = files == silo.Options.Tls ? TimeSpan.FromSeconds(1) : TimeSpan.FromSeconds(8);
            return await Task.WhenAny(greeting, Task.Delay(wait)) != greeting || await greeting > 0;
        }
        catch (Exception refused) when (refused is AuthenticationException or IOException)
        {
            return false;
        }
    }
}
