using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>
/// Each side of every connection shows a certificate from the cluster's own authority. Host names are not checked, since silos are
/// reached by addresses that change: whoever that authority has signed is a member.
/// </summary>
internal static class MutualTls
{
    public static Action<TlsOptions> From(TlsFiles files)
    {
        var certificate = Load("PMPROD_TLS_CERT and PMPROD_TLS_KEY", () => WithKey(files));
        var authorities = Load("PMPROD_TLS_CA", () => Authorities(files.Authority));
        if (!IsSignedBy(authorities, certificate, null))
        {
            throw new InputException(
                $"{files.Certificate} has expired, or was not signed by the authority in {files.Authority}", "PMPROD_TLS_CERT");
        }

        return tls =>
        {
            tls.LocalCertificate = certificate;
            tls.RemoteCertificateMode = tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.RemoteCertificateValidation = (peer, offered, _) => IsSignedBy(authorities, peer, offered);
            tls.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = "pmprod";
        };
    }

    private static bool IsSignedBy(X509Certificate2Collection authorities, X509Certificate2 peer, X509Chain? offered)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(offered?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(peer);
    }

    // Through PKCS #12, since Windows cannot use a key that was read from PEM in a handshake.
    private static X509Certificate2 WithKey(TlsFiles files)
    {
        using var certificate = X509Certificate2.CreateFromPemFile(files.Certificate, files.Key);
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), password: null);
    }

    private static X509Certificate2Collection Authorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        authorities.ImportFromPemFile(path);
        return authorities.Count > 0 ? authorities : throw new CryptographicException($"{path} holds no certificate in PEM form.");
    }

    private static T Load<T>(string setting, Func<T> load)
    {
        try
        {
            return load();
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(error.Message, setting);
        }
    }
}
