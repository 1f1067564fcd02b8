using PmProd.Model;

namespace PmProd.Studies;

/// <summary>What became of a study's scenarios in an analysis. The five parts add up to the study.</summary>
/// <param name="Used">Scenarios that the figures rest on.</param>
/// <param name="Nulls">Solved scenarios in which the result has no value, such as a PM age of "never".</param>
/// <param name="Failed">Scenarios that could not be solved.</param>
/// <param name="Excluded">Scenarios that do not meet the <c>where</c> condition.</param>
/// <param name="Pending">Scenarios that the study has not finished.</param>
public sealed record RowCounts(int Used, int Nulls, int Failed, int Excluded, int Pending)
{
    /// <summary>The counts when only so many of the used scenarios turned out to have a value.</summary>
    internal RowCounts WithValues(int count) => this with { Used = count, Nulls = Nulls + Used - count };

    /// <summary>A sentence for each kind of scenario that is missing from the figures through no wish of the user.</summary>
    internal List<string> Notes(ResultField? metric = null)
    {
        List<string> notes = [];
        if (Pending > 0)
        {
            notes.Add(
                $"The study is unfinished: the figures leave out {Phrase.Count(Pending, "scenario")} still to be solved, and may change.");
        }

        if (Failed > 0)
        {
            notes.Add($"The figures leave out {Phrase.Count(Failed, "scenario")} that failed.");
        }

        if (Nulls > 0 && metric is not null)
        {
            notes.Add(
                $"The figures leave out {Phrase.Count(Nulls, "scenario")} in which {metric.Name} is null (\"{metric.NullMeans}\"); a null "
                    + "never counts as 0.");
        }

        return notes;
    }
}
