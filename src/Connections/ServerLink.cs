using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using PmProd.Silo.Api;
using PmProd.Silo.Security;
using PmProd.Studies;

namespace PmProd.Connections;

internal sealed record ServerRequest(HttpMethod Method, string Link, string? Body = null, string MediaType = "application/json");

/// <summary>Carries requests to a server, keeps to its rate limit, and turns every failure into a message for the user.</summary>
internal sealed class ServerLink : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly string address;
    private readonly HttpClient http;
    private bool hasAnswered;

    public ServerLink(string url, AccessToken? token)
    {
        var root = Parse(url);
        address = root.AbsoluteUri.TrimEnd('/');
        address = address.EndsWith(ApiRoutes.Root, StringComparison.Ordinal) ? address[..^ApiRoutes.Root.Length] : address;

        // Following a redirect would drop the token and turn a POST into a GET.
        var handler =
            new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !root.IsLoopback, ConnectTimeout = TimeSpan.FromSeconds(10) };
        http = new HttpClient(handler) { BaseAddress = new Uri($"{address}{ApiRoutes.Root}/"), Timeout = TimeSpan.FromHours(1) };
        http.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token.Text);
    }

    public async Task<T> AskAsync<T>(ServerRequest request, CancellationToken cancellation)
    {
        var json = await ReadTextAsync(request, cancellation);
        try
        {
            return JsonSerializer.Deserialize<T>(json, ProductJson.Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw Unavailable($"{address} does not answer as a PmProd server does; check the address", error);
        }
    }

    public async Task<string> ReadTextAsync(ServerRequest request, CancellationToken cancellation)
    {
        using var response = await SendAsync(request, cancellation);
        return await ReceiveAsync(response.Content.ReadAsStringAsync(cancellation));
    }

    /// <summary>Awaits a read of a response's body.</summary>
    public async Task<T> ReceiveAsync<T>(Task<T> reading)
    {
        try
        {
            return await reading;
        }
        catch (Exception error) when (error is IOException or HttpRequestException)
        {
            throw Outage($"the server at {address} broke off its answer; try again", error);
        }
    }

    /// <summary>Returns a successful response as soon as its headers arrive.</summary>
    public async Task<HttpResponseMessage> SendAsync(ServerRequest request, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(Pause, cancellation))
        {
            var response = await SendOnceAsync(request, cancellation);
            if (response.IsSuccessStatusCode)
            {
                hasAnswered = true;
                return response;
            }

            using (response)
            {
                if (response.StatusCode != HttpStatusCode.TooManyRequests || waited.Elapsed > Patience)
                {
                    throw await FailureAsync(response, cancellation);
                }
            }
        }
    }

    public void Dispose() => http.Dispose();

    // The text is not repeated in the message, since it may be a connection string or hold a password.
    private static Uri Parse(string url) =>
        Uri.TryCreate(url.Trim(), UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? uri
            : throw new InputException(
                $"give an address such as {ListenAddresses.Default}, and any token in {AccessToken.Variable}", "--server");

    private static string Reason(Exception error) =>
        error is OperationCanceledException ? "it does not answer" : error.GetBaseException().Message;

    private static ServiceException Unavailable(string message, Exception? cause = null) => new(ServiceFault.Unavailable, message, cause);

    // A wrong address should fail at once, but a server that has answered before may only be restarting.
    private ServiceException Outage(string message, Exception? cause = null) =>
        new(ServiceFault.Unavailable, message, cause) { MayPass = hasAnswered };

    private async Task<HttpResponseMessage> SendOnceAsync(ServerRequest request, CancellationToken cancellation)
    {
        using var message = new HttpRequestMessage(request.Method, request.Link);
        if (request.Body is { } body)
        {
            message.Content = new StringContent(body, Encoding.UTF8, request.MediaType);

            // A refusal in the middle of a large upload would look like a broken connection.
            message.Headers.ExpectContinue = body.Length > 64 * 1024;
        }

        try
        {
            return await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw Outage($"cannot reach the server at {address}: {Reason(error)}", error);
        }
    }

    private async Task<Exception> FailureAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        if (response.StatusCode == HttpStatusCode.Unauthorized)
        {
            return Unavailable(http.DefaultRequestHeaders.Authorization is null
                ? $"the server at {address} needs a token; set {AccessToken.Variable}"
                : $"the server at {address} refused the token in {AccessToken.Variable}");
        }

        if (response.Content.Headers.ContentType?.MediaType == Problem.MediaType
            && await ProblemAsync(response, cancellation) is { Detail: not null } problem)
        {
            return problem.ToException();
        }

        var answer = $"{address} answered {(int)response.StatusCode} {response.ReasonPhrase}";
        return response switch
        {
            { StatusCode: HttpStatusCode.GatewayTimeout } =>
                Outage($"{answer}; a proxy in front of the server stopped waiting for its answer, so raise that proxy's timeout"),
            { StatusCode: HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable } =>
                Outage($"{answer}; no silo behind that address is ready"),
            { Headers.Location: { IsAbsoluteUri: true } moved } => Unavailable($"{answer}; try {moved.Scheme}://{moved.Authority}"),
            _ => Unavailable($"{answer}, not as a PmProd server does; check the address"),
        };
    }

    private static async Task<Problem?> ProblemAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            return await response.Content.ReadFromJsonAsync<Problem>(ProductJson.Options, cancellation);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
