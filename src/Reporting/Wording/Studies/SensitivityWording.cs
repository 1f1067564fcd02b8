using PmProd.Analyses.Findings;
using PmProd.Analyses.Indices;
using PmProd.Model.Results;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Studies;

internal static class SensitivityWording
{
    private const string Expansion = "given-data estimate by a sparse polynomial chaos expansion";
    private const double Notable = 0.05;

    public static Sensitivity Answer(SensitivityFigures found, StudyWords words)
    {
        var (metric, all, shares, rows) = found;
        var method = shares?.Estimator switch
        {
            null => null,
            Estimator.Grid { HasGaps: false } => "exact analysis of variance on a full grid",
            Estimator.Grid => "analysis of variance on a grid with gaps",
            Estimator.Saltelli => "Saltelli (first order) and Jansen (total) estimators, with bootstrap intervals",
            _ => Expansion,
        };
        return new Sensitivity(
            words.NoVariation(metric, all) ?? Summary(metric, shares!, words), metric.Name, method,
            Exact: shares?.Estimator is Estimator.Grid { HasGaps: false }, all.OrNull(all.Mean), all.OrNull(Math.Sqrt(all.Variance)),
            shares?.Factors ?? [], shares?.Interactions ?? [], rows, [.. words.Notes(rows, metric), .. Caveats(shares?.Estimator)]);
    }

    public static void Print(this Printout page, Sensitivity answer) =>
        page.Finding(answer.Summary, answer.Notes, answer.Factors.Count == 0 ? null : () => PrintShares(page, answer));

    private static void PrintShares(Printout page, Sensitivity answer)
    {
        page.Table(
            ["input", "alone (first order)", "with others (total)"],
            answer.Factors,
            input => [input.Name, Share(input.FirstOrder, input.FirstOrderInterval), Share(input.Total, input.TotalInterval)]);
        var pairs = answer.Interactions.Where(pair => pair.Share >= 0.001).Take(5).ToList();
        if (pairs.Count > 0)
        {
            page.Line();
            page.Table(["pair", "only together"], pairs, pair => [$"{pair.First} and {pair.Second}", Share(pair.Share, pair.Interval)]);
        }

        page.Line($"\nMethod: {answer.Method}; {Phrase.Count(answer.Rows.Used, "scenario")}."
            + (answer.Factors[0].TotalInterval is null ? "" : " In brackets, 95% intervals."));
    }

    private static string Share(double share, ShareInterval? interval) =>
        Phrase.Percent(share) + (interval is null ? "" : $" ({Phrase.Percent(interval.Low)} to {Phrase.Percent(interval.High)})");

    private static string Summary(ResultField metric, VarianceShares shares, StudyWords words)
    {
        var subject = Sentence.Subject(metric);
        var scaling = shares.Factors.FirstOrDefault(factor => Discounting.IsSetBy(factor.Name) && Discounting.Scales(metric));
        var sure = shares.Factors.Where(factor => factor != scaling && IsSure(factor.Total, factor.TotalInterval)).ToList();
        var aside = scaling is null ? "" : $"apart from {words.Name(scaling.Name)}, which scales any discounted cost, ";
        if (sure is not [var leader, ..])
        {
            return Sentence.Capital(shares.Factors is [{ Total: > 0, TotalInterval: null }, ..]
                ? $"{aside}no input drives {subject}."
                : $"{aside}these scenarios are too few to tell which inputs drive {subject}.");
        }

        var others = sure.Skip(1).Where(factor => factor.Total >= Notable).Take(2)
            .Select(factor => $"{words.Name(factor.Name)} ({Phrase.Percent(factor.Total)})").ToList();
        var next = others.Count > 0 ? $", then on {Phrase.List(others)}" : "";
        var strongest = shares.Interactions.FirstOrDefault(pair =>
            pair.Share >= Notable && IsSure(pair.Share, pair.Interval) && pair.First != scaling?.Name && pair.Second != scaling?.Name);
        var together = strongest is null ? ""
            : $" The effects of {words.Name(strongest.First)} and {words.Name(strongest.Second)} depend on each other.";
        var doubt = shares.Estimator is Estimator.Expansion { IsRough: true } ? " With so few scenarios, take that as a hint only."
            : sure is [_, { TotalInterval: { } rival } second, ..] && second.Total >= leader.TotalInterval?.Low
                && rival.High >= leader.Total
                ? $" It would take more scenarios to be sure that {words.Name(leader.Name)} comes before {words.Name(second.Name)}."
            : "";
        return Sentence.Capital($"{aside}{subject} depends most on {words.Name(leader.Name)}, which has a part in ")
            + $"{Phrase.Percent(leader.Total)} of its variance{next}.{together}{doubt}";
    }

    // An interval excludes "nothing" only if its low end does not print as 0%.
    private static bool IsSure(double share, ShareInterval? interval) =>
        interval is null ? share > 0 : Phrase.Percent(interval.Low) != Phrase.Percent(0);

    private static IEnumerable<string> Caveats(Estimator? estimator)
    {
        var caveat = estimator switch
        {
            Estimator.Grid { HasGaps: true } =>
                "The grid has gaps, so its inputs are no longer independent: the shares describe the remaining scenarios only, "
                + "can overlap, and a first-order share can exceed its total.",
            Estimator.Saltelli { Dropped: > 0 } sample =>
                $"A base sample counts only if all its {sample.ScenariosEach} scenarios have a value, which {Phrase.Count(sample.Dropped)} "
                + $"of {Phrase.Count(sample.Samples)} do not. Where values are missing in one region of the inputs, the shares are "
                + "biased and their intervals do not show it.",
            Estimator.Expansion fit =>
                $"The fit has {Phrase.Count(fit.Terms, "term")}, rests on {Phrase.Count(fit.Rows, "scenario")} and leaves "
                + $"{Phrase.Percent(fit.Unexplained)} of the variance unexplained, which the intervals allow for.",
            Estimator.TooFewRows few =>
                $"For these inputs a {Expansion} needs at least {few.Needed} scenarios. A sweep or a sample around them would answer.",
            _ => null,
        };
        var correlation = estimator is Estimator.Expansion { InputsMayCorrelate: true }
            ? "The shares treat the inputs as independent. Two that move together in these scenarios cannot be told apart."
            : null;
        return new[] { caveat, correlation }.OfType<string>();
    }
}
