using MathNet.Numerics;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Model.Distributions;

/// <summary>The one declaration of the distribution types: their fields and their survival functions.</summary>
internal static class DistributionTypes
{
    private static readonly DistributionField Shape = new(
        "shape", "Above 1, an end grows likelier with time.", Unit.None, NumberRange.Positive);
    private static readonly DistributionField Scale = new("scale", "Stretches the time axis.", Unit.OwnTime, NumberRange.Positive);
    private static readonly DistributionField Mean = new("mean", "The mean time.", Unit.OwnTime, NumberRange.Positive);
    private static readonly DistributionField Step =
        new("step", "The length of a period in this distribution's own unit.", Unit.OwnTime, NumberRange.Positive) { Default = 1 };

    private static readonly DistributionField[] ShapeAndSize =
        [Shape, Scale with { Alternative = "mean" }, Mean with { Alternative = "scale" }, Step];

    public static DistributionType Weibull { get; } = new(
        "weibull",
        ShapeAndSize,
        d =>
        {
            var shape = Field(d, "shape");
            var step = Field(d, "step");
            var scale = d["scale"] ?? Field(d, "mean") / SpecialFunctions.Gamma(1 + (1 / shape));
            return k => k == 0 ? 0 : -Math.Pow(k * step / scale, shape);
        });

    public static DistributionType Exponential { get; } = new(
        "exponential",
        [Mean, Step],
        d =>
        {
            var rate = Field(d, "step") / Field(d, "mean");
            return k => k == 0 ? 0 : -k * rate;
        });

    public static DistributionType Lognormal { get; } = new(
        "lognormal",
        [
            new("median", "Half of all times are shorter.", Unit.OwnTime, NumberRange.Positive),
            new("sigma", "The deviation of the time's logarithm.", Unit.None, NumberRange.Positive),
            Step,
        ],
        d =>
        {
            var median = Field(d, "median");
            var sigma = Field(d, "sigma");
            var step = Field(d, "step");
            return k => k == 0 ? 0 : LogTails.Normal(Math.Log(k * step / median) / sigma);
        });

    public static DistributionType Gamma { get; } = new(
        "gamma",
        ShapeAndSize,
        d =>
        {
            var shape = Field(d, "shape");
            var rate = Field(d, "step") / (d["scale"] ?? Field(d, "mean") / shape);
            return k => k == 0 ? 0 : LogTails.Gamma(shape, k * rate);
        });

    public static DistributionType Geometric { get; } = new(
        "geometric",
        [Mean with { Unit = Unit.Periods, Range = NumberRange.AtLeastOne }],
        d =>
        {
            var perPeriod = LogTails.OneMinus(1 / Field(d, "mean"));
            return k => k == 0 ? 0 : k * perPeriod;
        });

    public static DistributionType Uniform { get; } = new(
        "uniform",
        [
            new("min", "The shortest time.", Unit.Periods, NumberRange.Periods),
            new("max", "The longest time.", Unit.Periods, NumberRange.Periods),
        ],
        d =>
        {
            var min = Field(d, "min");
            var max = Field(d, "max");
            return k => Math.Log(Math.Clamp((max - k) / (max - min + 1), 0, 1));
        })
    { CheckTogether = CheckOrder };

    public static DistributionType Fixed { get; } = new(
        "fixed",
        [new("value", "The time.", Unit.Periods, NumberRange.Periods)],
        d =>
        {
            var value = Field(d, "value");
            return k => k < value ? 0 : double.NegativeInfinity;
        });

    public static DistributionType Table { get; } = new(
        "table",
        [],
        d =>
        {
            var tail = new double[d.Probabilities.Length + 1];
            for (var k = tail.Length - 2; k >= 0; k--)
            {
                tail[k] = tail[k + 1] + d.Probabilities[k];
            }

            return k => k < tail.Length ? Math.Log(tail[(int)k] / tail[0]) : double.NegativeInfinity;
        })
    { CheckTogether = CheckProbabilities };

    public static IReadOnlyList<DistributionType> All { get; } = [Weibull, Exponential, Lognormal, Gamma, Geometric, Uniform, Fixed, Table];

    public static DistributionType? Find(string name) => All.FirstOrDefault(type => type.Name == name);

    private static double Field(Distribution distribution, string name) => distribution[name]!.Value;

    private static void CheckOrder(Distribution uniform, string key)
    {
        if (Field(uniform, "min") > Field(uniform, "max"))
        {
            throw new ModelException(
                $"{key}.min",
                $"{key}.min is {Phrase.Exact(Field(uniform, "min"))}, "
                + $"but must be from 1 up to {key}.max ({Phrase.Exact(Field(uniform, "max"))})");
        }
    }

    private static void CheckProbabilities(Distribution table, string key) =>
        MachineRules.CheckChances($"{key}.probabilities", $"{key}.probabilities", table.Probabilities);
}
