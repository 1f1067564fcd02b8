using System.Text;
using System.Text.Json;
using PmProd.Model;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

public sealed class StudyFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void A_model_alone_is_a_study_of_one_scenario_named_after_its_file()
    {
        var study = StudyFile.Load(workspace.Write("press line.yaml", Paper.Yaml));

        Assert.Equal(("press line", Paper.Untruncated, 1), (study.Name, study.Model, study.Design.Count));
        Assert.Equal(Paper.Untruncated, study.Design.MachineAt(0));
    }

    [Theory]
    [InlineData("1e3")]
    [InlineData("\"1000\"")]
    [InlineData("1_000")]
    [InlineData("1 000")]
    [InlineData("1'000")]
    [InlineData("1,000.0")]
    [InlineData("1.000,0")]
    [InlineData("+1.0E+03")]
    [InlineData("$1000")]
    [InlineData("1000 €")]
    public void A_thousand_can_be_spelt_in_many_ways(string text) =>
        Assert.Equal(1000, StudyText.Replacing("cm_cost", $"cm_cost: {text}").Model.CmCost);

    [Theory]
    [InlineData("discount", "discount: 95%")]
    [InlineData("discount", "discount: 0,95")]
    [InlineData("discount", "discount: 0,950")]
    [InlineData("discount", "discount:\u00A0.95 # a comment")]
    [InlineData("backlog_cost", "Backlog_Cost: 10")]
    [InlineData("backlog_cost", "backlog cost: 10")]
    [InlineData("backlog_cost", "backlogCost : 10")]
    [InlineData("life", "life: {Type: Weibull, SHAPE: 4, scale: 5, step: 0.2}")]
    [InlineData("life", "life: {type: weibull, step: 0,2, shape:4, scale: 5}")]
    [InlineData("life", "life: weibull(shape=4, scale=5, step=0.2)")]
    [InlineData("pm_time", "pm_time: {<<: {type: uniform, min: 1, max: 9}, max: 3}")]
    public void Other_spellings_are_read_as_meant(string key, string line) =>
        Assert.Equal(Paper.Untruncated, StudyText.Replacing(key, line).Model);

    [Theory]
    [InlineData("backlog_cost", "backlog_cots: 10", 6, "did you mean backlog_cost?")]
    [InlineData("backlog_cost", "Demand: 2", 6, "demand is given twice, first on line 3")]
    [InlineData("demand", "demand: 1\n\tlot: 1", 4, "tab")]
    [InlineData("demand", "demand: 1\n  \tlot: 1", 4, "tab")]
    [InlineData("life", "life: {type: fixed, value: 9}\n\tlot: 1", 10, "tab")]
    [InlineData("discount", "discount: 1.1", 2, "discount is 1.1, but must be a number above 0, up to 1")]
    [InlineData("discount", "discount: .nan", 2, "discount is '.nan', but must be a number above 0, up to 1")]
    [InlineData("discount", "discount: 8%", 2, "give a yearly rate as interest_rate, or write 0.08")]
    [InlineData("discount", "discount:", 2, "discount is empty")]
    [InlineData("discount", "discount: [0.9, 0.95]", 2, "belong under sweep")]
    [InlineData("pm_cost", "", 1, "pm_cost (or cost_ratio) is missing")]
    [InlineData("capacity", "capacity: 1", 4, "must be above demand (1)")]
    [InlineData("cm_cost", "cm_cost: 1,000", 7, "1 with a decimal comma, but 1000 with a decimal point")]
    [InlineData("cm_cost", "cm_cost: 1e999", 7, "must be a number of at least 0")]
    [InlineData("cm_cost", "cm_cost: 3 h", 7, "takes no unit")]
    [InlineData("pm_cost", "pm_cost: 50%", 8, "use cost_ratio")]
    [InlineData("pm_cost", "pm_cost: 50\n  cost_ratio: 0.5", 9, "give only one")]
    [InlineData("life", "life: {type: weibul, shape: 4}", 9, "did you mean weibull?")]
    [InlineData("life", "life: {type: weibull, shape: 4}", 9, "life.scale (or life.mean) is missing")]
    [InlineData("life", "life: {type: weibull, shape: 4, scale: 5, mean: 5}", 9, "give only one")]
    [InlineData("life", "life: {type: table, probabilities: [0.5, 0.4]}", 9, "must add up to 1")]
    [InlineData("pm_time", "pm_time: {type: uniform, min: 4, max: 3}", 10, "pm_time.min is 4, but must be from 1 up to pm_time.max (3)")]
    [InlineData("cm_time", "cm_time: {type: fixed, value: 1", 11, "not valid YAML")]
    [InlineData("cm_time", "cm_time: *nowhere", 11, "no anchor")]
    public void A_fault_is_named_with_its_file_line_and_cause(string key, string line, int number, string cause)
    {
        var error = Assert.Throws<InputException>(() => StudyText.Replacing(key, line));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(("study.yaml", number), (error.Place, error.Line));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("discount: 0.9", "belongs under model")]
    [InlineData("modle: {}", "did you mean model?")]
    [InlineData("model: {}\n---\nmodel: {}", "second document")]
    [InlineData("- 1", "keys and values")]
    public void A_file_that_is_not_a_study_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => StudyFile.Parse(text, "study.yaml")).Cause);

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void Encoding_and_line_ends_do_not_matter(string name, bool marked, string lineEnd)
    {
        var encoding = TextEncoding.Find(name)!;
        var path = workspace.PathOf("study.yaml");
        File.WriteAllBytes(
            path,
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"name: Presse Süd\n{Paper.Yaml}".ReplaceLineEndings(lineEnd))]);

        var study = StudyFile.Load(path);

        Assert.Equal(("Presse Süd", Paper.Untruncated), (study.Name, study.Model));
        Assert.Equal(name == "windows-1252", study.Notes.Any(note => note.Contains("read as windows-1252")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Json_is_read_minified_or_indented_with_tabs(bool indented)
    {
        var json = JsonSerializer.Serialize(
            new { name = "a 🙂/b", model = MachineJson.Write(Paper.Example), sweep = new { capacity = Enumerable.Range(2, 3) } },
            indented ? Tabbed : JsonSerializerOptions.Default);

        var study = StudyFile.Parse(json, "study.json");

        Assert.Equal(("a 🙂/b", Paper.Example, 3), (study.Name, study.Model, study.Design.Count));
    }

    [Fact]
    public void Set_changes_keys_in_any_order_and_replaces_their_alternatives()
    {
        var path = workspace.Write("study.yaml", Paper.Yaml + "  max_age: 50\n");

        var machine = StudyFile.LoadModel(
            path, ["cost_ratio=25%", "cm_time.value=4", "cm_time.type=fixed", "inventory=[-9, 9]", "max_age=none",
                "pm_time={type: geometric, mean: 2}"]);

        var expected = Paper.Untruncated with
        {
            CmTime = Distribution.Fixed(4),
            PmTime = Distribution.Geometric(2),
            Inventory = new StockRange(-9, 9),
        };
        Assert.Equal(expected with { PmCost = null, CostRatio = 0.25 }, machine);
    }

    [Theory]
    [InlineData("life.shap=3", "did you mean life.shape?")]
    [InlineData("life.sigma=3", "life is weibull, which has no sigma")]
    [InlineData("discount", "KEY=VALUE")]
    [InlineData("discount=2", "up to 1")]
    [InlineData("pm_cost=1 cost_ratio=1", "give only one")]
    public void A_bad_set_is_blamed_on_the_option(string sets, string cause)
    {
        var error = Assert.Throws<InputException>(() => StudyFile.LoadModel(workspace.Write("study.yaml", Paper.Yaml), sets.Split(' ')));

        Assert.StartsWith("--set: ", error.Message);
        Assert.Contains(cause, error.Cause);
    }

    [Theory]
    [InlineData("a/b")]
    [InlineData("../x")]
    [InlineData("Presse Süd")]
    [InlineData("</script><b>")]
    [InlineData("me@plant")]
    public void A_name_stays_as_it_is(string name) => Assert.Equal(name, StudyName.Check(name));

    [Theory]
    [InlineData(" ")]
    [InlineData("..")]
    [InlineData("a\u001B[31m")]
    [InlineData("press@2")]
    public void A_name_that_could_not_be_used_is_refused(string name) => Assert.Throws<InputException>(() => StudyName.Check(name));

    [Fact]
    public void Aliases_count_at_their_expanded_size()
    {
        var bomb = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
        for (var level = 1; level < 20; level++)
        {
            bomb.Append($"a{level}: &a{level} [" + string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9)) + "]\n");
        }

        Assert.Contains(
            "1 MB once its aliases are expanded", Assert.Throws<InputException>(() => StudyFile.Parse(bomb.ToString(), "bomb")).Cause);
    }

    [Fact]
    public void Depth_is_limited_directly_and_through_aliases()
    {
        var chain = "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 40).Select(level => $"a{level}: &a{level} [*a{level - 1}]\n"));

        Assert.Contains("32 levels", Assert.Throws<InputException>(() => StudyFile.Parse(chain, "deep")).Cause);
        Assert.Contains("32 levels", Assert.Throws<InputException>(() => StudyFile.Parse(new string('[', 900_000), "deep")).Cause);
    }

    private static JsonSerializerOptions Tabbed { get; } = new() { WriteIndented = true, IndentCharacter = '\t', IndentSize = 1 };
}
