using System.Runtime.CompilerServices;
using System.Text;
using PmProd.Reporting.Page;
using PmProd.Reporting.Views.Reports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Reporting.Views.Studies;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Tests;

public sealed class StudyViewTests
{
    private const string Sampled = """
        sample:
          method: lhs
          count: 500
          ranges: {discount: {from: 0.9, to: 0.99}, cm_time: [{type: fixed, value: 3}, {type: uniform, min: 1, max: 6}]}
        """;

    [Fact]
    public async Task A_million_scenarios_give_a_sample_that_fits_a_report_and_says_so()
    {
        var results = new Noise("""
            sweep:
              cm_cost: {from: 101, to: 200, step: 1}
              backlog_cost: {from: 1, to: 100, step: 1}
              pm_cost: {from: 1, to: 100, step: 1}
            """);

        var rows = await EmbeddedRows.ReadAsync(results, StudyOutline.Of(results.Study), CancellationToken.None);

        var kept = 1_400_000 / rows.Values.Count;
        Assert.All(rows.Values.Values, column => Assert.Equal(kept, column.Count));
        Assert.Contains($"random sample of {kept:N0} of the 1,000,000 scenarios", rows.LeftOut, StringComparison.Ordinal);
        Assert.All(rows.Levels.Values, levels => Assert.Equal(100, levels.Distinct().Count()));

        // Noise is the worst case for compression; a megabyte is left for the scenarios shown in full.
        Assert.InRange(Encoding.UTF8.GetByteCount(OfflinePage.Render("noise", "report.js", rows)), 1, 14_000_000);
    }

    [Theory]
    [InlineData(Sampled)]
    [InlineData("sweep: {discount: [0.99, 0.9], pm_cost: {from: 1, to: 250, step: 1}}")]
    public async Task The_condition_of_a_level_selects_the_rows_that_a_report_puts_at_that_level(string design)
    {
        var results = new Noise(design);
        var outline = StudyOutline.Of(results.Study);
        var rows = await EmbeddedRows.ReadAsync(results, outline, CancellationToken.None);
        var block = await results.ReadAsync(new ResultSelection([]), CancellationToken.None).SingleAsync();

        Assert.Null(rows.LeftOut);
        Assert.Equal(2, outline.Inputs.Count);
        foreach (var input in outline.Inputs)
        {
            var filters = input.Levels.Select(level => RowFilter.Parse(level.Where, results.Study)).ToList();
            var selected = Enumerable.Range(0, block.Count)
                .Select(row => filters.Index().Single(filter => filter.Item.Matches(block, row)).Index);
            Assert.Equal(rows.Levels[input.Name], selected);
        }
    }

    [Fact]
    public async Task A_study_offers_money_a_year_unless_it_was_stored_without()
    {
        const string Timed = "  period: 8 h\nsweep: {pm_cost: [10, 20]}";

        var today = await StudyOutline.ReadAsync(new Noise(Timed), CancellationToken.None);
        var older = await StudyOutline.ReadAsync(new Noise(Timed) { Lacks = "lot" }, CancellationToken.None);

        Assert.Equal("cost_per_year", today.Results[0].Name);
        Assert.Equal("cost", older.Results[0].Name);
        Assert.DoesNotContain(older.Columns, column => column.Name == "fill_rate");
        Assert.Contains(older.Results, column => column is { Name: "pm_age", Unit: "hours", Step: 8 });
    }

    [Fact]
    public void A_title_and_data_that_look_like_markup_stay_text()
    {
        const string Markup = "</script><b>";

        var html = OfflinePage.Render(Markup, "report.js", new { name = Markup }, Markup);

        Assert.DoesNotContain(Markup, html, StringComparison.Ordinal);
        Assert.Contains("<title>&lt;/script&gt;&lt;b&gt;</title>", html, StringComparison.Ordinal);
    }

    /// <summary>A real design with synthetic results.</summary>
    private sealed class Noise(string design) : IStudyResults
    {
        private const int BlockSize = 1000;

        public Study Study { get; } = StudyFile.Parse(Paper.Yaml + design, "noise");

        public string? Lacks { get; init; }

        public async IAsyncEnumerable<ResultBlock> ReadAsync(
            ResultSelection selection, [EnumeratorCancellation] CancellationToken cancellation)
        {
            var random = new Random(2);
            for (var first = 0; first < Study.Design.Count; first += BlockSize)
            {
                var count = Math.Min(BlockSize, Study.Design.Count - first);
                await Task.Yield();
                yield return new ResultBlock(first, new string?[count], selection.Fields.ToDictionary(name => name, Column));

                double[] Column(string name) =>
                    [.. Enumerable.Range(0, count).Select(_ => name == Lacks ? double.NaN : random.NextDouble())];
            }
        }
    }
}
