using PmProd.PlantData.Tables;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>Compares rows by what they hold, wherever they stand.</summary>
internal sealed class SameCells : IEqualityComparer<Row>
{
    public static SameCells Comparer { get; } = new();

    public bool Equals(Row? x, Row? y) => x!.Cells.AsSpan().SequenceEqual(y!.Cells);

    public int GetHashCode(Row obj) => obj.Cells.Aggregate(0, (hash, cell) => HashCode.Combine(hash, cell.Text));
}
