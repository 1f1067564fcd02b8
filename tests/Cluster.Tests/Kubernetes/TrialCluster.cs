using k8s.Models;

namespace PmProd.Cluster.Tests;

/// <summary>The trial overlay, running: its Azurite and two of its silos, with the secrets that the docs say to make.</summary>
public sealed class TrialCluster : IAsyncLifetime
{
    public const string Token = "the-trial-token";

    private readonly List<Pod> pods = [];

    internal IReadOnlyList<Pod> Silos => pods[1..];

    public async Task InitializeAsync()
    {
        var (manifests, secrets) = (await Manifests.RenderAsync("overlays/trial"), await SecretsAsync());
        pods.Add(new Pod(manifests.Named<V1Deployment>("azurite"), secrets));
        await pods[0].ReadyAsync();
        for (var i = 0; i < manifests.Named<V2HorizontalPodAutoscaler>("pmprod").Spec.MinReplicas; i++)
        {
            pods.Add(new Pod(manifests.Named<V1Deployment>("pmprod"), secrets, ("azurite", pods[0])));
        }

        await Task.WhenAll(Silos.Select(silo => silo.ReadyAsync()));
    }

    public Task DisposeAsync()
    {
        pods.ForEach(pod => pod.Dispose());
        return Task.CompletedTask;
    }

    private static async Task<Dictionary<string, string>> SecretsAsync()
    {
        using var folder = new Workspace();
        (await folder.StartProgram(Repository.File("deploy/k8s/make-certificates"), folder.Root).ExitAsync()).Succeeded();
        string[] files = ["tls.crt", "tls.key", "ca.crt"];
        var secrets = files.ToDictionary(file => $"pmprod-tls/{file}", file => File.ReadAllText(folder.PathOf(file)));
        secrets["pmprod/token"] = Token + "\n";
        return secrets;
    }
}
