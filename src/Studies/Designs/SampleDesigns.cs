using System.Text.Json.Nodes;
using PmProd.Model;

namespace PmProd.Studies.Designs;

/// <summary>Seeded points in the unit cube, which the axes turn into values.</summary>
internal abstract class SampleDesign(Machine model, IReadOnlyList<Axis> axes, string method, int samples, long seed)
    : AxisDesign(model, axes)
{
    /// <summary>The file's <c>count</c>.</summary>
    protected int Samples { get; } = samples;

    protected RandomBits Random { get; } = new((ulong)seed);

    public sealed override double Value(int scenario, int factor) => Axes[factor].Pick(Position(scenario, factor));

    public sealed override void WriteTo(JsonObject study) =>
        study["sample"] = new JsonObject { ["method"] = method, ["count"] = Samples, ["seed"] = seed, ["ranges"] = AxesToJson() };

    /// <summary>A scenario's coordinate, from 0 up to but not including 1.</summary>
    protected abstract double Position(int scenario, int factor);
}

/// <summary>Each input's range is cut into as many equal parts as there are scenarios, and each part is used once.</summary>
internal sealed class LatinHypercubeDesign(Machine model, IReadOnlyList<Axis> axes, int count, long seed)
    : SampleDesign(model, axes, Method, count, seed)
{
    public const string Method = "lhs";

    // Few enough that the part and the offset within it add up without rounding.
    private const int OffsetBits = 24;

    public override DesignKind Kind => DesignKind.LatinHypercube;

    public override int Count => Samples;

    protected override double Position(int scenario, int factor)
    {
        var part = Random.Stream(2 * factor).Shuffle(scenario, Samples);
        var offset = ((Random.Stream((2 * factor) + 1)[scenario] >> (64 - OffsetBits)) + 0.5) / (1 << OffsetBits);
        return (part + offset) / Samples;
    }
}

/// <summary>Saltelli's design for variance shares. Its matrices A and B are the two halves of a Sobol sequence of 2k dimensions.</summary>
internal sealed class SaltelliDesign : SampleDesign
{
    public const string Method = "sobol";

    private readonly SobolSequence[] dimensions;

    public SaltelliDesign(Machine model, IReadOnlyList<Axis> axes, int count, long seed)
        : base(model, axes, Method, count, seed) =>
        dimensions =
            [.. Enumerable.Range(0, 2 * axes.Count).Select(dimension => new SobolSequence(dimension).Scrambled(Random.Stream(dimension)))];

    public override DesignKind Kind => DesignKind.Saltelli;

    public override int Count => Samples * (Axes.Length + 2);

    protected override double Position(int scenario, int factor)
    {
        var (sample, row) = Math.DivRem(scenario, Axes.Length + 2);
        var isFromB = row == factor + 1 || row == Axes.Length + 1;
        return dimensions[isFromB ? Axes.Length + factor : factor][sample];
    }
}
