using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Benchmarks;

internal static class Workloads
{
    public static Study Study { get; } = Load("benchmark-study.json");

    /// <summary>The benchmark study's base machine is the paper's example.</summary>
    public static Machine Paper => Study.Model;

    public static Machine Plant { get; } = Load("plant.json").Model;

    private static Study Load(string file) => StudyFile.Load(Path.Combine(AppContext.BaseDirectory, file));
}
