using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using PmProd.Silo.Hosting;
using PmProd.Studies;

namespace PmProd.Silo.Security;

/// <summary>
/// Each side of every connection shows a certificate from the cluster's own authority. Host names are not checked, since silos are
/// reached by addresses that change: whoever that authority has signed is a member. Each new connection uses the files as they are.
/// </summary>
internal sealed class MutualTls
{
    private readonly RenewedFiles<Credentials> credentials;

    /// <exception cref="InputException">The files cannot be used.</exception>
    public MutualTls(TlsFiles files) =>
        credentials = new([files.Certificate, files.Key, files.Authority], () => Credentials.Load(files), Refused);

    /// <summary>Told of renewed files that cannot be used, once there is a log.</summary>
    public ILogger? Log { get; set; }

    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = credentials.Current().Own.TargetCertificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (peer, offered, _) => credentials.Current().Trust(peer, offered?.ChainPolicy.ExtraStore ?? []);

        // Orleans's own options take a lone certificate, and take it once.
        tls.OnAuthenticateAsServer = (_, options) =>
        {
            var handshake = (SslServerAuthenticationOptions)options.SslServerAuthenticationOptions;
            handshake.ServerCertificate = null;
            handshake.ServerCertificateSelectionCallback = null;
            handshake.ServerCertificateContext = credentials.Current().Own;
            handshake.AllowTlsResume = false;
        };
        tls.OnAuthenticateAsClient = (_, options) =>
        {
            var handshake = (SslClientAuthenticationOptions)options.SslClientAuthenticationOptions;
            handshake.TargetHost = "pmprod";
            handshake.ClientCertificates = null;
            handshake.ClientCertificateContext = credentials.Current().Own;

            // A resumed session shows the peer's certificate without the intermediates that vouch for it.
            handshake.AllowTlsResume = false;
        };
    }

    private void Refused(InputException error)
    {
        if (Log is not null)
        {
            PemFiles.LogRenewalRefused(Log, error.Message);
        }
    }

    private sealed record Credentials(SslStreamCertificateContext Own, X509Certificate2Collection Authorities)
    {
        public static Credentials Load(TlsFiles files)
        {
            var own = PemFiles.Identity(files.Certificate, files.Key, "PMPROD_TLS_CERT and PMPROD_TLS_KEY");
            var loaded = new Credentials(own, PemFiles.All(files.Authority, "PMPROD_TLS_CA"));
            return loaded.Trust(own.TargetCertificate, PemFiles.All(files.Certificate, "PMPROD_TLS_CERT"))
                ? loaded
                : throw new InputException(
                    $"{files.Certificate} has expired, or was not signed by the authority in {files.Authority}", "PMPROD_TLS_CERT");
        }

        // The authority may itself be an intermediate, so the chain need not end at a known root, but must pass through the authority.
        public bool Trust(X509Certificate2 peer, X509Certificate2Collection intermediates)
        {
            using var chain = new X509Chain();
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.AddRange(Authorities);
            chain.ChainPolicy.ExtraStore.AddRange(intermediates);
            chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
            chain.ChainPolicy.DisableCertificateDownloads = true;
            chain.ChainPolicy.VerificationFlags = X509VerificationFlags.AllowUnknownCertificateAuthority;
            return chain.Build(peer) && chain.ChainElements.Any(link => IsAuthority(link.Certificate));
        }

        private bool IsAuthority(X509Certificate2 certificate) =>
            Authorities.Any(authority => authority.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span));
    }
}
