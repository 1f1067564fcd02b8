using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Reporting;

/// <summary>The findings that a run ends with, and a study's page opens with.</summary>
internal static class HeadlineWording
{
    public static Headline Answer(HeadlineFigures found, StudyWords words) => new(
        found.Rows.Used == 0 ? "No scenario has been solved, so there are no findings." : Saving(found.Saving),
        [.. found.Ranges.Select(range => Finding(range, found.Rows.Used - range.Values.Count, words))],
        found.Rows,
        [.. words.Notes(found.Rows)]);

    public static void Print(this Printout page, Headline headline)
    {
        page.Line(headline.Summary);
        page.Table(headline.Findings.Select(finding => finding.Summary).Concat(headline.Notes).Select(sentence => new[] { sentence }));
    }

    private static string Saving(Moments saving)
    {
        const string Subject = "Planning preventive maintenance (PM) and production together, rather than one after the other, saves";
        return Phrase.Percent(saving.Max) == Phrase.Percent(0) ? $"{Subject} nothing here."
            : saving.Count == 1 ? $"{Subject} {Phrase.Percent(saving.Mean)} of the cost."
            : $"{Subject} {Phrase.Percent(saving.Mean)} of the cost on average and up to {Phrase.Percent(saving.Max)}.";
    }

    private static Finding Finding(MetricRange range, int nulls, StudyWords words)
    {
        var (field, all, drivers) = range;
        var subject = Sentence.Capital(field.Name == "s_star" ? $"{field.Label} (s*)" : field.Label);
        if (all.Count == 0)
        {
            return new Finding(field.Name, $"{subject}: {field.NullMeans}, in every scenario.", null, null, null, nulls, []);
        }

        // A range that prints as one figure has no drivers worth naming.
        var varies = all.Varies(field.Unit) && words.Value(field, all.Min) != words.Value(field, all.Max);
        drivers = varies ? drivers : [];
        var mean = words.Value(field, all.Mean);
        var values = varies ? $"{Phrase.Range(words.Units, all.Min, all.Max, field.Unit)}, mean {mean}" : $"always {mean}";
        var never = nulls > 0 ? $", leaving out {Phrase.Count(nulls, "scenario")} with \"{field.NullMeans}\"" : "";
        var named = drivers.Select(driver => $"{words.Name(driver.Name)} ({Phrase.Percent(driver.Share)})");
        var driven = drivers.Count > 0 ? $"; driven by {Phrase.List(named)}" : "";

        // Gaps in a grid, or a list's columns that move together, let two inputs explain the same variance.
        var overlap = drivers.Sum(driver => driver.Share) > 1.001 ? ", whose shares overlap" : "";
        return new Finding(field.Name, $"{subject}: {values}{never}{driven}{overlap}.", all.Min, all.Mean, all.Max, nulls, drivers);
    }
}
