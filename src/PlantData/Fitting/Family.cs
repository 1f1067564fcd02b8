using MathNet.Numerics;
using PmProd.Model;
using PmProd.Model.Distributions;

namespace PmProd.PlantData.Fitting;

/// <summary>A function of a time. It is given the time's logarithm too, which a search would otherwise take over and over.</summary>
internal delegate double OfTime(double time, double logTime);

/// <summary>
/// A distribution type that can be fitted. The search runs over the logarithm of a typical time and, unless the type has
/// only one field, the logarithm of its shape. These are free of bounds and nearly independent.
/// </summary>
/// <param name="Type">The type.</param>
/// <param name="Fields">Each field, and its logarithm as a weighted sum of those coordinates.</param>
/// <param name="Curves">From the coordinates, the logarithms of the density and of the survival function.</param>
internal sealed record Family(
    DistributionType Type, (string Name, double[] Weights)[] Fields, Func<double[], (OfTime LogDensity, OfTime LogSurvival)> Curves)
{
    public static Family Weibull { get; } = new(DistributionTypes.Weibull, [("shape", [0, 1]), ("scale", [1, 0])], point =>
    {
        var logScale = point[0];
        var logShape = point[1];
        var shape = Math.Exp(logShape);
        return (
            (_, log) => logShape - log + (shape * (log - logScale)) - Math.Exp(shape * (log - logScale)),
            (_, log) => -Math.Exp(shape * (log - logScale)));
    });

    public static IReadOnlyList<Family> All { get; } =
    [
        Weibull,
        new(DistributionTypes.Lognormal, [("median", [1, 0]), ("sigma", [0, 1])], point =>
        {
            var logMedian = point[0];
            var sigma = Math.Exp(point[1]);
            var constant = -point[1] - Constants.LogSqrt2Pi;
            return (
                (_, log) => constant - log - ((log - logMedian) * (log - logMedian) / (2 * sigma * sigma)),
                (_, log) => LogTails.Normal((log - logMedian) / sigma));
        }),

        // A gamma's scale and shape err together, so it is the mean, set last, that a study should vary.
        new(DistributionTypes.Gamma, [("shape", [0, 1]), ("scale", [1, -1]), ("mean", [1, 0])], point =>
        {
            var shape = Math.Exp(point[1]);
            var logScale = point[0] - point[1];
            var rate = Math.Exp(-logScale);
            var logGamma = SpecialFunctions.GammaLn(shape);

            // The library takes a tiny argument for 0, but under a small shape much of the chance lies there.
            return (
                (time, log) => (shape * (log - logScale)) - log - logGamma - (time * rate),
                (time, log) => time * rate < 1e-12
                    ? LogTails.OneMinus(Math.Exp((shape * (log - logScale)) - logGamma) / shape)
                    : LogTails.Gamma(shape, time * rate));
        }),
        new(DistributionTypes.Exponential, [("mean", [1])], point =>
        {
            var logMean = point[0];
            var rate = Math.Exp(-logMean);
            return ((time, _) => -logMean - (time * rate), (time, _) => -time * rate);
        }),
    ];

    /// <summary>How many numbers a fit is free to choose.</summary>
    public int Dimensions => Fields[0].Weights.Length;

    public Distribution With(IEnumerable<double> values) =>
        Fields.Zip(values).Aggregate(new Distribution(Type), (distribution, field) => distribution.With(field.First.Name, field.Second));
}
