using Azure;
using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>The storage account that holds a cluster's membership, reminders and records.</summary>
internal sealed record AzureAccount(TableServiceClient Tables, BlobServiceClient Blobs)
{
    /// <summary>Makes the clients without contacting anything.</summary>
    /// <param name="connection">A connection string, or the account's blob or table URL for a managed identity.</param>
    public static AzureAccount Parse(string connection)
    {
        var (tables, blobs) = (WithShortRetries(new TableClientOptions()), WithShortRetries(new BlobClientOptions()));
        if (connection.StartsWith("https://", StringComparison.OrdinalIgnoreCase))
        {
            var (table, blob, identity) = (Endpoint(connection, "table"), Endpoint(connection, "blob"), Identity());
            return new(new TableServiceClient(table, identity, tables), new BlobServiceClient(blob, identity, blobs));
        }

        try
        {
            return new(new TableServiceClient(connection, tables), new BlobServiceClient(connection, blobs));
        }
        catch (Exception error) when (error is FormatException or ArgumentException or InvalidOperationException or KeyNotFoundException)
        {
            // Neither the text nor the library's message is repeated: they may hold the account's key.
            throw NotAnAccount();
        }
    }

    /// <summary>Fails at once on an account that cannot be used, which Orleans would retry for minutes.</summary>
    public async Task CheckAsync(CancellationToken cancellation)
    {
        try
        {
            await Tables.QueryAsync(maxPerPage: 1, cancellationToken: cancellation).AnyAsync(cancellation);
        }
        catch (Exception error) when (error is RequestFailedException or AggregateException or AuthenticationFailedException)
        {
            var cause = ServiceException.CauseOf(error);
            throw new ServiceException(
                ServiceFault.Unavailable, $"the storage account at {Tables.Uri.Authority} cannot be used: {cause}", error);
        }
    }

    /// <summary>A service's address, given any other of the same account. This holds in every Azure cloud.</summary>
    public static Uri Endpoint(string url, string service) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri is { PathAndQuery: "/", UserInfo: "" }
        && uri.Host.Split('.', 3) is [var account, "blob" or "table", var suffix]
            ? new Uri($"https://{account}.{service}.{suffix}")
            : throw NotAnAccount();

    // Covers a Kubernetes workload identity as well as a virtual machine's own.
    private static TokenCredential Identity() =>
        Environment.GetEnvironmentVariable("AZURE_FEDERATED_TOKEN_FILE") is { Length: > 0 }
            ? new WorkloadIdentityCredential()
            : new ManagedIdentityCredential(Environment.GetEnvironmentVariable("AZURE_CLIENT_ID") is { Length: > 0 } client
                ? ManagedIdentityId.FromUserAssignedClientId(client)
                : ManagedIdentityId.SystemAssigned);

    // Shards and coordinators retry for as long as it takes, so a long back-off here would only delay recovery.
    private static T WithShortRetries<T>(T options)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = 3;
        options.Retry.Delay = TimeSpan.FromMilliseconds(400);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(30);
        return options;
    }

    private static InputException NotAnAccount() => new(
        "this is neither an Azure Storage connection string nor an account URL such as https://ACCOUNT.blob.core.windows.net", "--cluster");
}
