using PmProd.Studies;

namespace PmProd.Client;

/// <summary>The study service, for as long as a client is open.</summary>
/// <param name="service">The service, which is disposed with this.</param>
/// <param name="host">What the service runs on, if it does not own that itself.</param>
internal sealed class Connection(IStudyService service, IAsyncDisposable? host = null) : IAsyncDisposable
{
    public IStudyService Service { get; } = service;

    public ValueTask DisposeAsync()
    {
        (Service as IDisposable)?.Dispose();
        return (host ?? Service as IAsyncDisposable)?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
