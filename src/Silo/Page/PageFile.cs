using System.IO.Compression;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;
using PmProd.Reporting.Page;

namespace PmProd.Silo.Page;

/// <summary>A file of the live page. It is compressed on first use, and a browser keeps it until the build changes.</summary>
internal sealed class PageFile(PageFiles folder, string name)
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    private static readonly string Build =
        $"{typeof(PageFile).Module.ModuleVersionId:N}{typeof(PageFiles).Module.ModuleVersionId:N}";

    private readonly Lazy<byte[]> compressed = new(() =>
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        using (var content = folder.Open(name))
        {
            content.CopyTo(gzip);
        }

        return packed.ToArray();
    });

    /// <summary>The shared views and the live page's own files, as one folder.</summary>
    public static Dictionary<string, PageFile> All() =>
        new[] { PageFiles.Shared, new PageFiles(typeof(PageFile).Assembly) }
            .SelectMany(folder => folder.Names.Select(name => KeyValuePair.Create(name, new PageFile(folder, name))))
            .ToDictionary();

    public IResult Serve(HttpContext context)
    {
        var type = $"{ContentTypes.Mappings[Path.GetExtension(name)]}; charset=utf-8";
        var version = new EntityTagHeaderValue($"\"{Build}\"", isWeak: true);
        var headers = context.Response.Headers;
        headers.CacheControl = "private, no-cache";
        headers.Vary = HeaderNames.AcceptEncoding;
        if (!context.Request.GetTypedHeaders().AcceptEncoding.Any(encoding => encoding.Value == "gzip" && encoding.Quality != 0))
        {
            return TypedResults.Stream(folder.Open(name), type, entityTag: version);
        }

        headers.ContentEncoding = "gzip";
        return TypedResults.Bytes(compressed.Value, type, entityTag: version);
    }
}
