namespace PmProd.Studies.Results;

/// <summary>A study's results so far, as analyses and exports read them.</summary>
internal interface IStudyResults
{
    Study Study { get; }

    /// <summary>The finished blocks in scenario order. While a study runs there are gaps between them.</summary>
    IAsyncEnumerable<ResultBlock> ReadAsync(ResultSelection selection, CancellationToken cancellation);
}
