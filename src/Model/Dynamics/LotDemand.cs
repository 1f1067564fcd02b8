using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model.Dynamics;

/// <summary>The chance of each number of lots being asked for in a period.</summary>
internal sealed class LotDemand
{
    /// <param name="least">The lots that the first chance is for.</param>
    /// <param name="chances">The chances of that many lots, one more, and so on.</param>
    public LotDemand(int least, ReadOnlySpan<double> chances)
    {
        var impossible = chances.IndexOfAnyExcept(0.0);
        Least = least + impossible;
        Chances = [.. chances[impossible..]];

        var meanAbove = Chances.Select((chance, lots) => chance * lots).Sum();
        Mean = Least + meanAbove;
        Variance = Chances.Select((chance, lots) => chance * (lots - meanAbove) * (lots - meanAbove)).Sum();
    }

    public int Least { get; }

    public int Most => Least + Chances.Length - 1;

    /// <summary>From <see cref="Least"/> lots on.</summary>
    public double[] Chances { get; }

    public double Mean { get; }

    public double Variance { get; }

    /// <summary>The mean in whole lots, half going up: what production allows for when it aims at a stock.</summary>
    public int Typical => (int)Math.Floor(Mean + 0.5 + 1e-9);

    /// <summary>A constant demand. One between two counts of lots is split between them so that its mean is kept.</summary>
    public static LotDemand Constant(double lots)
    {
        var whole = Math.Round(lots);
        if (MachineRules.IsMultiple(lots, 1))
        {
            return new LotDemand((int)whole, [1]);
        }

        var below = Math.Floor(lots);
        return new LotDemand((int)below, Steps.OfValues([(lots - below, 1)], 1));
    }

    /// <summary>The lots to make at a stock so as to come nearest to a target after a typical demand.</summary>
    public int Aim(double target, long stock, int capacity) => (int)Math.Clamp(target - stock + Typical, 0, capacity);

    /// <summary>For 0, 1, 2, ... lots at hand, the mean demand that they leave unmet.</summary>
    public void Shortfalls(Span<double> shortfalls)
    {
        var beyond = 0.0;
        var shortfall = 0.0;
        shortfalls.Clear();
        for (var atHand = Most - 1; atHand >= 0; atHand--)
        {
            beyond += atHand + 1 >= Least ? Chances[atHand + 1 - Least] : 0;
            shortfall += beyond;
            if (atHand < shortfalls.Length)
            {
                shortfalls[atHand] = shortfall;
            }
        }
    }
}
