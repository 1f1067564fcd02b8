using Azure;
using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using PmProd.Studies;

namespace PmProd.Silo.Storage;

/// <summary>The storage account that holds a cluster's membership, reminders and records.</summary>
internal sealed record AzureAccount(TableServiceClient Tables, BlobServiceClient Blobs)
{
    /// <summary>Makes the clients without contacting anything.</summary>
    /// <param name="connection">A connection string, or the account's blob or table URL for a managed identity.</param>
    public static AzureAccount Parse(string connection)
    {
        var tables = WithShortRetries(new TableClientOptions());
        var blobs = WithShortRetries(new BlobClientOptions());
        if (connection.StartsWith("https://", StringComparison.OrdinalIgnoreCase))
        {
            var identity = Identity();
            return new(
                new TableServiceClient(Endpoint(connection, "table"), identity, tables),
                new BlobServiceClient(Endpoint(connection, "blob"), identity, blobs));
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
    public Task CheckAsync(CancellationToken cancellation) => CheckAsync(
        Tables.Uri, "Table", () => Tables.QueryAsync(maxPerPage: 1, cancellationToken: cancellation).AnyAsync(cancellation).AsTask());

    /// <summary>Fails at once if blobs may not be written, which a silo would otherwise find out at its first study.</summary>
    public Task CheckBlobsAsync(CancellationToken cancellation) => CheckAsync(Blobs.Uri, "Blob", async () =>
    {
        try
        {
            // The right to write is checked before the condition, which no blob meets.
            var never = new BlobUploadOptions { Conditions = new BlobRequestConditions { IfMatch = new ETag("\"0\"") } };
            var blob = Blobs.GetBlobContainerClient(AzureRecordIndex.ContainerName).GetBlobClient("access-check");
            await blob.UploadAsync(BinaryData.Empty, never, cancellation);
        }
        catch (RequestFailedException error) when (error.Status is StatusCodes.Status404NotFound or StatusCodes.Status412PreconditionFailed)
        {
            // Allowed, and nothing was written.
        }
    });

    /// <summary>
    /// A service's address, given any other of the same account: ACCOUNT.blob.core.windows.net, its like in any Azure cloud, or
    /// ACCOUNT.z12.blob.storage.azure.net in a DNS zone.
    /// </summary>
    public static Uri Endpoint(string url, string service)
    {
        var isHostAlone = Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri is { PathAndQuery: "/", UserInfo: "" };
        return (isHostAlone ? uri!.Host.Split('.') : []) switch
        {
            [var account, "blob" or "table", _, ..] labels => new Uri($"https://{account}.{service}.{string.Join('.', labels[2..])}"),
            [var account, var zone, "blob" or "table", _, ..] labels =>
                new Uri($"https://{account}.{zone}.{service}.{string.Join('.', labels[3..])}"),
            _ => throw NotAnAccount(),
        };
    }

    private static async Task CheckAsync(Uri address, string service, Func<Task> request)
    {
        try
        {
            await request();
        }
        catch (Exception error) when (error is RequestFailedException or AggregateException or AuthenticationFailedException)
        {
            var remedy = error is RequestFailedException { Status: StatusCodes.Status403Forbidden }
                ? $" Check the key, or that the identity has the role Storage {service} Data Contributor"
                : "";
            throw new ServiceException(
                ServiceFault.Unavailable,
                $"the storage account at {address.Authority} cannot be used: {ServiceException.CauseOf(error)}{remedy}",
                error);
        }
    }

    // Covers a Kubernetes workload identity as well as a virtual machine's own.
    private static TokenCredential Identity() =>
        Environment.GetEnvironmentVariable("AZURE_FEDERATED_TOKEN_FILE") is { Length: > 0 }
            ? new WorkloadIdentityCredential()
            : new ManagedIdentityCredential(Environment.GetEnvironmentVariable("AZURE_CLIENT_ID") is { Length: > 0 } client
                ? ManagedIdentityId.FromUserAssignedClientId(client)
                : ManagedIdentityId.SystemAssigned);

    // Shards and coordinators retry for a quarter of an hour, so a long back-off here would only delay recovery.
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
