using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model;

/// <summary>The random demand of one period, in units. Periods are independent of each other.</summary>
public sealed record DemandDistribution
{
    internal DemandDistribution(DemandType type) => Type = type;

    internal DemandType Type { get; init; }

    internal double? Mean { get; init; }

    internal double? Sd { get; init; }

    internal double? Min { get; init; }

    internal double? Max { get; init; }

    internal IReadOnlyList<double>? Values { get; init => field = ValueList.Of(value); }

    internal IReadOnlyList<double>? Probabilities { get; init => field = ValueList.Of(value); }

    internal GivenUnits Units { get; init; }

    /// <summary>Orders for single units that arrive at random.</summary>
    public static DemandDistribution Poisson(double mean) => new(DemandType.Poisson) { Mean = mean };

    /// <summary>A normal demand. A draw below 0 is 0.</summary>
    public static DemandDistribution Normal(double mean, double sd) => new(DemandType.Normal) { Mean = mean, Sd = sd };

    /// <summary>A gamma demand, which is skewed and never below 0.</summary>
    public static DemandDistribution Gamma(double mean, double sd) => new(DemandType.Gamma) { Mean = mean, Sd = sd };

    /// <summary>Whole units that vary more than a Poisson demand: the square of <paramref name="sd"/> is above the mean.</summary>
    public static DemandDistribution NegativeBinomial(double mean, double sd) => new(DemandType.NegativeBinomial) { Mean = mean, Sd = sd };

    /// <summary>Each whole number of units from <paramref name="min"/> to <paramref name="max"/> is as likely.</summary>
    public static DemandDistribution Uniform(double min, double max) => new(DemandType.Uniform) { Min = min, Max = max };

    /// <summary>Each of the values with its chance. The chances add up to 1.</summary>
    public static DemandDistribution Table(IEnumerable<double> values, IEnumerable<double> probabilities) =>
        new(DemandType.Table) { Values = [.. values], Probabilities = [.. probabilities] };

    /// <summary>A short name for tables, such as <c>poisson(mean=2)</c>.</summary>
    public override string ToString()
    {
        var machine = new Machine { RandomDemand = this };
        var fields = DemandKeys.All.OfType<MeasuredKey>().Where(key => key.IsSet(machine)).Select(key =>
        {
            var amounts = string.Join(", ", key.NumbersIn(machine).Select(value => new Amount(value, key.UnitIn(machine))));
            return key is ListKey ? $"{key.ShortName}=[{amounts}]" : $"{key.ShortName}={amounts}";
        });
        return $"{DemandKeys.NameOf(Type)}({string.Join(", ", fields)})";
    }

    /// <summary>The chances of 0, 1, 2, ... lots of a constant demand: one count, or the two around it.</summary>
    internal static double[] ConstantInLots(double demand, double lot) => Steps.OfValues([(demand, 1)], lot);

    /// <summary>The chances of 0, 1, 2, ... lots. Each value is split between its two neighbours, so that the mean is kept.</summary>
    internal double[] InLots(double lot) => Type switch
    {
        DemandType.Normal => Steps.OfNormal(Mean!.Value / lot, Sd!.Value / lot),
        DemandType.Gamma => Steps.OfGamma(Mean!.Value / lot, Sd!.Value / lot),
        DemandType.Poisson => Steps.OfValues(Counts.Poisson(Mean!.Value), lot),
        DemandType.NegativeBinomial => Steps.OfValues(Counts.NegativeBinomial(Mean!.Value, Sd!.Value), lot),
        DemandType.Uniform => Steps.OfValues(Counts.Uniform(Min!.Value, Max!.Value, lot), lot),
        _ => Steps.OfValues(Values!.Zip(Probabilities!), lot),
    };

    /// <summary>A demand that is passed only with a negligible chance.</summary>
    internal double Reach()
    {
        var (mean, sd) = Moments();
        return Type switch
        {
            DemandType.Uniform => Max!.Value,
            DemandType.Table => Values!.Max(),
            DemandType.Normal => Steps.NormalReach(mean, sd),
            _ => mean == 0 ? 0 : Steps.GammaReach(mean, sd),
        };
    }

    /// <summary>The mean and standard deviation as given, before a normal is cut at 0 or any value is split between lots.</summary>
    internal (double Mean, double Sd) Moments()
    {
        switch (Type)
        {
            case DemandType.Uniform:
                var count = Max!.Value - Min!.Value + 1;
                return ((Min.Value + Max.Value) / 2, Math.Sqrt(((count * count) - 1) / 12));
            case DemandType.Table:
                var total = Probabilities!.Sum();
                var mean = Values!.Zip(Probabilities!, (value, chance) => value * chance).Sum() / total;
                var variance = Values!.Zip(Probabilities!, (value, chance) => (value - mean) * (value - mean) * chance).Sum() / total;
                return (mean, Math.Sqrt(variance));
            default:
                return (Mean!.Value, Sd ?? Math.Sqrt(Mean.Value));
        }
    }
}
