using System.Text.Json;
using PmProd.Model;
using PmProd.Model.Results;
using PmProd.Reporting.Wording.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;
using PmProd.Studies.Results;

namespace PmProd.Studies.Tests;

/// <summary>A study of the paper's machine whose rows are held in memory: really solved, or given by a formula of the inputs.</summary>
internal sealed class MemoryResults : IStudyResults
{
    private const int BlockSize = 50;

    private readonly List<ResultBlock> blocks;

    private MemoryResults(Study study, Func<int, ScenarioResult?> solve)
    {
        Study = study;
        blocks =
        [
            .. Enumerable.Range(0, study.Design.Count).Chunk(BlockSize).Select(numbers => Block(numbers[0], [.. numbers.Select(solve)])),
        ];
    }

    public Study Study { get; }

    /// <summary>Rows from a formula of the inputs' values; null makes a failed row.</summary>
    public static MemoryResults Of(string design, Func<double[], ScenarioResult?> formula)
    {
        var study = StudyFile.Parse(Paper.Yaml + design, "test.yaml");
        return new MemoryResults(study, scenario => formula(Inputs(study.Design, scenario)));
    }

    public static MemoryResults OfCost(string design, Func<double[], double> cost) =>
        Of(design, inputs => new ScenarioResult { Cost = cost(inputs) });

    public static MemoryResults Solved(string design) => Solved(StudyFile.Parse(Paper.Yaml + design, "test.yaml"));

    public static MemoryResults Solved(Study study) => new(study, scenario =>
    {
        try
        {
            return Solver.Solve(study.Design.MachineAt(scenario));
        }
        catch (ModelException)
        {
            return null;
        }
    });

    public static double[] Inputs(Design design, int scenario) => [.. design.Factors.Select((_, factor) => design.Value(scenario, factor))];

    /// <summary>The same study before one of its blocks of 50 rows is finished.</summary>
    public MemoryResults Without(int block)
    {
        blocks.RemoveAt(block);
        return this;
    }

    /// <summary>The answer after its trip through JSON, which also refuses NaN.</summary>
    public async Task<T> AskAsync<T>(StudyQuery<T> query) =>
        JsonSerializer.Deserialize<T>(
            JsonSerializer.Serialize(await query.AnswerAsync(this, default), ProductJson.Options), ProductJson.Options)!;

    public IAsyncEnumerable<ResultBlock> ReadAsync(ResultSelection selection, CancellationToken cancellation) => blocks
        .Where(block => block.First + block.Count > selection.From)
        .Select(
            block => new ResultBlock(block.First, block.Errors, selection.Fields.ToDictionary(name => name, name => Stored(block, name)))
            {
                Warnings = selection.Warnings ? block.Warnings : null,
                Curves = selection.Curves ? block.Curves : null,
            })
        .ToAsyncEnumerable();

    // As in a store, a field that a block lacks is null in every row.
    private static double[] Stored(ResultBlock block, string field) =>
        block.Columns.GetValueOrDefault(field) ?? [.. Enumerable.Repeat(double.NaN, block.Count)];

    private static ResultBlock Block(int first, ScenarioResult?[] rows) => new(
        first,
        [.. rows.Select(row => row is null ? "impossible" : null)],
        ResultFields.All.ToDictionary(
            field => field.Name, field => rows.Select(row => (row is null ? null : field.Get(row)) ?? double.NaN).ToArray()))
    {
        Warnings = [.. rows.Select(row => row?.Warnings ?? [])],
        Curves = [.. rows.Select(row => row?.ControlLimits)],
    };
}
