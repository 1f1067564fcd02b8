using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PmProd.Silo.Hosting;

namespace PmProd.Cluster.Tests;

/// <summary>A root and an intermediate authority, with files as cert-manager has them: the chain in tls.crt, the root in ca.crt.</summary>
internal sealed class ClusterCertificates
{
    private readonly DateTimeOffset from = DateTimeOffset.UtcNow.AddHours(-1);
    private readonly X509Certificate2 root;
    private readonly X509Certificate2 intermediate;

    public ClusterCertificates(string name)
    {
        using var rootKey = NewKey();
        root = Authority($"{name} root", rootKey).CreateSelfSigned(from, from.AddDays(1));
        using var key = NewKey();
        using var signed = Sign(Authority($"{name} issuer", key), root);
        intermediate = signed.CopyWithPrivateKey(key);
    }

    public string Issuer => intermediate.ExportCertificatePem();

    public TlsFiles Issue(Workspace folder, string name)
    {
        using var key = NewKey();
        using var peer = Sign(new CertificateRequest("CN=pmprod", key, HashAlgorithmName.SHA256), intermediate);
        return new TlsFiles(
            folder.Write($"{name}.crt", $"{peer.ExportCertificatePem()}\n{Issuer}\n"),
            folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            folder.Write($"{name}-ca.crt", root.ExportCertificatePem()));
    }

    private static ECDsa NewKey() => ECDsa.Create(ECCurve.NamedCurves.nistP256);

    private static CertificateRequest Authority(string name, ECDsa key) => new($"CN={name}", key, HashAlgorithmName.SHA256)
    {
        CertificateExtensions = { X509BasicConstraintsExtension.CreateForCertificateAuthority() },
    };

    private X509Certificate2 Sign(CertificateRequest request, X509Certificate2 issuer) =>
        request.Create(issuer, from, issuer.NotAfter, RandomNumberGenerator.GetBytes(8));
}
