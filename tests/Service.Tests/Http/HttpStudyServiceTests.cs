using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;
using PmProd.Studies.Service;
using PmProd.Studies.Storage;

namespace PmProd.Service.Tests;

[Collection(SharedServers.Name)]
public sealed class HttpStudyServiceTests(LocalServer open, GuardedServer guarded)
{
    private const string NoStudies = """200 OK|application/json|{"items":[],"total":0,"offset":0,"limit":1}""";
    private const string Restarting = """503 Service Unavailable|application/problem+json|{"status":503,"detail":"wait","may_pass":true}""";

    [Fact]
    public async Task Definitions_rows_and_errors_arrive_as_they_are_next_to_the_store()
    {
        var near = open.Services.GetRequiredService<IStudyService>();
        await using var far = new HttpStudyService($"{open.Url}/api/v1/", null);
        await open.RunAsync(LocalServer.Grid, "50% a/b");

        Func<IStudyService, Task<object?>>[] questions =
        [
            async service => await service.StatusAsync("50% a/b", default),
            async service => await service.ListAsync(default),
            async service => StudyFile.Write((await service.OpenAsync("50% a/b@1", default)).Study),
            async service => await (await service.OpenAsync("50% a/b", default))
                .ReadAsync(new ResultSelection(["cost", "pm_age"], Warnings: true, Curves: true), default).Select(ResultBlockFormat.Write)
                .ToListAsync(),
            async service => await service.RobustAsync("50% a/b", RobustObjective.Mean, start: false, default),
            async service => await service.RobustAsync("absent", RobustObjective.Mean, start: false, default),
            async service => await service.StatusAsync("..", default),
            async service => await service.StatusAsync("", default),
            async service => await service.AskAsync("50% a/b", new SensitivityQuery("cots"), default),
            async service => await service.AskAsync("50% a/b", new ScenarioQuery(9), default),
        ];
        foreach (var question in questions)
        {
            Assert.Equal(await OutcomeAsync(question(near)), await OutcomeAsync(question(far)));
        }
    }

    [Fact]
    public async Task A_scenario_list_larger_than_a_study_file_can_be_submitted()
    {
        using var folder = new Workspace();
        folder.Write(
            "list.csv", "label,capacity\n" + string.Concat(Enumerable.Range(0, 15_000).Select(row => $"{row:D80},{(row == 0 ? 3 : 1)}\n")));
        var study = StudyFile.Load(folder.Write("large.yaml", Paper.Yaml + "scenarios: list.csv"));
        await using var service = new HttpStudyService(guarded.Url, GuardedServer.Token);

        Assert.True(StudyFile.Write(study).Length > StudyLimits.FileBytes);
        Assert.Equal(15_000, (await service.SubmitAsync(study, default)).Total);
        await service.DeleteAsync("large", default);
    }

    [Theory]
    [InlineData(null, "needs a token; set PMPROD_TOKEN")]
    [InlineData("mistaken", "refused the token in PMPROD_TOKEN")]
    public async Task A_missing_or_wrong_token_is_explained(string? token, string expected)
    {
        await using var service = new HttpStudyService(guarded.Url, token);

        Assert.EndsWith(expected, (await Assert.ThrowsAsync<ServiceException>(() => service.ListAsync(default))).Message);
    }

    [Theory]
    [InlineData("localhost:5080")]
    [InlineData("http://user:hunter2@localhost")]
    [InlineData("AccountKey=hunter2")]
    public void A_bad_address_is_refused_without_being_repeated(string address) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => new HttpStudyService(address, null)).Message);

    [Theory]
    [InlineData("200 OK|text/html|<html>", "does not answer as a PmProd server")]
    [InlineData("502 Bad Gateway|text/html|<html>", "answered 502")]
    [InlineData("504 Gateway Timeout|text/html|<html>", "raise that proxy's timeout")]
    [InlineData("404 Not Found|application/problem+json|[]", "answered 404")]
    [InlineData("", "cannot reach the server")]
    public async Task Another_kind_of_server_gives_a_clear_error(string reply, string expected)
    {
        using var listener = Replying(reply);
        await using var service = new HttpStudyService($"http://{listener.LocalEndpoint}", null);

        var error = await Assert.ThrowsAsync<ServiceException>(() => service.ListAsync(default));

        Assert.Contains(expected, error.Message);
        Assert.False(error.MayPass);
    }

    [Fact]
    public async Task A_rate_limit_is_waited_out_and_an_outage_is_reported_as_passing()
    {
        using var listener = Replying("429 Too Many Requests|text/plain|", NoStudies, "502 Bad Gateway|text/html|", Restarting, "");
        await using var service = new HttpStudyService($"http://{listener.LocalEndpoint}", null);

        Assert.Empty(await service.ListAsync(default));
        for (var outage = 0; outage < 3; outage++)
        {
            Assert.True((await Assert.ThrowsAsync<ServiceException>(() => service.ListAsync(default))).MayPass);
        }
    }

    [Fact]
    public async Task An_outage_that_is_waited_out_is_told_once()
    {
        using var listener = Replying(Restarting, Restarting, NoStudies);
        await using var service = new HttpStudyService($"http://{listener.LocalEndpoint}", null);
        List<string> warnings = [];

        Assert.Empty(await StudyWatching.PatientlyAsync(() => service.ListAsync(default), default, warnings.Add));
        Assert.Equal(["wait (retrying for up to 3 minutes)"], warnings);
    }

    [Fact]
    public async Task Rows_that_were_cut_short_do_not_pass_for_all_of_them()
    {
        using var bytes = new MemoryStream();
        var block = new ResultBlock(0, [null], new Dictionary<string, double[]>());
        await BlockStream.WriteAsync(new[] { block }.ToAsyncEnumerable(), bytes, default);
        using var cut = new MemoryStream(bytes.ToArray()[..^sizeof(int)]);

        Assert.NotNull(await BlockStream.ReadAsync(cut, new ResultSelection([]), default));
        await Assert.ThrowsAnyAsync<IOException>(() => BlockStream.ReadAsync(cut, new ResultSelection([]), default));
    }

    private static async Task<string> OutcomeAsync(Task<object?> asking)
    {
        try
        {
            return System.Text.Json.JsonSerializer.Serialize(await asking);
        }
        catch (Exception error) when (error is InputException or ServiceException)
        {
            return $"{error.GetType()} {(error as ServiceException)?.Fault} {error.Message}";
        }
    }

    /// <summary>Gives each reply, written "status|media type|body", to one request, and repeats the last. An empty one hangs up.</summary>
    private static TcpListener Replying(params string[] replies)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        _ = Task.Run(async () =>
        {
            for (var turn = 0; ; turn++)
            {
                using var connection = await listener.AcceptTcpClientAsync();
                using var request = new StreamReader(connection.GetStream());
                while (await request.ReadLineAsync() is { Length: > 0 })
                {
                }

                if (replies[Math.Min(turn, replies.Length - 1)].Split('|') is [var status, var type, var body])
                {
                    await request.BaseStream.WriteAsync(
                        Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\nContent-Type: {type}\r\nConnection: close\r\n\r\n{body}"));
                }
            }
        });
        return listener;
    }
}
