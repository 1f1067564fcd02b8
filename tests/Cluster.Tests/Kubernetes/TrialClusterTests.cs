using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PmProd.Connections;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Cluster.Tests;

public sealed class TrialClusterTests(TrialCluster cluster) : IClassFixture<TrialCluster>, IDisposable
{
    private readonly Workspace laptop = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    // One test, since each step builds on the last and the final one ends a silo.
    [Fact]
    public async Task Silos_started_from_the_manifests_run_a_study_are_scraped_and_stop_in_good_order()
    {
        await RunStudyAsync();
        await CheckMetricsAsync();
        await ScrapeAsync();

        cluster.Silos[0].Process.Signal("TERM");
        var stopped = (await cluster.Silos[0].Process.ExitAsync()).Succeeded();
        Assert.DoesNotContain(TrialCluster.Token, stopped.Output + stopped.Error);
        Assert.Equal("completed", (string)(await laptop.JsonAsync("status", "trial", "--server", cluster.Silos[1].Url))["state"]!);
    }

    public void Dispose()
    {
        laptop.Dispose();
        http.Dispose();
    }

    private async Task RunStudyAsync()
    {
        laptop.Write("trial.yaml", Paper.Yaml + "sweep: {cm_cost: {from: 60, to: 250, count: 20}}");
        laptop.Environment["PMPROD_TOKEN"] = "another-token";
        var refused = await laptop.RunAsync("run", "trial.yaml", "--server", cluster.Silos[0].Url);
        Assert.Equal(
            (1, $"error: the server at {cluster.Silos[0].Url} refused the token in PMPROD_TOKEN\n"), (refused.ExitCode, refused.Error));

        laptop.Environment["PMPROD_TOKEN"] = TrialCluster.Token;
        Assert.Equal(20, (int)(await laptop.JsonAsync("run", "trial.yaml", "--server", cluster.Silos[0].Url))["solved"]!);

        await using var service = new HttpStudyService(cluster.Silos[1].Url, TrialCluster.Token);
        Assert.Equal(2, (await service.SilosAsync(default)).Count);
    }

    private async Task CheckMetricsAsync()
    {
        foreach (var silo in cluster.Silos)
        {
            var metrics = await http.GetStringAsync($"{silo.Url}/metrics");
            laptop.Write("metrics.txt", metrics);
            (await laptop.StartProgram("sh", "-c", "promtool check metrics < metrics.txt").ExitAsync()).Succeeded();

            // A label that named a study, a scenario's hash or a peer would grow with use.
            Assert.DoesNotMatch(@"=""[^""]*(trial|[0-9a-fA-F]{16}|\d+\.\d+\.\d+\.\d+)", metrics);
        }
    }

    private async Task ScrapeAsync()
    {
        var rules = Repository.File("deploy/k8s/alerts.yaml");
        laptop.Write("prometheus.yml", $$"""
            global: {scrape_interval: 1s}
            rule_files: ['{{rules}}']
            scrape_configs:
              - job_name: pmprod
                static_configs: [{targets: [{{string.Join(", ", cluster.Silos.Select(silo => $"'{silo.Endpoint("http")}'"))}}]}]
            """);
        var prometheus = laptop.StartProgram(
            "prometheus", "--config.file=prometheus.yml", "--storage.tsdb.path=tsdb", "--web.listen-address=127.0.0.1:0");
        var address = (await prometheus.PrintsAsync(@"Listening on"" address=(\S+)")).Groups[1].Value;
        await prometheus.PrintsAsync("ready to receive");

        await Eventually.Async(() => ValueAsync("sum(up)"), silos => silos == 2, pauseMs: 200);
        Assert.Equal(20, await ValueAsync("sum(pmprod_scenarios_solved_total)"));
        Assert.Equal(20, await ValueAsync("sum(pmprod_solve_duration_seconds_count)"));
        Assert.Equal(0, await ValueAsync("sum(pmprod_scenarios_pending)"));
        Assert.True(await ValueAsync("sum(orleans_catalog_activation_created_total)") >= 20);

        var alerted = Regex.Matches(File.ReadAllText(rules), @"\b(pmprod_\w+|http_\w+(?=\{))").Select(name => name.Value).ToList();
        Assert.NotEmpty(alerted);
        alerted.Add("""http_server_request_duration_seconds_count{http_route=~"/api/.*", http_response_status_code="401"}""");
        foreach (var series in alerted)
        {
            Assert.True(await ValueAsync($"count({series})") > 0, series);
        }

        async Task<double?> ValueAsync(string query)
        {
            var answer = await http.GetFromJsonAsync<JsonNode>($"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}");
            return answer!["data"]!["result"]!.AsArray().Select(sample => (double?)JsonNode.Parse((string)sample!["value"]![1]!))
                .SingleOrDefault();
        }
    }
}
