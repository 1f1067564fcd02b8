using MathNet.Numerics;

namespace PmProd.Model.Distributions;

/// <summary>Logarithms of upper tails that stay accurate where the tail itself rounds to 1 or underflows to 0.</summary>
internal static class LogTails
{
    /// <summary>ln(1 - p), exact for tiny p too.</summary>
    public static double OneMinus(double p) => p < 1e-4 ? -p * (1 + (p * (0.5 + (p * ((1.0 / 3) + (p / 4)))))) : Math.Log(1 - p);

    /// <summary>1 - exp(x) for x &lt;= 0, exact for tiny x too: the hazard that a drop of x in log-survival means.</summary>
    public static double Hazard(double x) =>
        x > -1e-3 ? -x * (1 + (x * (0.5 + (x * ((1.0 / 6) + (x * ((1.0 / 24) + (x / 120)))))))) : 1 - Math.Exp(x);

    /// <summary>ln Pr(Z &gt; z) for a standard normal Z.</summary>
    public static double Normal(double z)
    {
        if (z < 0)
        {
            return OneMinus(SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2);
        }

        if (z < 30)
        {
            return Math.Log(SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2);
        }

        // The asymptotic series of Mills's ratio.
        var w = 1 / (z * z);
        return (-z * z / 2) - Math.Log(z * Constants.Sqrt2Pi) + OneMinus(w * (1 - (3 * w * (1 - (5 * w * (1 - (7 * w * (1 - (9 * w)))))))));
    }

    /// <summary>ln Pr(X &gt; x) for a gamma X of this shape and scale 1.</summary>
    public static double Gamma(double shape, double x)
    {
        if (x <= shape)
        {
            return OneMinus(SpecialFunctions.GammaLowerRegularized(shape, x));
        }

        var tail = double.IsFinite(x) ? SpecialFunctions.GammaUpperRegularized(shape, x) : 0;
        if (tail > 1e-200 || !double.IsFinite(x))
        {
            return Math.Log(tail);
        }

        // Legendre's continued fraction, from its far end. This deep in the tail it needs only a few terms.
        var fraction = 0.0;
        for (var k = 40; k >= 1; k--)
        {
            fraction = k * (shape - k) / (x + (2 * k) + 1 - shape + fraction);
        }

        return (shape * Math.Log(x)) - x - SpecialFunctions.GammaLn(shape) - Math.Log(x + 1 - shape + fraction);
    }
}
