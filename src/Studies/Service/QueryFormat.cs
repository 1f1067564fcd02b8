using System.Reflection;
using System.Text.Json;

namespace PmProd.Studies;

/// <summary>How any <see cref="StudyQuery{TAnswer}"/> and its answer travel: as JSON, beside the name of the query's type.</summary>
internal static class QueryFormat
{
    private static readonly Lazy<Dictionary<string, (Type Query, MethodInfo Answer)>> Known = new(FindQueries);

    public static string Name<TAnswer>(StudyQuery<TAnswer> query) => query.GetType().Name;

    public static string Write<TAnswer>(StudyQuery<TAnswer> query) => JsonSerializer.Serialize(query, query.GetType(), ProductJson.Options);

    public static TAnswer ReadAnswer<TAnswer>(string json) => JsonSerializer.Deserialize<TAnswer>(json, ProductJson.Options)!;

    /// <summary>Reads a query, answers it and writes the answer.</summary>
    public static Task<string> AnswerAsync(string name, string json, IStudyResults results, CancellationToken cancellation)
    {
        if (!Known.Value.TryGetValue(name, out var known))
        {
            throw new ServiceException(ServiceFault.NotFound, $"the service does not know the query {name}; it may be an older version");
        }

        return (Task<string>)known.Answer.Invoke(null, [Read(json, known.Query), results, cancellation])!;
    }

    private static object Read(string json, Type query)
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

    private static async Task<string> AnswerTypedAsync<TAnswer>(
        StudyQuery<TAnswer> query, IStudyResults results, CancellationToken cancellation) =>
        JsonSerializer.Serialize(await query.AnswerAsync(results, cancellation), ProductJson.Options);

    // Only this assembly can derive a query, so a name from the wire can never reach any other type.
    private static Dictionary<string, (Type, MethodInfo)> FindQueries()
    {
        var answer = typeof(QueryFormat).GetMethod(nameof(AnswerTypedAsync), BindingFlags.NonPublic | BindingFlags.Static)!;
        return typeof(QueryFormat).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && AnswerType(type) is not null)
            .ToDictionary(type => type.Name, type => (type, answer.MakeGenericMethod(AnswerType(type)!)));
    }

    private static Type? AnswerType(Type? type) =>
        type is null ? null
        : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(StudyQuery<>) ? type.GenericTypeArguments[0]
        : AnswerType(type.BaseType);
}
