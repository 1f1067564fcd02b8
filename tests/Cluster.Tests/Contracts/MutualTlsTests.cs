using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Hosting;
using PmProd.Silo.Security;
using PmProd.Studies;

namespace PmProd.Cluster.Tests;

[Collection(nameof(AzureSilo))]
public sealed class MutualTlsTests(AzureSilo silo)
{
    [Fact]
    public async Task Both_ports_speak_only_to_a_peer_with_a_certificate_from_the_clusters_authority()
    {
        var stranger = new ClusterCertificates("stranger").Issue(silo.Folder, "stranger");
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
        workspace.Environment["PMPROD_TLS_CERT"] = silo.Options.Tls!.Certificate;
        workspace.Environment["PMPROD_TLS_KEY"] = silo.Options.Tls.Key;
        workspace.Environment["PMPROD_TLS_CA"] = silo.Options.Tls.Authority;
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
        var own = silo.Options.Tls!;
        var other = new ClusterCertificates("other").Issue(silo.Folder, "other");

        Assert.Equal("PMPROD_TLS_CERT", Place(own with { Authority = other.Authority }));
        Assert.Equal("PMPROD_TLS_CA", Place(own with { Authority = own.Key }));
        Assert.Contains("PMPROD_TLS_KEY", Place(own with { Key = other.Key }));

        static string? Place(TlsFiles files) => Assert.Throws<InputException>(() => new MutualTls(files)).Place;
    }

    [Fact]
    public async Task Renewed_files_serve_new_connections_and_half_written_ones_are_passed_over()
    {
        var files = silo.Options.Tls!;
        var key = await File.ReadAllTextAsync(files.Key);
        await File.WriteAllTextAsync(files.Key, key[..40]);
        await using (var early = ClusterConnection.Open(silo.Options with { Tls = silo.Authority.Issue(silo.Folder, "client") }))
        {
            Assert.NotEmpty(await early.Service.SilosAsync(default));
        }

        silo.Authority.Issue(silo.Folder, "cluster");

        Assert.NotEqual(key, await File.ReadAllTextAsync(files.Key));
        Assert.True(await IsAcceptedAsync(silo.Endpoints.GatewayPort, files));
    }

    [Fact]
    public async Task The_authority_may_be_the_intermediate_itself_and_its_name_alone_vouches_for_nobody()
    {
        var files = silo.Authority.Issue(silo.Folder, "narrow") with { Authority = silo.Folder.Write("issuer.crt", silo.Authority.Issuer) };
        await using var client = ClusterConnection.Open(silo.Options with { Tls = files });
        Assert.NotEmpty(await client.Service.SilosAsync(default));

        var namesake = new ClusterCertificates("cluster").Issue(silo.Folder, "namesake");
        using var leaf = X509Certificate2.CreateFromPem(await File.ReadAllTextAsync(namesake.Certificate));
        silo.Folder.Write("namesake.crt", $"{leaf.ExportCertificatePem()}\n{silo.Authority.Issuer}");

        Assert.Throws<InputException>(() => new MutualTls(namesake with { Authority = files.Authority }));
        Assert.Throws<InputException>(() => new MutualTls(namesake with { Authority = silo.Options.Tls!.Authority }));
    }

    [Fact]
    public async Task Https_sends_the_chain_and_then_the_renewed_certificate()
    {
        using var workspace = new Workspace();
        var files = silo.Authority.Issue(workspace, "web");
        workspace.Environment["Kestrel__Certificates__Default__Path"] = files.Certificate;
        workspace.Environment["Kestrel__Certificates__Default__KeyPath"] = files.Key;
        var url = (await workspace.Start("serve", "--urls", "https://127.0.0.1:0").PrintsAsync(@"Listening on (\S+)")).Groups[1].Value;

        var first = await ShownAsync();
        silo.Authority.Issue(workspace, "web");

        Assert.NotEqual(first, await ShownAsync());

        async Task<string> ShownAsync()
        {
            var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            trust.CustomTrustStore.ImportFromPemFile(files.Authority);
            using var tcp = new TcpClient();
            await tcp.ConnectAsync(IPAddress.Loopback, new Uri(url).Port);
            await using var tls = new SslStream(tcp.GetStream());
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions { TargetHost = "pmprod", CertificateChainPolicy = trust, AllowTlsResume = false });
            return tls.RemoteCertificate!.GetCertHashString();
        }
    }

    // A refused peer is cut off at once. An accepted one is greeted, or waited for.
    private async Task<bool> IsAcceptedAsync(int port, TlsFiles? files)
    {
        using var expected = X509Certificate2.CreateFromPemFile(silo.Options.Tls!.Certificate, silo.Options.Tls.Key);
        var own = files is null ? null : PemFiles.Identity(files.Certificate, files.Key, "test");
        using var tcp = new TcpClient();
        await tcp.ConnectAsync(IPAddress.Loopback, port);
        await using var tls = new SslStream(tcp.GetStream(), false, (_, shown, _, _) => expected.Equals(shown));
        try
        {
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions { TargetHost = "pmprod", AllowTlsResume = false, ClientCertificateContext = own });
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
