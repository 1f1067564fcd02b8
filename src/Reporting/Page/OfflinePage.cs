using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PmProd.Studies;

namespace PmProd.Reporting.Page;

/// <summary>One HTML file that holds its styles, plotly.js, scripts and data, and whose policy forbids it any request.</summary>
internal static partial class OfflinePage
{
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data: blob:";

    /// <param name="title">The page's title, as text.</param>
    /// <param name="script">The file in the Page folder that fills <c>main</c>; what it imports comes along.</param>
    /// <param name="data">What <c>embeddedData()</c> gives that script, spelt as all the product's JSON is.</param>
    /// <param name="summary">Sentences for a viewer that runs no scripts, such as a mail preview.</param>
    public static string Render(string title, string script, object data, params IEnumerable<string> summary) => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{WebUtility.HtmlEncode(title)}</title>
        <link rel="icon" href="data:,">
        <style>{PageFiles.Shared.Read("page.css")}</style>
        </head>
        <body>
        <main><noscript>
        <h1>{WebUtility.HtmlEncode(title)}</h1>
        {string.Concat(summary.Select(sentence => $"<p>{WebUtility.HtmlEncode(sentence)}</p>"))}
        <p>Open this file in a web browser to see the charts.</p>
        </noscript></main>
        <script type="application/octet-stream" id="data">{Pack(data)}</script>
        <script>{PageFiles.Shared.Read("plotly.js")}</script>
        <script type="importmap">{JsonSerializer.Serialize(new { imports = Modules(script) })}</script>
        <script type="module">import "page/{script}";</script>
        </body>
        </html>

        """;

    // Base64 has no character that could end the element, whatever the names and labels in the data.
    private static string Pack(object data)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            JsonSerializer.Serialize(gzip, data, ProductJson.Options);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    // A module in a data URL has no folder, so its relative imports become names in the import map.
    private static Dictionary<string, string> Modules(string script)
    {
        var modules = new Dictionary<string, string>();
        Add(script);
        return modules;

        void Add(string name)
        {
            var source = PageFiles.Shared.Read(name);
            var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(Import().Replace(source, "from \"page/$1\"")));
            if (modules.TryAdd($"page/{name}", $"data:text/javascript;base64,{encoded}"))
            {
                foreach (Match import in Import().Matches(source))
                {
                    Add(import.Groups[1].Value);
                }
            }
        }
    }

    [GeneratedRegex("""from "\./([\w-]+\.js)["]""")]
    private static partial Regex Import();
}
