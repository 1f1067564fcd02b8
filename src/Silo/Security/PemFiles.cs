using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PmProd.Studies;

namespace PmProd.Silo.Security;

/// <summary>Certificates from PEM files. Whatever is wrong with them is an <see cref="InputException"/> that names the setting.</summary>
internal static partial class PemFiles
{
    /// <summary>The file's first certificate with its key, and the intermediate authorities after it, which a peer must be sent.</summary>
    public static SslStreamCertificateContext Identity(string certificateFile, string keyFile, string setting) => Blaming(setting, () =>
    {
        // Through PKCS #12, since Windows cannot use a key that was read from PEM in a handshake.
        using var read = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);
        var own = X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        return SslStreamCertificateContext.Create(own, All(certificateFile, setting), offline: true);
    });

    public static X509Certificate2Collection All(string path, string setting) => Blaming(setting, () =>
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new CryptographicException($"{path} holds no certificate in PEM form.");
    });

    [LoggerMessage(LogLevel.Warning, "The certificate files have changed but cannot be used, so the earlier ones stay in use: {Cause}")]
    public static partial void LogRenewalRefused(ILogger log, string cause);

    private static T Blaming<T>(string setting, Func<T> load)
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
