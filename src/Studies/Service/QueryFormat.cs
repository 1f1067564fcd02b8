using System.Text.Json;

namespace PmProd.Studies.Service;

/// <summary>How any <see cref="StudyQuery{TAnswer}"/> and its answer travel: as JSON, beside the name of the query's type.</summary>
internal static class QueryFormat
{
    public static string Name<TAnswer>(StudyQuery<TAnswer> query) => query.GetType().Name;

    public static string Write<TAnswer>(StudyQuery<TAnswer> query) => JsonSerializer.Serialize(query, query.GetType(), ProductJson.Options);

    public static TAnswer ReadAnswer<TAnswer>(string json) => JsonSerializer.Deserialize<TAnswer>(json, ProductJson.Options)!;

    public static object Read(string json, Type query)
    {
        try
        {
            return JsonSerializer.Deserialize(json, query, ProductJson.Options) ?? throw new JsonException("it is null");
        }
        catch (JsonException error)
        {
            throw new InputException($"the query cannot be read: {error.Message}");
        }
    }
}
