using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using PmProd.Model.Distributions;

namespace PmProd.PlantData.Fitting;

/// <summary>The demand in one step of a history. Steps are numbered from the start of a Monday.</summary>
internal readonly record struct DemandStep(long Number, double Quantity);

/// <summary>The demand in one step of a repeating cycle.</summary>
internal sealed record DemandSlot(double Mean, double Sd);

/// <summary>A distribution for a history of demand, with its mean and standard deviation matched.</summary>
/// <param name="Mean">Of one step, over the whole history.</param>
/// <param name="Sd">Of one step, over the whole history.</param>
/// <param name="Types">The types that could hold such demand, the best first; none if it is constant within each slot.</param>
/// <param name="Cycle">A slot for each step of the day or the week; a single one if they do not differ.</param>
/// <param name="Correlation">Between one step and the next, once the cycle is taken out.</param>
/// <param name="Independence">The p-value of the Ljung-Box test that steps are independent.</param>
internal sealed record DemandFit(
    Estimate Mean, Estimate Sd, IReadOnlyList<DemandFit.Candidate> Types, IReadOnlyList<DemandSlot> Cycle, double Correlation,
        double Independence)
{
    private const double Level = 0.01;

    public bool IsIndependent => Independence >= Level;

    /// <param name="steps">The history, in order.</param>
    /// <param name="cycles">The lengths of the cycles to try, in steps, each a multiple of the one before.</param>
    /// <param name="confidence">The level of the intervals.</param>
    public static DemandFit Of(IReadOnlyList<DemandStep> steps, IEnumerable<int> cycles, double confidence)
    {
        var cycle = cycles.Aggregate(1, (shorter, longer) => Differ(steps, shorter, longer) ? longer : shorter);
        var slots = steps.GroupBy(step => step.Number % cycle, step => step.Quantity).OrderBy(slot => slot.Key)
            .Select(slot => slot.ToArray()).ToList();
        var moments = slots.ConvertAll(slot => new DemandSlot(slot.Average(), slot.Min() == slot.Max() ? 0 : slot.StandardDeviation()));
        double[] residuals =
        [
            .. steps.Select(step => (step.Quantity, Slot: moments[(int)(step.Number % cycle)])).Where(step => step.Slot.Sd > 0)
                .Select(step => (step.Quantity - step.Slot.Mean) / step.Slot.Sd),
        ];
        var (correlation, independence) = Dependence(residuals);

        // Correlated steps say less than as many independent ones.
        var worth = independence < Level ? Math.Clamp((1 - correlation) / (1 + correlation), 2.0 / steps.Count, 1) : 1;
        var t = StudentT.InvCDF(0, 1, Math.Clamp((worth * steps.Count) - cycle, 1, 10_000), (1 + confidence) / 2);
        var mean = moments.Average(slot => slot.Mean);
        var reach = t * Math.Sqrt(moments.Average(slot => slot.Sd * slot.Sd) / (worth * steps.Count));
        return new DemandFit(
            new Estimate("mean", mean, Math.Max(0, mean - reach), mean + reach),
            Deviation([.. steps.Select(step => step.Quantity)], t, worth),
            Ranked([.. slots.Zip(moments).Where(slot => slot.Second.Sd > 0)]),
            moments,
            correlation,
            independence);
    }

    // The F test of a mean for each slot of the longer cycle against one for each slot of the shorter.
    private static bool Differ(IReadOnlyList<DemandStep> steps, int shorter, int longer)
    {
        double Unexplained(int cycle) =>
            steps.GroupBy(step => step.Number % cycle, step => step.Quantity).Sum(slot => slot.PopulationVariance() * slot.Count());

        var counts = steps.CountBy(step => step.Number % longer).ToList();
        if (longer <= shorter || counts.Count < longer || counts.Exists(slot => slot.Value < 2))
        {
            return false;
        }

        var coarse = Unexplained(shorter);
        var fine = Unexplained(longer);
        var added = longer - shorter;
        var left = steps.Count - longer;
        return coarse > fine && SpecialFunctions.BetaRegularized(left / 2.0, added / 2.0, fine / coarse) < Level;
    }

    private static (double Correlation, double PValue) Dependence(double[] residuals)
    {
        var count = residuals.Length;
        var total = residuals.Sum(residual => residual * residual);
        var correlations = Enumerable.Range(1, Math.Min(12, count / 5))
            .Select(lag => Enumerable.Range(lag, count - lag).Sum(i => residuals[i] * residuals[i - lag]) / total).ToList();
        double Test(int lags) =>
            1 - ChiSquared.CDF(lags, count * (count + 2.0) * correlations.Take(lags).Select((r, i) => r * r / (count - i - 1)).Sum());

        // Many lags find a season, but dilute a link between neighbours. The better of two tests counts double.
        return correlations.Count == 0 ? (0, 1) : (correlations[0], Math.Min(1, 2 * Math.Min(Test(1), Test(correlations.Count))));
    }

    // On the logarithm, with the sample's own kurtosis, since demand is seldom normal.
    private static Estimate Deviation(double[] quantities, double t, double worth)
    {
        var (mean, sd) = quantities.MeanStandardDeviation();
        var count = quantities.Length;
        var kurtosis = sd > 0 ? quantities.Average(each => Math.Pow((each - mean) / sd, 4)) * Math.Pow(count / (count - 1.0), 2) : 1;
        var factor = Math.Exp(t / 2 * Math.Sqrt((kurtosis - ((count - 3.0) / count)) / (worth * Math.Max(1, count - 3))));
        return new Estimate("sd", sd, sd / factor, sd * factor);
    }

    private static List<Candidate> Ranked(List<(double[] Quantities, DemandSlot Moments)> slots)
    {
        var areWhole = slots.TrueForAll(slot => Array.TrueForAll(slot.Quantities, double.IsInteger));
        Candidate Scored(DemandType type)
        {
            var logLikelihood = slots.Sum(
                slot => slot.Quantities.CountBy(each => each).Sum(each => each.Value * LogChance(type, slot.Moments, each.Key, areWhole)));
            return new Candidate(type, logLikelihood, 2 * ((slots.Count * (type == DemandType.Poisson ? 1 : 2)) - logLikelihood));
        }

        DemandType[] types = slots.Count == 0 ? []
            : areWhole ? [DemandType.Poisson, DemandType.Normal, DemandType.NegativeBinomial, DemandType.Gamma]
            : [DemandType.Normal, DemandType.Gamma];
        var ranked = types.Select(Scored).Where(each => double.IsFinite(each.Aic)).OrderBy(each => each.Aic).ToList();

        // A second field must earn its place clearly, or one Poisson history in six would pass for something else.
        return [.. ranked.OrderBy(each => each.Type == DemandType.Poisson && each.Aic < ranked[0].Aic + 4 ? 0 : 1)];
    }

    /// <summary>NaN where the type cannot have such moments. A whole quantity stands for all that round to it.</summary>
    private static double LogChance(DemandType type, DemandSlot slot, double quantity, bool isWhole)
    {
        var (mean, sd) = slot;
        var shape = mean * mean / (sd * sd);
        var rate = mean / (sd * sd);
        var half = isWhole ? 0.5 : sd / 1000;
        double Between(Func<double, double> logSurvival)
        {
            var before = quantity > half ? logSurvival(quantity - half) : 0;
            return before + Math.Log(Math.Max(1e-300, LogTails.Hazard(logSurvival(quantity + half) - before)) / (isWhole ? 1 : 2 * half));
        }

        var successes = mean * rate / (1 - rate);
        return type switch
        {
            DemandType.Poisson => (quantity * Math.Log(mean)) - mean - SpecialFunctions.GammaLn(quantity + 1),
            DemandType.NegativeBinomial when rate >= 1 => double.NaN,
            DemandType.NegativeBinomial => SpecialFunctions.GammaLn(successes + quantity) - SpecialFunctions.GammaLn(successes)
                - SpecialFunctions.GammaLn(quantity + 1) + (successes * Math.Log(rate)) + (quantity * Math.Log(1 - rate)),
            DemandType.Gamma when quantity > 50 * half => Gamma.PDFLn(shape, rate, quantity),
            DemandType.Gamma => Between(x => LogTails.Gamma(shape, x * rate)),
            _ => Between(x => LogTails.Normal((x - mean) / sd)),
        };
    }

    internal sealed record Candidate(DemandType Type, double LogLikelihood, double Aic);
}
