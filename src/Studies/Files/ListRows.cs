using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>What a list in a study file is of: its scenarios, or a fleet's machines.</summary>
/// <param name="Key">The key that it stands under.</param>
/// <param name="Noun">What one row is.</param>
/// <param name="Name">What the whole is called in a message.</param>
/// <param name="HasCounts">Whether a row may stand for several that are alike, and so needs no key of the model.</param>
internal sealed record ListKind(string Key, string Noun, string Name, bool HasCounts = false)
{
    public static ListKind Scenarios { get; } = new("scenarios", "scenario", "a scenario list");
}

/// <summary>A list's rows, wherever they were written. They may be gone through more than once.</summary>
/// <param name="Paths">The keys that its columns give.</param>
/// <param name="Cells">Each row's value for each of those, null where it has none.</param>
/// <param name="Labels">Each row's label, if the list has labels.</param>
/// <param name="Counts">Where each row stands, and its count if it has one.</param>
/// <param name="Place">Where the list starts.</param>
/// <param name="IsTable">Whether it is a table, in which an absent value may be an oversight.</param>
internal sealed record ListRows(
    IReadOnlyList<KeyPath> Paths, IEnumerable<Node?[]> Cells, IEnumerable<string>? Labels, IEnumerable<(Place Place, Node? Count)> Counts,
    Place Place, bool IsTable);
