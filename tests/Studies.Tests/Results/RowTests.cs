using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Results;

namespace PmProd.Studies.Tests;

public class RowTests
{
    // Scenario 5 fails, and scenario 4 never does PM.
    private static readonly MemoryResults Results = MemoryResults.Of(
        "  period: 8 h\nsweep: {discount: [0.9, 0.95, 0.99], cm_time: [{type: uniform, min: 1, max: 6}, {type: fixed, value: 4}]}",
        x => x is [0.99, 1] ? null : new ScenarioResult
        {
            Cost = (1000 * x[0]) + x[1],
            SequentialGap = x[0] - 0.8,
            IsControlLimit = x[1] == 0,
            PmAge = x[0] == 0.99 ? null : 20 - (int)x[1],
            Warnings = x is [0.95, 0] ? ["look here"] : [],
            ControlLimits = new ControlLimits([-1, 0], [7, null]),
        });

    [Theory]
    [InlineData(" ", "0 1 2 3 4 5")]
    [InlineData("discount>=0.95 and sequential_gap>0.16", "4")]
    [InlineData("Discount == 95% AND Cost <> 950", "3")]
    [InlineData("sequential_gap=0.1", "0 1")]
    [InlineData("discount<0,95", "0 1")]
    [InlineData("is_control_limit=false", "1 3")]
    [InlineData("pm_age<20", "1 3")]
    [InlineData("pm_age!=20", "1 3")]
    [InlineData("pm_age>=160 h", "0 2")]
    [InlineData("pm_age=never", "4")]
    [InlineData("pm_age!=null", "0 1 2 3")]
    [InlineData("status=failed", "5")]
    [InlineData("error!='this and that'", "5")]
    [InlineData("cm_time=\"uniform(min=1, max=6)\" and scenario>0", "2 4")]
    [InlineData("cm_time!=fixed(value=4)", "0 2 4")]
    public async Task A_filter_keeps_the_rows_that_meet_it(string where, string scenarios) =>
        Assert.Equal(scenarios, await ScenariosAsync(new RowsQuery(where)));

    [Theory]
    [InlineData("costt>1", "did you mean cost?")]
    [InlineData("capacity>1", "capacity is not a column of this study")]
    [InlineData("cost", "is not a comparison")]
    [InlineData("cost>1 and", "is not a comparison")]
    [InlineData("cost>1 or cost<0", "only by 'and'")]
    [InlineData("cost>nan", "is not a number")]
    [InlineData("cost>1,234", "decimal comma")]
    [InlineData("cost>3 h", "bare number")]
    [InlineData("pm_age>never", "only = and !=")]
    [InlineData("cm_time=fixed(value=5)", "fixed(value=4)")]
    [InlineData("is_control_limit=maybe", "true or false")]
    [InlineData("status=fine", "ok or failed")]
    public void A_filter_that_cannot_be_read_says_why(string where, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => RowFilter.Parse(where, Results.Study)).Message, StringComparison.Ordinal);

    [Fact]
    public void Any_text_is_either_a_filter_or_an_input_error()
    {
        string[] parts =
        [
            "cost", "cm_time", "status", " and ", " or ", "=", "<", ">", "!", "\"", "'", "1", "e9", ",", "%", " h", "null", "\n", "≥",
        ];
        var random = new Random(1);
        var errors = Enumerable.Range(0, 3000)
            .Select(_ => Record.Exception(() => RowFilter.Parse(string.Concat(random.GetItems(parts, 4)), Results.Study)));
        Assert.All(errors.OfType<Exception>(), error => Assert.IsType<InputException>(error));
    }

    [Fact]
    public async Task Rows_sort_with_nulls_last_and_come_in_pages()
    {
        Assert.Equal("1 3 0 2 4 5", await ScenariosAsync(new RowsQuery(Sort: "pm_age")));
        Assert.Equal("2 1 3", await ScenariosAsync(new RowsQuery(Sort: "pm_age", Descending: true, Offset: 1, Limit: 3)));
        Assert.Equal("2", await ScenariosAsync(new RowsQuery(Warned: true)));
        Assert.Equal(6, (await Results.AskAsync(new RowsQuery(Limit: 0))).Total);
    }

    [Fact]
    public async Task A_sorted_page_gathers_rows_from_blocks_far_apart()
    {
        var results = MemoryResults.OfCost("sweep: {cm_cost: {from: 0, to: 1999, step: 1}}", x => x[0] % 700);
        var page = await results.AskAsync(new RowsQuery(Sort: "cost", Limit: 4));
        Assert.Equal([0, 700, 1400, 1], page.Rows.Select(row => (int)row["cm_cost"]!));
    }

    [Fact]
    public async Task A_scenario_has_its_inputs_and_the_result_fields_at_top_level()
    {
        var json = (await Results.AskAsync(new ScenarioQuery(4))).ToJson();
        Assert.Equal("""{"discount":0.99,"cm_time":"uniform(min=1, max=6)"}""", json["inputs"]!.ToJsonString());
        Assert.Equal("""{"inventory":[-1,0],"age":[7,null]}""", json["control_limits"]!.ToJsonString());
        Assert.Equal((990, true, null), ((double)json["cost"]!, (bool)json["is_control_limit"]!, (int?)json["pm_age"]));
    }

    [Fact]
    public async Task A_scenario_may_be_failed_or_pending_or_not_there()
    {
        Assert.Equal("impossible", (await Results.AskAsync(new ScenarioQuery(5))).Error);
        var unfinished = MemoryResults.OfCost("sweep: {cm_cost: {from: 1, to: 120, step: 1}}", x => x[0]).Without(block: 1);
        Assert.Equal("pending", (await unfinished.AskAsync(new ScenarioQuery(60))).Status);
        Assert.Equal(
            ServiceFault.NotFound, (await Assert.ThrowsAsync<ServiceException>(() => Results.AskAsync(new ScenarioQuery(6)))).Fault);
    }

    private static async Task<string> ScenariosAsync(RowsQuery query) =>
        string.Join(' ', (await Results.AskAsync(query)).Rows.Select(row => row["scenario"]));
}
