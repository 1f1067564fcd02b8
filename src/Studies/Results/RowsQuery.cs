using System.Text.Json.Nodes;
using PmProd.Model.Wording;

namespace PmProd.Studies.Results;

/// <summary>A page of a study's rows.</summary>
/// <param name="Where">Which rows; see <see cref="RowFilter"/>.</param>
/// <param name="Sort">The column to order by; scenario order if null. Nulls come last either way.</param>
/// <param name="Descending">Whether the largest comes first.</param>
/// <param name="Offset">How many matching rows to skip.</param>
/// <param name="Limit">How many rows at most.</param>
/// <param name="Warned">Whether to keep only rows that have warnings.</param>
internal sealed record RowsQuery(
    string? Where = null,
    string? Sort = null,
    bool Descending = false,
    int Offset = 0,
    int Limit = 100,
    bool Warned = false) : StudyQuery<RowPage>
{
    public const int MostRows = 10_000;

    internal async Task<RowPage> ReadAsync(IStudyResults results, CancellationToken cancellation)
    {
        if (Offset < 0 || Limit is < 0 or > MostRows)
        {
            throw new InputException($"offset must be 0 or more, and limit from 0 to {Phrase.Count(MostRows)}");
        }

        var (total, scenarios) = await ChooseAsync(results, cancellation);
        var rows = await ReadAsync(results, scenarios, cancellation);
        var shown = rows.Length == 0 ? "None" : $"Rows {Phrase.Count(Offset + 1L)} to {Phrase.Count((long)Offset + rows.Length)}";
        return new RowPage($"{shown} of {Phrase.Count(total, "scenario")}.", total, Offset, rows);
    }

    private static async Task<JsonObject[]> ReadAsync(IStudyResults results, int[] scenarios, CancellationToken cancellation)
    {
        var rows = new JsonObject[scenarios.Length];
        var wanted = new Queue<(int Place, int Scenario)>(scenarios.Index().OrderBy(entry => entry.Item));
        var columns = RowColumns.All(results.Study.Design).ToList();

        // Each run of wanted rows is read from its own start, so that a sorted page does not read every column of the study.
        while (wanted.TryPeek(out var first))
        {
            await foreach (var block in results.ReadAsync(
                new ResultSelection(RowColumns.ResultNames, Warnings: true, From: first.Scenario), cancellation))
            {
                while (wanted.TryPeek(out var next) && next.Scenario >= block.First && next.Scenario < block.First + block.Count)
                {
                    rows[wanted.Dequeue().Place] = Write(columns, block, next.Scenario - block.First);
                }

                if (!wanted.TryPeek(out var later) || later.Scenario >= block.First + (8 * block.Count))
                {
                    break;
                }
            }

            if (rows[first.Place] is null)
            {
                throw new ServiceException(ServiceFault.Conflict, "the study changed while it was read; ask again");
            }
        }

        return rows;
    }

    private static JsonObject Write(List<Column> columns, ResultBlock block, int row)
    {
        var json = new JsonObject();
        foreach (var column in columns)
        {
            json[column.Name] = column switch
            {
                { Text: { } text } => text(block, row),
                { Field: { } field } => ResultJson.Value(field, column.Number!(block, row)),
                { Input: { } input } => InputValue.Of(input, column.Number!(block, row)).ToJson(),
                _ => block.First + row,
            };
        }

        json["warnings"] = ResultJson.Texts(block.Warnings?[row] ?? []);
        return json;
    }

    /// <summary>Counts the matching rows and finds those of the page, holding no more than come up to its end.</summary>
    private async Task<(int Total, int[] Scenarios)> ChooseAsync(IStudyResults results, CancellationToken cancellation)
    {
        var filter = RowFilter.Parse(Where, results.Study);
        var column = RowColumns.Find(results.Study.Design, string.IsNullOrWhiteSpace(Sort) ? RowColumns.Scenario : Sort, "sort");
        var order = Comparer<SortKey>.Create(Compare);
        var leading = new PriorityQueue<SortKey, SortKey>(Comparer<SortKey>.Create((a, b) => Compare(b, a)));
        var total = 0;
        string[] fields = [.. filter.Fields.Union(column.Field is null ? [] : [column.Name])];
        await foreach (var block in results.ReadAsync(new ResultSelection(fields, Warned), cancellation))
        {
            for (var row = 0; row < block.Count; row++)
            {
                if (filter.Matches(block, row) && (!Warned || block.Warnings![row] is { Count: > 0 }))
                {
                    var key = new SortKey(
                        block.First + row, column.Number?.Invoke(block, row) ?? double.NaN, column.Text?.Invoke(block, row));
                    if (total++ < (long)Offset + Limit)
                    {
                        leading.Enqueue(key, key);
                    }
                    else
                    {
                        leading.EnqueueDequeue(key, key);
                    }
                }
            }
        }

        return (total, [.. leading.UnorderedItems.Select(item => item.Element).Order(order).Skip(Offset).Select(key => key.Scenario)]);
    }

    private int Compare(SortKey a, SortKey b)
    {
        if (a.IsNull != b.IsNull)
        {
            return a.IsNull ? 1 : -1;
        }

        var rising = a.Text is null ? a.Number.CompareTo(b.Number) : string.Compare(a.Text, b.Text, StringComparison.OrdinalIgnoreCase);
        return rising == 0 ? a.Scenario.CompareTo(b.Scenario) : Descending ? -rising : rising;
    }

    private readonly record struct SortKey(int Scenario, double Number, string? Text)
    {
        public bool IsNull => Text is null && double.IsNaN(Number);
    }
}

/// <param name="Summary">Which rows these are, in words.</param>
/// <param name="Total">How many finished rows match, on all pages.</param>
/// <param name="Offset">How many of them come before this page.</param>
/// <param name="Rows">Each has the columns of an export, and <c>warnings</c>.</param>
internal sealed record RowPage(string Summary, int Total, int Offset, IReadOnlyList<JsonObject> Rows);
