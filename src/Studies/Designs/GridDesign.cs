using System.Text.Json.Nodes;
using PmProd.Model;

namespace PmProd.Studies.Designs;

/// <summary>Every combination of the axes' levels. A scenario's number is its levels, read as the digits of a mixed radix.</summary>
internal sealed class GridDesign : AxisDesign
{
    private readonly (int Stride, double[] Levels)[] digits;

    public GridDesign(Machine model, IReadOnlyList<Axis> axes)
        : base(model, axes)
    {
        digits = new (int, double[])[axes.Count];
        Count = 1;
        for (var factor = axes.Count - 1; factor >= 0; factor--)
        {
            var levels = axes[factor].Factor.Levels!;
            digits[factor] = (Count, levels as double[] ?? [.. levels]);
            Count = checked(Count * levels.Count);
        }
    }

    public override DesignKind Kind => DesignKind.Grid;

    public override int Count { get; }

    public override double Value(int scenario, int factor)
    {
        var (stride, levels) = digits[factor];
        return levels[scenario / stride % levels.Length];
    }

    public override void WriteTo(JsonObject study)
    {
        if (Axes.Length > 0)
        {
            study["sweep"] = AxesToJson();
        }
    }
}
