using PmProd.Analyses.Findings;
using PmProd.Analyses.Statistics;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Machines;
using PmProd.Studies;
using PmProd.Studies.Designs;

namespace PmProd.Reporting.Wording.Studies;

/// <summary>The findings that a run ends with, and a study's page opens with.</summary>
internal static class HeadlineWording
{
    public static Headline Answer(HeadlineFigures found, StudyWords words) => new(
        found.Rows.Used == 0 ? "No scenario has been solved, so there are no findings." : Summary(found, words.Design),
        [.. found.Ranges.Select(range => Finding(range, found, words))],
        found.Rows,
        [.. words.Notes(found.Rows), .. Gaps(found)]);

    private static string Summary(HeadlineFigures found, Design design)
    {
        var costs = found.Cost.Values;
        var span = found.Cost.Field.Name switch { "cost_per_year" => CostSpan.Year, "cost" => CostSpan.Discounted, _ => CostSpan.Period };
        var count = Phrase.Count(costs.Count, design.HasLabels ? "machine" : "scenario");
        var where = $"{(costs.Count == 1 ? "In" : "Across")} {count}, the best plan";
        if (found.Saving is not { Amounts: var amounts } saving)
        {
            var cost = span == CostSpan.Year ? $"costs {Amounts(costs, span)}" : $"has a total cost of {Amounts(costs, span)}";
            return $"{where} {cost}.{Jointly(found.JointSaving)}";
        }

        var against = $"against {MoneyWording.Against(saving.Field.Name.StartsWith("saving", StringComparison.Ordinal))}";
        if (!design.HasLabels || costs.Count == 1)
        {
            var shares = Between(Phrase.Percent(saving.Shares.Min), Phrase.Percent(saving.Shares.Max));
            return $"{where} costs {Amounts(costs, span)}, and saves {Amounts(amounts, span)} ({shares}) {against}.";
        }

        var largest = saving.Largest.Select(each => $"{design.NameOf(each.Scenario)} ({Phrase.Number(each.Amount)})");
        return $"Under their best plans, the {count} together cost {MoneyWording.Amount(costs.Mean * costs.Count, span)}, "
            + $"and save {MoneyWording.Amount(amounts.Mean * amounts.Count, span)} {against}."
            + (saving.Largest.Count > 0 ? $" Most is saved on {Phrase.List(largest)}." : "");
    }

    private static string Amounts(Moments amounts, CostSpan span) =>
        (Phrase.Number(amounts.Min) == Phrase.Number(amounts.Max) ? "" : $"{Phrase.Number(amounts.Min)} to ")
            + MoneyWording.Amount(amounts.Max, span);

    private static string Between(string low, string high) => low == high ? high : $"{low} to {high}";

    private static string Jointly(Moments saving)
    {
        const string Subject = " Planning preventive maintenance (PM) and production together, rather than one after the other, saves";
        return saving.Count == 0 ? ""
            : Phrase.Percent(saving.Max) == Phrase.Percent(0) ? $"{Subject} nothing here."
            : saving.Count == 1 ? $"{Subject} {Phrase.Percent(saving.Mean)} of the cost."
            : $"{Subject} {Phrase.Percent(saving.Mean)} of the cost on average and up to {Phrase.Percent(saving.Max)}.";
    }

    private static IEnumerable<string> Gaps(HeadlineFigures found)
    {
        var uncompared = found.Rows.Used - found.Saving?.Amounts.Count;
        if (uncompared > 0)
        {
            yield return $"The saving leaves out {Phrase.Count(uncompared.Value, "scenario")} with nothing to compare with, "
                + "as where the other way cannot keep up with demand.";
        }

        if (found is { Rows.Used: > 0, Saving: null, Cost.Field.Name: "cost" })
        {
            yield return "With a period in the model, the findings say what the best plan costs and saves in a year.";
        }
    }

    private static Finding Finding(MetricRange range, HeadlineFigures found, StudyWords words)
    {
        var (field, all, drivers) = range;
        var nulls = found.Rows.Used - all.Count;
        var isBesideYear = field.Name == "cost" && found.Cost.Field.Name == "cost_per_year";
        var subject = Sentence.Capital(field.Name == "s_star" ? $"{field.Label} (s*)" : isBesideYear ? "discounted cost" : field.Label);
        if (all.Count == 0)
        {
            return new Finding(field.Name, $"{subject}: {field.NullMeans}, in every scenario.", null, null, null, nulls, []);
        }

        // A range that prints as one figure has no drivers worth naming.
        var varies = all.Varies(field.Unit) && words.Value(field, all.Min) != words.Value(field, all.Max);
        drivers = varies ? drivers : [];
        var values = varies
            ? $"{words.Range(field, all.Min, all.Max)}, mean {words.Figure(field, all.Mean)}"
            : $"always {words.Value(field, all.Mean)}";
        var never = nulls > 0 ? $", leaving out {Phrase.Count(nulls, "scenario")} with \"{field.NullMeans}\"" : "";
        var named = drivers.Select(driver => $"{words.Name(driver.Name)} ({Phrase.Percent(driver.Share)})");
        var basis = field.Name == "cost" && found.RanksPerPeriod ? "per period, " : "";
        var driven = drivers.Count > 0 ? $"; {basis}driven by {Phrase.List(named)}" : "";

        // Gaps in a grid, or a list's columns that move together, let two inputs explain the same variance.
        var overlap = drivers.Sum(driver => driver.Share) > 1.001 ? ", whose shares overlap" : "";
        return new Finding(field.Name, $"{subject}: {values}{never}{driven}{overlap}.", all.Min, all.Mean, all.Max, nulls, drivers);
    }
}
