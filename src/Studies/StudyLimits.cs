using System.Globalization;
using System.Numerics;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;

namespace PmProd.Studies;

/// <summary>What a study and its files may ask for.</summary>
internal static class StudyLimits
{
    public const int Scenarios = 10_000_000;

    public const int FileMegabytes = 1;

    public const int FileBytes = FileMegabytes << 20;

    public const int FileDepth = 32;

    /// <summary>For a scenario list or a log.</summary>
    public const int TableMegabytes = Table.MostMegabytes;

    public static string TooManyScenarios(BigInteger count) =>
        $"the study has {count.ToString("N0", CultureInfo.InvariantCulture)} scenarios, but the limit is {Phrase.Count(Scenarios)}";
}
