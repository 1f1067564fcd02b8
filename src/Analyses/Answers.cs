using System.Text.Json;

namespace PmProd.Studies;

/// <summary>Every query that a study answers, and what answers it. A name from the wire can reach nothing else.</summary>
internal static class Answers
{
    private static readonly Dictionary<string, Answerer> Known = new[]
    {
        Answerer.Of<RowsQuery, RowPage>((query, results, cancellation) => query.ReadAsync(results, cancellation)),
        Answerer.Of<ScenarioQuery, ScenarioAnswer>((query, results, cancellation) => query.ReadAsync(results, cancellation)),
        Answerer.Of<HeadlineQuery, Headline>((_, results, cancellation) => HeadlineAnalysis.RunAsync(results, cancellation)),
        Answerer.Of<SurfaceQuery, Surface>(SurfaceAnalysis.RunAsync),
        Answerer.Of<CurvesQuery, Curves>(CurvesAnalysis.RunAsync),
        Answerer.Of<SensitivityQuery, Sensitivity>(SensitivityAnalysis.RunAsync),
        Answerer.Of<DiscoverQuery, Discovery>(DiscoveryAnalysis.RunAsync),
    }.ToDictionary(answerer => answerer.Query.Name);

    public static async Task<TAnswer> AnswerAsync<TAnswer>(
        this StudyQuery<TAnswer> query, IStudyResults results, CancellationToken cancellation) =>
        (TAnswer)await Known[QueryFormat.Name(query)].AnswerAsync(query, results, cancellation);

    /// <summary>Reads a query in <see cref="QueryFormat"/>, answers it and writes the answer.</summary>
    public static async Task<string> AnswerAsync(string name, string json, IStudyResults results, CancellationToken cancellation)
    {
        var answerer = Known.GetValueOrDefault(name)
            ?? throw new ServiceException(ServiceFault.NotFound, $"the service does not know the query {name}; it may be an older version");
        var answer = await answerer.AnswerAsync(QueryFormat.Read(json, answerer.Query), results, cancellation);
        return JsonSerializer.Serialize(answer, ProductJson.Options);
    }

    private sealed record Answerer(Type Query, Func<object, IStudyResults, CancellationToken, Task<object>> AnswerAsync)
    {
        public static Answerer Of<TQuery, TAnswer>(Func<TQuery, IStudyResults, CancellationToken, Task<TAnswer>> answer)
            where TQuery : StudyQuery<TAnswer> =>
            new(typeof(TQuery), async (query, results, cancellation) => (await answer((TQuery)query, results, cancellation))!);
    }
}
