using MathNet.Numerics;

namespace PmProd.Model;

/// <summary>
/// A distribution type that can be fitted. The search runs over the logarithm of a typical time and, unless the type has
/// only one field, the logarithm of its shape. These are free of bounds and nearly independent.
/// </summary>
/// <param name="Type">The type.</param>
/// <param name="Fields">Each field, and its logarithm as a weighted sum of those coordinates.</param>
/// <param name="LogDensity">From the fields' values, the logarithm of the density.</param>
internal sealed record Family(
    DistributionType Type, (string Name, double[] Weights)[] Fields, Func<double[], Func<double, double>> LogDensity)
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new(DistributionTypes.Weibull, [("shape", [0, 1]), ("scale", [1, 0])], values =>
        {
            var (shape, logScale, constant) = (values[0], Math.Log(values[1]), Math.Log(values[0] / values[1]));
            return time => constant + ((shape - 1) * (Math.Log(time) - logScale)) - Math.Pow(time / values[1], shape);
        }),
        new(DistributionTypes.Lognormal, [("median", [1, 0]), ("sigma", [0, 1])], values =>
        {
            var (logMedian, sigma, constant) = (Math.Log(values[0]), values[1], -Math.Log(values[1] * Constants.Sqrt2Pi));
            return time => constant - Math.Log(time) - (Math.Pow((Math.Log(time) - logMedian) / sigma, 2) / 2);
        }),

        // A gamma's scale and shape err together, so it is the mean, set last, that a study should vary.
        new(DistributionTypes.Gamma, [("shape", [0, 1]), ("scale", [1, -1]), ("mean", [1, 0])], values =>
        {
            var (shape, scale, constant) = (values[0], values[1], -SpecialFunctions.GammaLn(values[0]) - Math.Log(values[1]));
            return time => constant + ((shape - 1) * Math.Log(time / scale)) - (time / scale);
        }),
        new(DistributionTypes.Exponential, [("mean", [1])], values => time => -Math.Log(values[0]) - (time / values[0])),
    ];

    /// <summary>How many numbers a fit is free to choose.</summary>
    public int Dimensions => Fields[0].Weights.Length;

    public double[] ValuesAt(double[] point) =>
        [.. Fields.Select(field => Math.Exp(field.Weights.Zip(point, (weight, x) => weight * x).Sum()))];

    public Distribution With(IEnumerable<double> values) =>
        Fields.Zip(values).Aggregate(new Distribution(Type), (distribution, field) => distribution.With(field.First.Name, field.Second));
}
