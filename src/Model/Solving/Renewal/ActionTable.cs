namespace PmProd.Model;

/// <summary>A policy on a grid: for a level and an age, the lots to make, or <see cref="ActionTable.Pm"/>.</summary>
internal interface IActions
{
    int At(int level, int age);
}

/// <summary>An action for every level and age. Each age's row is padded to whole vectors.</summary>
internal readonly struct ActionTable(int[] actions, int levels) : IActions
{
    public const int Pm = -1;

    private readonly int stride = StockRow.Padded(levels);

    public static int Size(int levels, int ages) => StockRow.Padded(levels) * ages;

    public int At(int level, int age) => actions[(age * stride) + level];

    public Span<int> AtAge(int age) => actions.AsSpan(age * stride, stride);

    /// <summary>The first ages in an array of their own, which outlives the solve.</summary>
    public ActionTable Copy(int ages) => new(actions[..(ages * stride)], levels);
}
