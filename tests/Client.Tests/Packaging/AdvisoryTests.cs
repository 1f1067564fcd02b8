using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

public sealed class AdvisoryTests
{
    [Fact]
    public async Task A_new_advisory_on_a_package_is_a_warning_and_breaks_no_restore()
    {
        await using var source = await StartAuditSourceAsync("fastenshtein");
        using var folder = new Workspace();
        folder.Environment["NUGET_HTTP_CACHE_PATH"] = folder.PathOf("cache");
        File.Copy(Repository.File("Directory.Build.props"), folder.PathOf("Directory.Build.props"));
        File.Copy(Repository.File("Directory.Packages.props"), folder.PathOf("Directory.Packages.props"));
        folder.Write("a.csproj", """
            <Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="Fastenshtein" /></ItemGroup></Project>
            """);
        folder.Write("nuget.config", $"""
            <configuration>
              <packageSources><clear /></packageSources>
              <auditSources>
                <clear /><add key="audit" value="{source.Urls.Single()}/index.json" allowInsecureConnections="true" />
              </auditSources>
            </configuration>
            """);

        var restore = await folder.StartProgram("dotnet", "restore", "-p:NuGetAudit=true", "--disable-build-servers").ExitAsync();

        Assert.Contains("warning NU1903", restore.Succeeded().Output);
    }

    private static async Task<WebApplication> StartAuditSourceAsync(string package)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        var source = builder.Build();
        source.MapGet("/{file}.json", (string file, HttpRequest request) => file switch
        {
            "index" => $$"""
                {"version": "3.0.0", "resources": [{"@id": "http://{{request.Host}}/pages.json", "@type": "VulnerabilityInfo/6.7.0"}]}
                """,
            "pages" => $$"""[{"@name": "base", "@id": "http://{{request.Host}}/base.json", "@updated": "2026-01-01T00:00:00Z"}]""",
            _ => $$"""{"{{package}}": [{"url": "http://{{request.Host}}/advisory", "severity": 2, "versions": "[0.0.0, )"}]}""",
        });
        await source.StartAsync();
        return source;
    }
}
