using System.Net.Security;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace PmProd.Silo.Security;

/// <summary>The web server's certificate.</summary>
internal static class HttpsCertificate
{
    /// <summary>Plain PEM files are served with their chain, and read again when renewed. Any other form is left to Kestrel.</summary>
    public static void UseCertificate(this KestrelServerOptions kestrel, IConfiguration settings)
    {
        var files = settings.GetSection("Certificates:Default");
        if (files["Path"] is not { } certificate || files["KeyPath"] is not { } key || files["Password"] is not null)
        {
            kestrel.Configure(settings);
            return;
        }

        var log = kestrel.ApplicationServices.GetRequiredService<ILogger<KestrelServerOptions>>();
        var identity = new RenewedFiles<SslStreamCertificateContext>(
            [certificate, key],
            () => PemFiles.Identity(certificate, key, "Kestrel__Certificates__Default__Path"),
            error => PemFiles.LogRenewalRefused(log, error.Message));
        kestrel.ConfigureHttpsDefaults(https =>
        {
            https.ServerCertificate = identity.Current().TargetCertificate;
            https.OnAuthenticate = (_, handshake) =>
            {
                handshake.ServerCertificate = null;
                handshake.ServerCertificateContext = identity.Current();
            };
        });
    }
}
