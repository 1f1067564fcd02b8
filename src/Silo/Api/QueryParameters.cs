using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.OpenApi;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.Silo.Api;

/// <summary>A record read from the query string. Its JSON properties are the parameters, so a new one needs no code here.</summary>
internal static class QueryParameters
{
    private static readonly JsonSerializerOptions Json = ProductJson.Configure(new JsonSerializerOptions(JsonSerializerOptions.Default));

    /// <summary>Lists the record's properties among the route's parameters in the OpenAPI document.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(async (operation, context, cancellation) =>
        {
            foreach (var property in Of(typeof(T)))
            {
                var schema = await context.GetOrCreateSchemaAsync(PlainType(property), cancellationToken: cancellation);
                (operation.Parameters ??= []).Add(new OpenApiParameter
                {
                    Name = property.Name,
                    In = ParameterLocation.Query,
                    Required = IsRequired(property),
                    Schema = schema,
                });
            }
        });

    /// <param name="query">The query string.</param>
    /// <param name="readElsewhere">Parameters that the route takes besides the record's.</param>
    /// <exception cref="InputException">A parameter is unknown, repeated, missing or of the wrong kind.</exception>
    public static T Read<T>(IQueryCollection query, params string[] readElsewhere)
    {
        var known = Of(typeof(T)).ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        var json = new JsonObject();
        foreach (var (name, values) in query.Where(pair => !readElsewhere.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)))
        {
            // Ignoring a misspelt "where" would answer another question than the one asked.
            var property = known.GetValueOrDefault(name)
                ?? throw new InputException(Suggestion.Unknown("parameter", name, [.. known.Keys, .. readElsewhere]));
            var text = values is [var only] ? only ?? "" : throw new InputException($"{name} is given more than once");
            var type = PlainType(property);
            if (text != "" || type == typeof(bool))
            {
                json[property.Name] = Value(property.Name, type, text);
            }
        }

        return known.Values.FirstOrDefault(property => IsRequired(property) && !json.ContainsKey(property.Name)) is { } missing
            ? throw new InputException($"the parameter {missing.Name} is missing")
            : json.Deserialize<T>(Json)!;
    }

    private static IEnumerable<JsonPropertyInfo> Of(Type type) =>
        Json.GetTypeInfo(type).Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null);

    private static bool IsRequired(JsonPropertyInfo property) =>
        property.IsRequired || property.AssociatedParameter is { HasDefaultValue: false, IsNullable: false, IsMemberInitializer: false };

    private static Type PlainType(JsonPropertyInfo property) => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    private static JsonNode Value(string name, Type type, string text)
    {
        if (type.IsEnum)
        {
            var words = Enum.GetNames(type).Select(JsonNamingPolicy.SnakeCaseLower.ConvertName).ToList();
            return words.Find(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? throw Wrong(Phrase.List(words, "or"));
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => text.ToLowerInvariant() switch
            {
                "" or "true" or "1" => true,
                "false" or "0" => false,
                _ => throw Wrong("true or false"),
            },
            TypeCode.Int32 or TypeCode.Int64 =>
                int.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? whole : throw Wrong("a whole number"),
            TypeCode.Double => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real)
                && double.IsFinite(real) ? real : throw Wrong("a number"),
            _ => text,
        };

        InputException Wrong(string expected) => new($"{name} is {Suggestion.Quote(text)}, but must be {expected}");
    }
}
