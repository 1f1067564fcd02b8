using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PmProd.Silo;

namespace PmProd.Cluster.Tests;

internal static class ClusterCertificates
{
    /// <summary>Makes a new authority and a peer's certificate from it.</summary>
    public static TlsFiles Write(Workspace folder, string name)
    {
        var (from, to) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddHours(1));
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(from, to);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var peer = new CertificateRequest("CN=pmprod", key, HashAlgorithmName.SHA256).Create(authority, from, to, serialNumber: [1]);
        return new TlsFiles(
            folder.Write($"{name}.crt", peer.ExportCertificatePem()),
            folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            folder.Write($"{name}-ca.crt", authority.ExportCertificatePem()));
    }
}
