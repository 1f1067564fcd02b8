using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;

namespace PmProd.Soak;

/// <summary>Runs a study over HTTP, on whichever silo answers. It steps in only when the product tells it to, and counts that.</summary>
internal sealed class SoakUser(Func<string[]> silos, Tally tally, Action<string> report)
{
    /// <summary>A study that takes longer has hung.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(15) };

    private int requests;

    public TimeSpan AskEvery { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>The study's rows with their curves, as JSON Lines.</summary>
    public async Task<string[]> RunAsync(string name, string study, CancellationToken cancellation)
    {
        var isSubmitted = false;
        var last = "";
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; await Task.Delay(AskEvery, cancellation))
        {
            (var code, last) = isSubmitted
                ? await SendAsync(HttpMethod.Get, $"studies/{name}", null, cancellation)
                : await SendAsync(HttpMethod.Post, $"studies?name={name}", study, cancellation);
            if (code == HttpStatusCode.NotFound)
            {
                tally.Add("studies submitted again, because the storage had lost the submission itself");
                isSubmitted = false;
            }
            else if (code is HttpStatusCode.OK or HttpStatusCode.Accepted)
            {
                var status = JsonNode.Parse(last)!;
                isSubmitted = (string?)status["state"] != "failed";
                if (!isSubmitted)
                {
                    tally.Add("studies submitted again after a stated failure");
                    report($"{name} failed: {status["error"]}");
                }

                if ((string?)status["state"] == "completed" && await RowsAsync(name, (int)status["total"]!, cancellation) is { } rows)
                {
                    report($"{DateTime.UtcNow:HH:mm:ss} {name} completed after {waited.Elapsed.TotalSeconds:0} s");
                    return rows;
                }
            }
        }

        throw new TimeoutException($"{name} did not complete; the last answer was: {last}");
    }

    private async Task<string[]?> RowsAsync(string name, int total, CancellationToken cancellation)
    {
        var (code, body) = await SendAsync(HttpMethod.Get, $"studies/{name}/export.jsonl?curves=true", null, cancellation);
        var rows = body.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (code == HttpStatusCode.OK && rows.Length != total)
        {
            // Only a crash of the storage, between the status and the export, can take a completed study back.
            tally.Add("exports of a completed study that were short");
        }

        return code == HttpStatusCode.OK && rows.Length == total ? rows : null;
    }

    private async Task<(HttpStatusCode? Code, string Body)> SendAsync(
        HttpMethod method, string link, string? body, CancellationToken cancellation)
    {
        var addresses = silos();
        if (addresses.Length == 0)
        {
            return (null, "no silo has started");
        }

        try
        {
            using var request = new HttpRequestMessage(method, $"{addresses[requests++ % addresses.Length]}/api/v1/{link}");
            request.Content = body is null ? null : new StringContent(body);
            using var response = await Http.SendAsync(request, cancellation);
            if (response.StatusCode is HttpStatusCode.InternalServerError)
            {
                tally.Add("requests answered with 500");
            }

            return (response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            return (null, error.Message);
        }
    }
}
