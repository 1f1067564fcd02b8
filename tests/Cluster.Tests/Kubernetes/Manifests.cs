using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using k8s;
using k8s.Models;
using YamlDotNet.Serialization;

namespace PmProd.Cluster.Tests;

/// <summary>A kustomization's output, read strictly into the Kubernetes types.</summary>
internal sealed class Manifests(IReadOnlyList<object> objects)
{
    private static readonly JsonSerializerOptions Strict = new() { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    public static async Task<Manifests> RenderAsync(string folder)
    {
        // ./test installs one there if that on the PATH is missing or too old.
        var installed = Repository.File("artifacts/kubectl/bin/kubectl");
        using var workspace = new Workspace();
        workspace.Environment["KUBECONFIG"] = Repository.File("tests/Cluster.Tests/Kubernetes/no-cluster.yaml");
        var kustomize = workspace.StartProgram(
            File.Exists(installed) ? installed : "kubectl", "kustomize", Repository.File($"deploy/k8s/{folder}"));
        var rendered = (await kustomize.ExitAsync()).Succeeded();
        Assert.Equal("", rendered.Error);
        return new Manifests([.. rendered.Output.Split("\n---\n").Select(Read)]);
    }

    /// <summary>Goes through JSON, as the API server does, because a YAML reader would accept a number where text belongs.</summary>
    /// <exception cref="JsonException">A field is unknown or of the wrong type.</exception>
    public static object Read(string yaml)
    {
        var json = JsonSerializer.SerializeToNode(
            new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize(yaml))!;
        var type = typeof(V1Pod).Assembly.GetTypes().Single(type =>
            type.GetCustomAttribute<KubernetesEntityAttribute>() is { } entity
            && entity.Kind == (string?)json["kind"] && $"{entity.Group}/{entity.ApiVersion}".TrimStart('/') == (string?)json["apiVersion"]);
        return json.Deserialize(type, Strict)!;
    }

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public T Named<T>(string name)
        where T : IKubernetesObject<V1ObjectMeta> => All<T>().Single(item => item.Name() == name);
}
