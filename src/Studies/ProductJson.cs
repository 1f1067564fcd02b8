using System.Text.Json;
using System.Text.Json.Serialization;

namespace PmProd.Studies;

/// <summary>The one spelling of JSON, shared by <c>--json</c>, the HTTP API and the page.</summary>
internal static class ProductJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        return options;
    }
}
