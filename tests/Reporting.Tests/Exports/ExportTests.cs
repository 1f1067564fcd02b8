using System.Text.Json.Nodes;
using ClosedXML.Excel;
using CsvHelper;
using ParquetSharp;
using PmProd.Model;
using PmProd.Model.Results;
using PmProd.Reporting.Exports;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies;
using PmProd.Studies.Files;
using PmProd.Studies.Results;

namespace PmProd.Reporting.Tests;

public sealed class ExportTests
{
    private const string Reason = "capacity is 1, but must be \"above\" demand";

    private static readonly MadeUpResults Three = new("""
        scenarios:
          - {label: =1+1, life.shape: 2.5, cm_time: {type: fixed, value: 4}}
          - {label: "</script><b>", life.shape: 3, cm_time: {type: uniform, min: 1, max: 6}}
          - {label: Presse Süd, life.shape: 0.3, cm_time: {type: fixed, value: 4}}
        """);

    private static readonly MadeUpResults Plant = new("""
          period: 12 h
          wear: running
          calendar: [{periods: 1}, {capacity: 0}]
        sweep: {cm_time.max: [2 days, 3 days, 4 days]}
        """);

    private static readonly string[] Names =
        ["scenario", "label", "life.shape", "cm_time", "status", "error", .. ResultFields.All.Select(field => field.Name), "warnings"];

    [Fact]
    public async Task Csv_has_a_row_for_each_scenario_with_nulls_empty_and_no_formula()
    {
        using var csv = CsvReader.Create(await ExportAsync(Three, "csv", new(Curves: true)));
        string[] Next(params string[] columns) => csv.Read() ? [.. columns.Select(column => csv.GetString(column))] : [];

        Assert.Equal([.. Names, "control_limits_inventory", "control_limits_age"], csv.Headers);
        Assert.Equal(
            ["0", "'=1+1", "2.5", "ok", "0.1", "-1", "", "true", "[-1,0.5]", "[7,null]"],
            Next(
                "scenario",
                "label",
                "life.shape",
                "status",
                "cost",
                "s_star",
                "pm_age",
                "is_control_limit",
                "control_limits_inventory",
                "control_limits_age"));
        Assert.Equal(
            ["uniform(min=1, max=6)", "failed", Reason, "", "", ""],
            Next("cm_time", "status", "error", "cost", "is_control_limit", "control_limits_age"));
        Assert.Equal(["Presse Süd", "2", "one | two"], Next("label", "pm_age", "warnings"));
        Assert.False(csv.Read());
    }

    [Fact]
    public async Task Json_lines_spell_a_result_as_solve_does()
    {
        var rows = System.Text.Encoding.UTF8.GetString(await ExportAsync(Three, "jsonl", new(Curves: true))).TrimEnd().Split('\n')
            .Select(line => JsonNode.Parse(line)!).ToList();

        Assert.Equal([.. Names, "control_limits"], rows[0].AsObject().Select(field => field.Key));
        Assert.All(
            ResultJson.Write(MadeUpResults.Of(2)), field => Assert.Equal(field.Value?.ToJsonString(), rows[2][field.Key]?.ToJsonString()));
        Assert.Equal(
            ("</script><b>", Reason, null, null),
            ((string?)rows[1]["label"], (string?)rows[1]["error"], rows[1]["cost"], rows[1]["control_limits"]));
    }

    [Fact]
    public async Task Apache_arrows_reader_opens_the_parquet_with_the_same_values()
    {
        using var file = new ParquetFileReader(new MemoryStream(await ExportAsync(Three, "parquet", new(Curves: true))));
        string[] names = [.. Names, "control_limits_inventory", "control_limits_age"];
        T[] Read<T>(string name) => ReadColumn<T>(file, Array.IndexOf(names, name));

        Assert.Equal(Names, Enumerable.Range(0, Names.Length).Select(column => file.FileMetaData.Schema.Column(column).Name));
        Assert.Equal([0, 1, 2], Read<int?>("scenario"));
        Assert.Equal(["=1+1", "</script><b>", "Presse Süd"], Read<string>("label"));
        Assert.Equal([2.5, 3, 0.3], Read<double?>("life.shape"));
        Assert.Equal(new[] { null, Reason, null }, Read<string?>("error"));
        Assert.Equal([0.1, null, 2.1], Read<double?>("cost"));
        Assert.Equal([null, null, 2], Read<int?>("pm_age"));
        Assert.Equal([true, null, true], Read<bool?>("is_control_limit"));
        Assert.Equal(new double?[]?[] { [-1, 0.5], null, [-1, 0.5] }, Read<double?[]?>("control_limits_inventory"));
        Assert.Equal(new int?[]?[] { [7, null], null, [7, null] }, Read<int?[]?>("control_limits_age"));
    }

    [Fact]
    public async Task Excel_cells_are_typed_and_text_is_never_a_formula()
    {
        using var book = new XLWorkbook(new MemoryStream(await ExportAsync(Three, "xlsx", new(Curves: true))));
        IXLCell Cell(int scenario, string name) => book.Worksheet("scenarios").Cell(scenario + 2, Array.IndexOf(Names, name) + 1);

        Assert.Equal(Names, book.Worksheet("scenarios").Row(1).CellsUsed().Select(cell => cell.GetText()));
        Assert.Equal(("=1+1", false), (Cell(0, "label").GetText(), Cell(0, "label").HasFormula));
        Assert.Equal((0.1, true), (Cell(0, "cost").Value.GetNumber(), Cell(0, "is_control_limit").Value.GetBoolean()));
        Assert.True(Cell(0, "pm_age").Value.IsBlank && Cell(1, "cost").Value.IsBlank);
        Assert.Equal(
            ["scenario inventory age", "0 -1 7", "0 0.5", "2 -1 7", "2 0.5"],
            book.Worksheet("control_limits").RowsUsed().Select(row => string.Join(' ', row.CellsUsed().Select(cell => cell.GetString()))));
    }

    [Fact]
    public async Task On_request_figures_are_in_the_plants_units_which_the_titles_name()
    {
        using var csv = CsvReader.Create(await ExportAsync(Plant, "csv", new(Where: "pm_age=24 h", Curves: true, Units: true)));
        string[] titles =
        [
            "cm_time.max (days)", "pm_age (running hours)", "s_star (units)", "failure_rate (a year)",
            "control_limits_age (running hours)", "calendar_limits (running hours)",
        ];

        Assert.True(csv.Read());
        Assert.Equal(["4", "24", "-1", "", "[84,null]", "[[84,null],[null,36]]"], titles.Select(title => csv.GetString(title)));
    }

    [Fact]
    public async Task Every_format_has_the_curve_of_each_period_of_a_calendar()
    {
        var line = System.Text.Encoding.UTF8.GetString(await ExportAsync(Plant, "jsonl", new(Curves: true))).Split('\n')[0];
        using var parquet = new ParquetFileReader(new MemoryStream(await ExportAsync(Plant, "parquet", new(Curves: true, Units: true))));
        using var book = new XLWorkbook(new MemoryStream(await ExportAsync(Plant, "xlsx", new(Curves: true))));

        double?[][] hours = [[84, null], [null, 36]];
        Assert.Equal("[[7,null],[null,3]]", JsonNode.Parse(line)!["calendar_limits"]!.ToJsonString());
        Assert.Equal(new[] { hours, null, hours }, ReadColumn<double?[][]?>(parquet, parquet.FileMetaData.NumColumns - 1));
        Assert.Equal(
            ["scenario,inventory,age,calendar_period_0,calendar_period_1", "0,-1,7,7,", "0,0.5,,,3"],
            book.Worksheet("control_limits").Rows(1, 3).Select(row => string.Join(',', row.Cells(1, 5).Select(cell => cell.GetString()))));
    }

    [Fact]
    public async Task Any_label_gives_a_workbook_of_sound_xml_and_json_and_parquet_that_open()
    {
        var results = new MadeUpResults("""
            scenarios:
              - {label: "a\uFFFEb\uFFFF", pm_cost: 1}
              - {label: "c\u0001d 😀", pm_cost: 2}
            """);

        using var book = new XLWorkbook(new MemoryStream(await ExportAsync(results, "xlsx", new())));
        using var parquet = new ParquetFileReader(new MemoryStream(await ExportAsync(results, "parquet", new())));
        var firstLine = System.Text.Encoding.UTF8.GetString(await ExportAsync(results, "jsonl", new())).Split('\n')[0];

        var labels = book.Worksheet("scenarios").Column(2).CellsUsed().Skip(1).Select(cell => cell.GetText());
        Assert.Equal(["a\uFFFDb\uFFFD", "c\uFFFDd 😀"], labels);
        Assert.Equal("a\uFFFEb\uFFFF", ReadColumn<string>(parquet, 1)[0]);
        Assert.Equal("a\uFFFEb\uFFFF", (string?)JsonNode.Parse(firstLine)!["label"]);
    }

    [Theory]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("Kühlhaus;-20 °C", "\"Kühlhaus;-20 °C\"")]
    [InlineData("a;=1+1;b", "\"a;'=1+1;b\"")]
    [InlineData("a\t@SUM(A1)", "\"a\t'@SUM(A1)\"")]
    [InlineData("a\n=A1&", "\"a\n'=A1&\"")]
    [InlineData("=a;b", "\"'=a;b\"")]
    public void No_separator_of_any_locale_lays_bare_a_formula(string label, string written)
    {
        using var stream = new MemoryStream();
        using (var csv = new CsvOutput(stream))
        {
            csv.Row(-1.5, label);
        }

        Assert.Equal($"-1.5,{written}\n", System.Text.Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    public async Task Rows_flow_out_while_they_are_read_and_where_selects_them(string extension)
    {
        var results = new MadeUpResults("sweep: {cm_cost: {from: 1, to: 50000, step: 1}}");
        await using var response = new ResponseStream();

        Assert.Equal(50_000, await Export.WriteAsync(results, ExportFormat.Find(extension), new(), response, default));
        Assert.InRange(response.LargestWrite, 1, response.Written.Length * 0.7);
        Assert.Equal(
            4, await Export.WriteAsync(results, ExportFormat.Find(extension), new("cm_cost>2000 and cost<2004"), Stream.Null, default));
        Assert.Equal(0, await Export.WriteAsync(Three, ExportFormat.Find(extension), new("cost<0", Curves: true), Stream.Null, default));
    }

    [Fact]
    public async Task Parquet_keeps_scenario_order_across_row_groups()
    {
        using var file = new ParquetFileReader(
            new MemoryStream(await ExportAsync(new("sweep: {cm_cost: {from: 1, to: 9000, step: 1}}"), "parquet", new(Curves: true))));

        Assert.True(file.FileMetaData.NumRowGroups > 1);
        Assert.Equal(Enumerable.Range(0, 9000).Select(scenario => (int?)scenario), ReadColumn<int?>(file, 0));
    }

    [Theory]
    [InlineData(1025, "", false, "the scenarios need more than Excel's limit of 1,048,576 rows in a sheet; export to Parquet")]
    [InlineData(1025, "scenario>5", false, "export to Parquet")]
    [InlineData(600, "", true, "the curves need more")]
    [InlineData(2, "cots>1", false, "cots")]
    public async Task A_refusal_comes_before_the_first_byte(int count, string where, bool curves, string cause)
    {
        var results = new MadeUpResults($"sweep: {{cm_cost: {{from: 1, to: 1024, step: 1}}, pm_cost: {{from: 1, to: {count}, step: 1}}}}");
        await using var response = new ResponseStream();

        var error = await Assert.ThrowsAsync<InputException>(
            () => Export.WriteAsync(results, ExportFormat.Excel, new(where, curves), response, default));

        Assert.Contains(cause, error.Message);
        Assert.Equal(0, response.Written.Length);
    }

    private static T[] ReadColumn<T>(ParquetFileReader file, int column) =>
        Enumerable.Range(0, file.FileMetaData.NumRowGroups).SelectMany(index =>
        {
            using var group = file.RowGroup(index);
            using var reader = group.Column(column).LogicalReader<T>();
            return reader.ReadAll((int)group.MetaData.NumRows);
        }).ToArray();

    private static async Task<byte[]> ExportAsync(MadeUpResults results, string extension, ExportOptions options)
    {
        await using var response = new ResponseStream();
        await Export.WriteAsync(results, ExportFormat.Find(extension), options, response, default);
        return response.Written.ToArray();
    }

    /// <summary>Results that follow from the scenario's number, so that every cell is known. Scenario 1 failed.</summary>
    private sealed class MadeUpResults(string design) : IStudyResults
    {
        private static readonly ControlLimits Curve = new([-1, 0.5], [7, null]);
        private static readonly IReadOnlyList<IReadOnlyList<int?>> Day = [Curve.Age, [null, 3]];

        public Study Study { get; } = StudyFile.Parse(Paper.Yaml + design, "study");

        public static ScenarioResult Of(int scenario) => new()
        {
            Cost = scenario + 0.1,
            IsControlLimit = true,
            SStar = -1,
            PmAge = scenario == 0 ? null : scenario,
            ControlLimits = Curve,
            Warnings = scenario == 2 ? ["one", "two"] : [],
        };

        public IAsyncEnumerable<ResultBlock> ReadAsync(ResultSelection selection, CancellationToken cancellation) =>
            Enumerable.Range(0, Study.Design.Count).Chunk(1000).Select(scenarios => Block(scenarios, selection)).ToAsyncEnumerable();

        private ResultBlock Block(int[] scenarios, ResultSelection selection)
        {
            var results = Array.ConvertAll(scenarios, scenario => scenario == 1 ? null : Of(scenario));
            double[] Column(ResultField field) =>
                Array.ConvertAll(results, result => result is null ? double.NaN : field.Get(result) ?? double.NaN);
            return new ResultBlock(
                scenarios[0],
                Array.ConvertAll(results, result => result is null ? Reason : null),
                selection.Fields.ToDictionary(name => name, name => Column(ResultFields.Find(name)!)))
            {
                Warnings = selection.Warnings ? Array.ConvertAll(results, result => result?.Warnings ?? []) : null,
                Curves = selection.Curves ? Array.ConvertAll(results, result => result?.ControlLimits) : null,
                CalendarLimits = Study.Model.Calendar is null ? null : Array.ConvertAll(results, result => result is null ? null : Day),
            };
        }
    }

    /// <summary>As strict as an HTTP response: it takes asynchronous writes and nothing else.</summary>
    private sealed class ResponseStream : Stream
    {
        public MemoryStream Written { get; } = new();

        public int LargestWrite { get; private set; }

        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            LargestWrite = Math.Max(LargestWrite, buffer.Length);
            return Written.WriteAsync(buffer, cancellationToken);
        }

        public override void Flush() => throw new NotSupportedException();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
