using PmProd.Model;

namespace PmProd.Studies;

/// <summary>Puts a finished search into figures and words.</summary>
internal static class RobustWording
{
    private const string Extension =
        "A policy is read as \"do PM\" or \"produce towards this stock\" at each stock and age in periods. Past its oldest age it acts as "
        + "at that age, and past its range of stock as at the nearest level. With another capacity or demand it keeps its target and "
        + "makes what it can. A scenario's own hedging point, stock range and oldest age always hold.";

    public static RobustResult Result(Study study, RobustSearch search)
    {
        var (basePolicy, best, rule) = (search.Entries[0], search.Best(_ => true), search.Best(candidate => candidate.Rule is not null));
        var notes = new RowCounts(search.Solved, 0, search.Scenarios - search.Solved, 0, 0).Notes();
        notes.AddRange(new[] { basePolicy, best, rule }.Distinct().Where(entry => entry.InFull!.Skipped > 0).Select(entry =>
            $"The figures of {Name(study, entry.Candidate)} leave out {Phrase.Count(entry.InFull!.Skipped, "scenario")} in which it leads "
                + "past the limit on states."));
        var result = new RobustResult(
            "",
            search.Objective,
            search.Solved,
            Describe(study, basePolicy),
            Describe(study, best),
            Describe(study, rule),
            Searched(search),
            Extension,
            notes);
        return result with { Summary = Summary(result) };
    }

    private static RobustPolicy Describe(Study study, RobustSearch.Entry entry)
    {
        var (candidate, tally) = (entry.Candidate, entry.InFull!);
        var instruction = candidate.Rule is { } rule ? RuleWording.Instruction(study.Units, rule.ToRule()) : [];
        return new RobustPolicy(
            Name(study, candidate),
            candidate,
            instruction,
            tally.Max,
            tally.Mean,
            tally.Worst.FirstOrDefault()?.At.Scenario ?? 0,
            tally.Histogram());
    }

    private static string Name(Study study, Candidate candidate) => candidate switch
    {
        { Rule: not null } => "a simple rule",
        { Scenario: { } scenario } =>
            $"the optimal policy of scenario {scenario}" + (study.Design.Label(scenario) is { } label ? $" ({label})" : ""),
        _ => "the optimal policy of the file's model",
    };

    private static string Summary(RobustResult result)
    {
        var opening = $"The best single policy found for {Phrase.Count(result.Scenarios, "scenario")} is {result.Best.Description}. "
            + $"It costs {Regret(result.Best)} more than each scenario's own optimum";
        return result.Best.Source == result.Base.Source
            ? $"{opening}."
            : $"{opening}; {result.Base.Description} costs {Regret(result.Base)} more.";

        string Regret(RobustPolicy policy) =>
            result.Objective == RobustObjective.Max
                ? $"at most {Phrase.Percent(policy.MaxRegret)}"
                : $"on average {Phrase.Percent(policy.MeanRegret)}";
    }

    private static string Searched(RobustSearch search)
    {
        var optima = search.Entries.Count(entry => entry.Candidate.Scenario is not null);
        var rules = search.Entries.Count(entry => entry.Candidate.Rule is not null);
        var tried = $"Searched: the base policy, the optimal policies of {Phrase.Count(optima, "scenario")} and "
            + $"{Phrase.Count(rules, "simple rule")}";
        return search.Entries.TrueForAll(entry => entry.InFull is not null)
            ? $"{tried}, each costed exactly in every solved scenario. A better policy may exist outside them."
            : $"{tried}, screened on up to {Phrase.Count(search.Panel.Count, "scenario")}; "
                + $"{Phrase.Count(search.Entries.Count(entry => entry.InFull is not null), "finalist")} "
                + $"were then costed exactly in all {Phrase.Count(search.Solved)}. A better policy may exist outside them.";
    }
}
