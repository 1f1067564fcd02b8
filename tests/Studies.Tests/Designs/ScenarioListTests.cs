using System.Text;
using ClosedXML.Excel;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

public sealed class ScenarioListTests : IDisposable
{
    private const string Clean = "label,cm_cost,life.shape\nPresse Süd,1200,2.5\n=1+1,80,3\n";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("label;cm_cost;life.shape\r\nPresse Süd;1.200;2,5\r\n=1+1;80;3\r\n")]
    [InlineData("sep=;\nlabel;cm_cost;life.shape\nPresse Süd;1 200,00 €;2,5\n=1+1;80;3")]
    [InlineData("Label\tCM Cost\tLife Shape\rPresse Süd\t1,200\t2.5\r=1+1\t80\t3\r")]
    [InlineData(
        "Machines, spring 2025\nPlant:,North\n,,\n Name , cm_cost (EUR) , life_shape,,\n\n"
        + " \"Presse Süd\" , 1200 ,2.5,,\n,,\n# checked\n=1+1,80,3\n\n\u001A")]
    [InlineData(",label,cm_cost,life.shape,notes\n0,Presse Süd,1200,2.5,12\" pipe\n1,=1+1,80,3,\"two\nlines\"\n")]
    [InlineData("| label | cm_cost | life.shape |\n|---|---|---|\n| Presse Süd | 1200 | 2.5 |\n| =1+1 | 80 | 3 |\n")]
    public void A_list_reads_the_same_however_it_was_typed(string csv)
    {
        var study = Load(Encoding.UTF8.GetBytes(csv));

        AssertIsClean(study);
        Assert.Empty(study.Notes);
        StudyText.AssertSurvivesStorage(study);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("windows-1252")]
    public void A_list_reads_the_same_in_any_encoding(string name) =>
        AssertIsClean(Load([.. TextEncoding.Find(name)!.GetPreamble(), .. TextEncoding.Find(name)!.GetBytes(Clean)]));

    [Fact]
    public void Loose_accents_a_stray_byte_and_a_total_do_no_harm()
    {
        var study = Load(
            [.. Encoding.UTF8.GetBytes("Caf"), 0xE9, .. Encoding.UTF8.GetBytes($" €\n{Clean.Replace("ü", "u\u0308")}Total,1280,5.5")]);

        AssertIsClean(study);
        Assert.Collection(study.Notes, note => Assert.Contains("a few letters", note), note => Assert.Contains("looks like a total", note));
    }

    [Fact]
    public void A_guessed_code_page_is_reported_and_can_be_named()
    {
        var bytes = TextEncoding.Find("windows-1250")!.GetBytes("label,demand\nLis č. 1,1\n");

        Assert.Contains("encoding: windows-1250", Assert.Single(Load(bytes).Notes));
        Assert.Equal("Lis č. 1", Load(bytes, "{file: list, encoding: windows-1250}").Design.Label(0));
    }

    [Theory]
    [InlineData("demand (per week)")]
    [InlineData("life.scale (shifts)")]
    public void A_unit_that_is_not_converted_is_pointed_out(string title) =>
        Assert.Contains("nothing is converted", Assert.Single(Load(Encoding.UTF8.GetBytes($"label,{title}\nA,2\n")).Notes));

    [Fact]
    public void An_ambiguous_number_names_the_option_that_settles_it()
    {
        var bytes = "label;cm_cost\nA;1,234\n"u8.ToArray();

        var error = Assert.Throws<InputException>(() => Load(bytes));

        Assert.Equal(2, error.Line);
        Assert.Contains("decimal: comma", error.Cause);
        Assert.Equal(1.234, Load(bytes, "{file: list, decimal: comma}").Design.Value(0, 0));
        Assert.Equal(1234, Load(bytes, "{file: list, decimal: point}").Design.Value(0, 0));
    }

    [Fact]
    public void A_workbook_is_read_from_the_sheet_that_holds_the_list()
    {
        var study = Load(Workbook(sheet =>
        {
            sheet.Cell("B2").Value = "Our machines";
            sheet.Cell("B4")
                .InsertData(new object[][] { ["label", "cm_cost", "life.shape"], ["Presse Süd", 1200, "2,5"], [], ["=1+1", 80, 3] });
        }));

        AssertIsClean(study);
        Assert.Contains("only Machines was read", string.Concat(study.Notes));
    }

    [Fact]
    public void A_workbooks_percentages_and_errors_are_not_misread()
    {
        byte[] With(XLCellValue value) => Workbook(sheet =>
        {
            sheet.Cell("A1").InsertData(new object[][] { ["label", "discount (%)"], ["A", 90], ["B"] });
            sheet.Cell("B3").SetValue(value).Style.NumberFormat.Format = "0%";
        });

        Assert.Equal([0.9, 0.95], Load(With(0.95)).Design.Values(0));
        Assert.Contains(":3: discount is '#DIV/0!'", Assert.Throws<InputException>(() => Load(With(XLError.DivisionByZero))).Message);
        Assert.Contains("never calculated", Assert.Throws<InputException>(() => Load(Workbook(sheet =>
        {
            sheet.Cell("A1").InsertData(new object[][] { ["demand", "label"], [1, "A"] });
            sheet.Cell("A2").FormulaA1 = "1+1";
        }))).Cause);
    }

    [Fact]
    public void Rows_may_differ_in_type_and_unit_and_an_empty_cell_keeps_the_models_value()
    {
        var study = Load(
            """
            cm_cost,life.type,life.sigma,life.median,pm_time,cm_time.max,hedging_point,period (h),site
            ,lognormal,0.4,4,"uniform(min=2, max=3)",7,2,8,North
            70,,,,"{type: fixed, value: 2}",,,12,South
            """u8.ToArray());

        Assert.Equal([100, 70], study.Design.Values(0));
        Assert.Equal(
            (Paper.Untruncated with
            {
                Life = Distribution.Lognormal(4, 0.4, 0.2),
                PmTime = Distribution.Uniform(2, 3),
                CmTime = Distribution.Uniform(1, 7),
                HedgingPoint = 2,
            }).WithPeriod(8, TimeUnit.Hours).Canonical(),
            study.Design.MachineAt(0).Canonical());
        Assert.Equal(
            (Paper.Untruncated with { CmCost = 70, PmTime = Distribution.Fixed(2) }).WithPeriod(12, TimeUnit.Hours).Canonical(),
            study.Design.MachineAt(1).Canonical());
        Assert.Equal(Unit.Hours, study.Design.Factors[^1].Unit);
        Assert.Collection(study.Notes, note => Assert.Contains("ignored: 'site'", note), note => Assert.Contains("6 empty cells", note));
        StudyText.AssertSurvivesStorage(study);
    }

    [Theory]
    [InlineData("scenarios: [{label: Presse Süd, cm_cost: 1200, life.shape: 2.5}, {label: =1+1, cm_cost: 80, life.shape: 3}]")]
    [InlineData("scenarios: |\n  label,cm_cost,life.shape\n  Presse Süd,1200,2.5\n  =1+1,80,3\n")]
    public void A_list_can_stand_in_the_study_file(string text) => AssertIsClean(StudyText.With(text));

    [Theory]
    [InlineData("# 3")]
    [InlineData("a \"b\", c;\n\td")]
    [InlineData("label")]
    [InlineData("")]
    public void Any_label_survives_storage(string label)
    {
        var quoted = System.Text.Json.JsonSerializer.Serialize(label);

        StudyText.AssertSurvivesStorage(
            StudyText.With($"scenarios: [{{label: {quoted}, life.type: gamma}}, {{label: {quoted}, life.type: weibull}}]"));
    }

    [Fact]
    public void A_study_given_as_text_cannot_name_a_file()
    {
        var path = workspace.Write("list.csv", Clean);

        Assert.Contains("cannot name a file", Assert.Throws<InputException>(() => StudyText.With($"scenarios: '{path}'")).Cause);
        Assert.Contains("cannot name a file", Assert.Throws<InputException>(() => StudyText.With($"scenarios: {{file: '{path}'}}")).Cause);
    }

    [Theory]
    [InlineData("label,backlog_cots\nA,1\n", 1, "did you mean backlog_cost?")]
    [InlineData("demand,Demand\n1,1\n", 1, "given twice")]
    [InlineData("label,cm_cost (k€)\nA,1\n", 1, "scales its numbers")]
    [InlineData("label,cm_cost ($'000)\nA,1\n", 1, "scales its numbers")]
    [InlineData("label,demand\n", 1, "empty")]
    [InlineData("label,colour\nA,red\n", 1, "no column is titled with a key")]
    [InlineData("label,discount\nA,0.9\n\nB,1.5\n", 4, "up to 1")]
    [InlineData("label,discount\nA,0,9\n", 2, "decimal comma")]
    [InlineData("discount,label\n0.9,A\n0.8,\"B\n0.7,C\n", 3, "not closed")]
    [InlineData("discount,label\n0.9,A\n0.8,\"B\n0.7,\"C\n", 3, "not closed")]
    public void A_bad_list_is_refused_at_its_row(string csv, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(csv)));

        Assert.Contains(cause, error.Cause);
        Assert.Equal((workspace.PathOf("list"), line), (error.Place, error.Line));
    }

    private static void AssertIsClean(Study study)
    {
        Assert.Equal(2, study.Design.Count);
        Assert.Equal(("Presse Süd", "=1+1"), (study.Design.Label(0), study.Design.Label(1)));
        Assert.Equal(Paper.Untruncated with { CmCost = 1200, Life = Distribution.Weibull(2.5, 5, 0.2) }, study.Design.MachineAt(0));
        Assert.Equal(Paper.Untruncated with { CmCost = 80, Life = Distribution.Weibull(3, 5, 0.2) }, study.Design.MachineAt(1));
    }

    private static byte[] Workbook(Action<IXLWorksheet> fill)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("About").Cell("A1").InsertData(new object[][] { ["Edition"], [3] });
        fill(book.AddWorksheet("Machines"));
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }

    private Study Load(byte[] list, string scenarios = "list")
    {
        File.WriteAllBytes(workspace.PathOf("list"), list);
        return StudyFile.Load(workspace.Write("study.yaml", $"{Paper.Yaml}scenarios: {scenarios}"));
    }
}
