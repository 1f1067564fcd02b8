using System.Text;
using PmProd.Model;
using PmProd.Reporting.Views.Scenarios;
using PmProd.Studies.Files;
using static PmProd.Tests.Support.Mangling;

namespace PmProd.Studies.Tests;

/// <summary>Whatever is done to a file, reading it ends in a sound result or a message, never in a crash or a hang.</summary>
public sealed class MangledInputTests
{
    [Theory]
    [InlineData("examples/study.yaml")]
    [InlineData("examples/sample.yaml")]
    [InlineData("examples/units.yaml")]
    [InlineData("examples/filler.yaml")]
    [InlineData("examples/spindle.yaml")]
    [InlineData("benchmarks/benchmark-study.json")]
    public Task A_mangled_study_is_read_or_refused(string path)
    {
        var lines = File.ReadLines(Repository.File(path)).Where(line => !line.TrimStart().StartsWith('#'));
        var sound = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        return Survives(random => Mangle(sound, random), bytes => Use(StudyFile.Parse(Encoding.UTF8.GetString(bytes), "study")));
    }

    [Fact]
    public async Task A_mangled_scenario_list_is_read_or_refused()
    {
        using var workspace = new Workspace();
        var study = workspace.Write("machines.yaml", File.ReadAllText(Repository.File("examples/machines.yaml")));
        var sound = File.ReadAllBytes(Repository.File("examples/machines.csv"));
        await Survives(random => Mangle(sound, random), bytes =>
        {
            File.WriteAllBytes(workspace.PathOf("machines.csv"), bytes);
            Use(StudyFile.Load(study));
        });
    }

    private static void Use(Study study)
    {
        StudyText.AssertSurvivesStorage(study, scenarios: 3);
        var last = Record.Exception(() => Solver.CheckSize(study.Design.MachineAt(study.Design.Count - 1)));
        Assert.True(last is null or ModelException, last?.ToString());
    }
}
