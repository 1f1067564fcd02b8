using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using k8s.Models;

namespace PmProd.Cluster.Tests;

/// <summary>
/// A Deployment's container as a process on this machine, with the manifest's own arguments, variables, ports and probes. A loopback
/// address of its own stands for its network namespace, so "every interface" becomes that address; a folder stands for its volumes.
/// </summary>
internal sealed class Pod : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly Workspace root = new();
    private readonly V1Container container;
    private readonly IReadOnlyDictionary<string, string> secrets;
    private readonly Dictionary<string, string> standIns;

    /// <param name="deployment">What to run.</param>
    /// <param name="secrets">Each value under "secret/key".</param>
    /// <param name="services">The pods behind each Service's name.</param>
    public Pod(V1Deployment deployment, IReadOnlyDictionary<string, string> secrets, params (string Name, Pod Pod)[] services)
    {
        var spec = deployment.Spec.Template.Spec;
        (container, this.secrets) = (spec.Containers.Single(), secrets);
        standIns = services.ToDictionary(service => $"//{service.Name}", service => $"//{service.Pod.Address}");
        standIns["0.0.0.0"] = Address;
        foreach (var mount in container.VolumeMounts)
        {
            Mount(mount.MountPath, spec.Volumes.Single(volume => volume.Name == mount.Name));
        }

        foreach (var variable in container.Env ?? [])
        {
            root.Environment[variable.Name] = ValueOf(variable);
        }

        Process = container.Command is [var tool]
            ? root.StartProgram(Repository.File($"node_modules/.bin/{tool}"), [.. container.Args.Select(Localise)])
            : StartEntryPoint();
    }

    public string Address { get; } = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(255)}.{Random.Shared.Next(1, 255)}";

    public RunningProgram Process { get; }

    public string Url => $"http://{Endpoint("http")}";

    public IReadOnlyDictionary<string, string> Environment => root.Environment;

    public string Endpoint(string port) => $"{Address}:{container.Ports.Single(declared => declared.Name == port).ContainerPort}";

    /// <summary>Waits until each of the manifest's probes passes, in the kubelet's order.</summary>
    public async Task ReadyAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        foreach (var probe in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe }.OfType<V1Probe>())
        {
            while (!await PassesAsync(probe))
            {
                Assert.False(Process.HasExited || patience.IsCancellationRequested, Process.Transcript);
                await Task.Delay(100);
            }
        }
    }

    public void Dispose() => root.Dispose();

    private async Task<bool> PassesAsync(V1Probe probe)
    {
        try
        {
            if (probe.HttpGet is { } get)
            {
                using var response = await Http.GetAsync($"http://{Endpoint(get.Port.Value)}{get.Path}");
                return response.IsSuccessStatusCode;
            }

            using var socket = new TcpClient();
            await socket.ConnectAsync(IPEndPoint.Parse(Endpoint(probe.TcpSocket.Port.Value)));
            return true;
        }
        catch (Exception error) when (error is HttpRequestException or SocketException)
        {
            return false;
        }
    }

    private RunningProgram StartEntryPoint()
    {
        var line = File.ReadLines(Repository.File("deploy/k8s/Dockerfile")).Single(
            line => line.StartsWith("ENTRYPOINT", StringComparison.Ordinal));
        var command = JsonSerializer.Deserialize<string[]>(line["ENTRYPOINT".Length..])!;
        return root.StartProgram(command[0], Path.Combine(AppContext.BaseDirectory, command[1]));
    }

    private void Mount(string path, V1Volume volume)
    {
        var folder = Directory.CreateDirectory(root.PathOf(volume.Name)).FullName;
        standIns[$"={path}"] = $"={folder}";
        foreach (var (key, value) in secrets.Where(secret => Path.GetDirectoryName(secret.Key) == volume.Secret?.SecretName))
        {
            standIns[$"{path}/{Path.GetFileName(key)}"] = root.Write(Path.Combine(volume.Name, Path.GetFileName(key)), value);
        }
    }

    private string ValueOf(V1EnvVar variable) => variable.ValueFrom switch
    {
        null => Localise(variable.Value),
        { FieldRef.FieldPath: "status.podIP" } => Address,
        { SecretKeyRef: { } secret } => secrets[$"{secret.Name}/{secret.Key}"],
        { ResourceFieldRef.Resource: "requests.cpu" } =>
            Math.Ceiling(container.Resources.Requests["cpu"].ToDecimal()).ToString(CultureInfo.InvariantCulture),
        _ => throw new NotSupportedException(variable.Name),
    };

    private string Localise(string text) =>
        standIns.Aggregate(text, (rest, standIn) => rest.Replace(standIn.Key, standIn.Value, StringComparison.Ordinal));
}
