using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Studies.Tests;

/// <summary>Study files made from the paper's example, whose model takes lines 1 to 11.</summary>
internal static class StudyText
{
    public static Study With(string rest) => StudyFile.Parse(Paper.Yaml + rest, "study.yaml");

    /// <summary>The example with the line of one key replaced, and perhaps more after it.</summary>
    public static Study Replacing(string key, string line, string rest = "") => StudyFile.Parse(
        string.Join('\n', Paper.Yaml.Split('\n').Select(own => own.StartsWith($"  {key}:", StringComparison.Ordinal) ? $"  {line}" : own))
            + rest, "study.yaml");

    public static double[] Values(this Design design, int factor) =>
        [.. Enumerable.Range(0, design.Count).Select(scenario => design.Value(scenario, factor))];

    /// <summary>Asserts that the stored form of a study gives the same text, inputs and machines again.</summary>
    public static void AssertSurvivesStorage(Study study, int scenarios = 200)
    {
        var text = StudyFile.Write(study);
        var back = StudyFile.Read(text);
        Assert.Equal(text, StudyFile.Write(back));
        Assert.Equal(
            (study.Name, study.Model, study.Design.Kind, study.Design.Count), (back.Name, back.Model, back.Design.Kind, back.Design.Count));
        Assert.Equal(
            study.Design.Factors.Select(factor => (factor.Name, factor.Unit)),
            back.Design.Factors.Select(factor => (factor.Name, factor.Unit)));
        foreach (var scenario in Enumerable.Range(0, Math.Min(study.Design.Count, scenarios)))
        {
            Assert.Equal(Describe(study.Design, scenario), Describe(back.Design, scenario));
        }
    }

    private static (string?, object) Describe(Design design, int scenario)
    {
        try
        {
            return (design.Label(scenario), design.MachineAt(scenario));
        }
        catch (Model.ModelException error)
        {
            return (design.Label(scenario), error.Message);
        }
    }
}
