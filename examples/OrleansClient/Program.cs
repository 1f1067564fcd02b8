// Submits a study to a running cluster and prints how the cost depends on the price of a PM:
//   PMPROD_CLUSTER=CONNECTION_STRING dotnet run --project examples/OrleansClient
using Azure.Data.Tables;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using PmProd.Grains;
using PmProd.Studies;

const string Study = """
    name: from-csharp
    model:
      discount: 0.95
      demand: 1
      capacity: 3
      holding_cost: 1
      backlog_cost: 10
      cm_cost: 100
      pm_cost: 50
      life: {type: weibull, shape: 4, scale: 5, step: 0.2}
      pm_time: {type: uniform, min: 1, max: 3}
      cm_time: {type: uniform, min: 1, max: 6}
    sweep:
      cost_ratio: [0.25, 0.5, 0.75]
      backlog_cost: [5, 10, 20]
    """;

var storage = Environment.GetEnvironmentVariable("PMPROD_CLUSTER") ?? "UseDevelopmentStorage=true";
using var host = new HostBuilder()
    .UseOrleansClient(orleans => orleans
        .UseAzureStorageClustering(gateways => gateways.TableServiceClient = new TableServiceClient(storage))
        .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = PmProdClient.ClusterId))
    .Build();
await host.StartAsync();

var client = new PmProdClient(host.Services.GetRequiredService<IClusterClient>());
var submitted = await client.SubmitAsync(Study);
var status = await client.WaitAsync(submitted.Name);
Console.WriteLine($"{status.Name}: {status.State}, {status.Total} scenarios");

var surface = await client.AskAsync(status.Name, new SurfaceQuery(Metric: "cost", X: "cost_ratio"));
foreach (var cell in surface.Cells)
{
    Console.WriteLine($"cost_ratio {cell.X}: cost {cell.Min:F2} to {cell.Max:F2}");
}

await host.StopAsync();
