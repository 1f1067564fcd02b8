using MathNet.Numerics.Random;
using PmProd.Model.Dynamics;

namespace PmProd.Model.MonteCarlo;

/// <summary>Draws a whole number by inversion: the first that is exceeded with no more chance than a uniform number.</summary>
/// <param name="least">The smallest number.</param>
/// <param name="exceeds">The chance of more than that, of more than the next, and so on.</param>
internal sealed class Sampler(int least, double[] exceeds)
{
    /// <summary>A stream of chance that is the same on every platform and version of .NET.</summary>
    public static Random Luck(int seed) => new Xoshiro256StarStar(seed, threadSafe: false);

    /// <summary>The periods that a stop lasts.</summary>
    public static Sampler Of(Stop stop) => new(1, stop.Lasts[1..]);

    /// <summary>The periods that are left of a stop which has taken so many.</summary>
    public static Sampler OfRest(Stop stop, int spent) =>
        new(1, [.. stop.Lasts.Skip(spent + 1).Select(chance => chance / stop.Lasts[spent])]);

    /// <summary>The lots that are asked for in a period.</summary>
    public static Sampler Of(LotDemand demand)
    {
        var exceeds = new double[demand.Chances.Length - 1];
        var tail = 0.0;
        for (var lots = exceeds.Length - 1; lots >= 0; lots--)
        {
            tail += demand.Chances[lots + 1];
            exceeds[lots] = tail;
        }

        return new Sampler(demand.Least, exceeds);
    }

    public int Draw(Random luck)
    {
        var level = exceeds.Length == 0 ? 0 : luck.NextDouble();
        var low = 0;
        var high = exceeds.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = exceeds[middle] > level ? (middle + 1, high) : (low, middle);
        }

        return least + low;
    }
}
