using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving;

/// <summary>A policy on a grid: for a level and an age, the lots to make, or <see cref="ActionTable.Pm"/>.</summary>
internal interface IActions
{
    int At(int level, int age);
}

/// <summary>An action for every stock level, age and period of the calendar. Each row is padded to whole vectors.</summary>
internal readonly struct ActionTable(int[] actions, int levels, int slots = 1) : IActions
{
    public const int Pm = -1;

    private readonly int stride = StockRow.Padded(levels);

    public int Slots => slots;

    public static int Size(int levels, int rows) => StockRow.Padded(levels) * rows;

    /// <summary>The action where there is no calendar.</summary>
    public int At(int level, int age) => actions[(age * stride) + level];

    /// <summary>A row with its padding, or several in one piece.</summary>
    public Span<int> AtAge(int age, int slot = 0, int rows = 1) => actions.AsSpan(((age * slots) + slot) * stride, rows * stride);

    /// <summary>The first ages in an array of their own, which outlives the solve.</summary>
    public ActionTable Copy(int ages) => new(actions[..(ages * slots * stride)], levels, slots);
}
