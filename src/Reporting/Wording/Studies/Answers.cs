using System.Text.Json;
using PmProd.Analyses.Findings;
using PmProd.Analyses.Indices;
using PmProd.Analyses.Regions;
using PmProd.Analyses.Surfaces;
using PmProd.Reporting.Wording.Fleets;
using PmProd.Studies;
using PmProd.Studies.Results;
using PmProd.Studies.Service;

namespace PmProd.Reporting.Wording.Studies;

/// <summary>Every query that a study answers, what works out its figures, and what words them.</summary>
/// <remarks>A name from the wire can reach nothing else.</remarks>
internal static class Answers
{
    private static readonly Dictionary<string, Answerer> Known = new[]
    {
        Answerer.Of<RowsQuery, RowPage, RowPage>((query, results, cancellation) => query.ReadAsync(results, cancellation), AsItIs),
        Answerer.Of<ScenarioQuery, ScenarioAnswer, ScenarioAnswer>((query, results, token) => query.ReadAsync(results, token), AsItIs),
        Answerer.Of<HeadlineQuery, HeadlineFigures, Headline>(HeadlineAnalysis.RunAsync, HeadlineWording.Answer)
            .OrForFleets(Answerer.Of<HeadlineQuery, FleetFigures, Headline>(FleetHeadlineAnalysis.RunAsync, FleetHeadlineWording.Answer)),
        Answerer.Of<SurfaceQuery, SurfaceFigures, Surface>(SurfaceAnalysis.RunAsync, SurfaceWording.Answer),
        Answerer.Of<CurvesQuery, CurvesFigures, Curves>(CurvesAnalysis.RunAsync, CurvesWording.Answer),
        Answerer.Of<SensitivityQuery, SensitivityFigures, Sensitivity>(SensitivityAnalysis.RunAsync, SensitivityWording.Answer),
        Answerer.Of<DiscoverQuery, DiscoveryFigures, Discovery>(DiscoveryAnalysis.RunAsync, DiscoveryWording.Answer),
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

    private static T AsItIs<T>(T answer, StudyWords words) => answer;

    private sealed record Answerer(Type Query, Func<object, IStudyResults, CancellationToken, Task<object>> AnswerAsync)
    {
        public static Answerer Of<TQuery, TFigures, TAnswer>(
            Func<TQuery, IStudyResults, CancellationToken, Task<TFigures>> analyse, Func<TFigures, StudyWords, TAnswer> word)
            where TQuery : StudyQuery<TAnswer> => new(typeof(TQuery), async (asked, results, cancellation) =>
            {
                var query = (TQuery)asked;
                return word(await analyse(query, results, cancellation), new StudyWords(results.Study, query.Labels))!;
            });

        public Answerer OrForFleets(Answerer other) => new(
            Query, (query, results, cancellation) =>
                (results.Study.Design.Fleet is null ? this : other).AnswerAsync(query, results, cancellation));
    }
}
