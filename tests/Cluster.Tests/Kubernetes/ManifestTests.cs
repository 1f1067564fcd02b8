using System.Text.Json;
using k8s.Models;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Silo.Api;
using PmProd.Silo.Security;

namespace PmProd.Cluster.Tests;

public sealed class ManifestTests
{
    [Theory]
    [InlineData("base")]
    [InlineData("overlays/trial")]
    [InlineData("overlays/azure")]
    public async Task The_manifests_are_valid_and_agree_with_each_other_and_with_the_host(string folder)
    {
        var manifests = await Manifests.RenderAsync(folder);
        var silos = manifests.Named<V1Deployment>("pmprod");

        SelectorsAndPortsMatchPods(manifests);
        Assert.All(manifests.All<V1Deployment>(), deployment => IsRestricted(deployment.Spec.Template.Spec));
        SuitsOrleans(silos.Spec.Template.Spec);
        Assert.False(manifests.Named<V1ServiceAccount>(silos.Spec.Template.Spec.ServiceAccountName).AutomountServiceAccountToken);
        Assert.Equal(silos.Name(), manifests.Named<V2HorizontalPodAutoscaler>("pmprod").Spec.ScaleTargetRef.Name);
        Assert.Null(silos.Spec.Replicas);

        Assert.Empty(manifests.All<V1Secret>());
        var variables = silos.Spec.Template.Spec.Containers.Single().Env;
        Assert.NotNull(variables.Single(variable => variable.Name == AccessToken.Variable).ValueFrom.SecretKeyRef);
        Assert.All(variables, variable => Assert.True(variable.Value is null != variable.ValueFrom is null, variable.Name));
        Assert.Contains(
            $"USER {silos.Spec.Template.Spec.SecurityContext.RunAsUser}", File.ReadLines(Repository.File("deploy/k8s/Dockerfile")));
    }

    [Theory]
    [InlineData("{containers: [{name: a, livenesProbe: {}}]}")]
    [InlineData("{containers: [{name: a, env: [{name: PORT, value: 80}]}]}")]
    [InlineData("{containers: [{name: a}], terminationGracePeriodSeconds: '90'}")]
    public void Validation_refuses_an_unknown_field_or_a_wrong_type(string spec) =>
        Assert.Throws<JsonException>(() => Manifests.Read($"{{apiVersion: v1, kind: Pod, spec: {spec}}}"));

    [Fact]
    public async Task Each_alert_fires_on_its_fault_and_none_on_a_healthy_cluster()
    {
        using var folder = new Workspace();
        File.Copy(Repository.File("deploy/k8s/alerts.yaml"), folder.PathOf("alerts.yaml"));
        File.Copy(Repository.File("tests/Cluster.Tests/Kubernetes/alert-cases.yaml"), folder.PathOf("cases.yaml"));

        Assert.Contains("SUCCESS", (await folder.StartProgram("promtool", "test", "rules", "cases.yaml").ExitAsync()).Succeeded().Output);
    }

    private static void SelectorsAndPortsMatchPods(Manifests manifests)
    {
        Assert.All(manifests.All<V1Deployment>(), deployment => Assert.NotEmpty(PortsOf(deployment.Spec.Selector.MatchLabels)));
        Assert.NotEmpty(PortsOf(manifests.Named<V1PodDisruptionBudget>("pmprod").Spec.Selector.MatchLabels));
        foreach (var service in manifests.All<V1Service>())
        {
            Assert.All(service.Spec.Ports, port => Assert.Contains(port.TargetPort.Value, PortsOf(service.Spec.Selector)));
        }

        foreach (var policy in manifests.All<V1NetworkPolicy>().Select(policy => policy.Spec))
        {
            var guarded = PortsOf(policy.PodSelector.MatchLabels);
            Assert.All(policy.Ingress.SelectMany(rule => rule.Ports), port => Assert.Contains(port.Port.Value, guarded));
            foreach (var rule in (policy.Egress ?? []).Where(rule => rule.To is not null))
            {
                Assert.All(rule.Ports, port => Assert.Contains(port.Port.Value, PortsOf(rule.To.Single().PodSelector.MatchLabels)));
            }
        }

        List<string> PortsOf(IDictionary<string, string> selector) =>
        [
            .. manifests.All<V1Deployment>().Select(deployment => deployment.Spec.Template)
                .Where(pod => selector.All(pod.Metadata.Labels.Contains))
                .SelectMany(pod => pod.Spec.Containers.Single().Ports).Select(port => port.Name),
        ];
    }

    // The "restricted" Pod Security Standard.
    private static void IsRestricted(V1PodSpec pod)
    {
        var container = pod.Containers.Single().SecurityContext;
        Assert.True(pod.SecurityContext.RunAsNonRoot);
        Assert.Equal("RuntimeDefault", pod.SecurityContext.SeccompProfile.Type);
        Assert.False(container.AllowPrivilegeEscalation);
        Assert.Equal(["ALL"], container.Capabilities.Drop);
    }

    private static void SuitsOrleans(V1PodSpec pod)
    {
        var silo = pod.Containers.Single();
        Assert.DoesNotContain("cpu", silo.Resources.Limits.Keys);
        Assert.True(pod.TerminationGracePeriodSeconds > silo.Lifecycle.PreStop.Sleep.Seconds + SiloServer.ShutdownTimeout.TotalSeconds);
    }
}
