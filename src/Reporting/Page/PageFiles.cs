using System.Reflection;

namespace PmProd.Reporting.Page;

/// <summary>The scripts and styles that are built into an assembly from its Page folder.</summary>
internal sealed class PageFiles(Assembly assembly)
{
    private const string Prefix = "page/";

    /// <summary>plotly.js, and the views that the report and the live page share.</summary>
    public static PageFiles Shared { get; } = new(typeof(PageFiles).Assembly);

    public IEnumerable<string> Names => assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(name => name[Prefix.Length..]);

    public Stream Open(string name) =>
        assembly.GetManifestResourceStream(Prefix + name) ?? throw new ArgumentException($"The page has no file {name}.", nameof(name));

    public string Read(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }
}
