using PmProd.Analyses.Robustness;
using PmProd.Model.Dynamics;
using PmProd.Model.Rules;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Studies;

/// <summary>Puts a finished search into figures and words.</summary>
internal static class RobustWording
{
    private const string Extension =
        "A policy is read as \"do PM\" or \"produce towards this stock\" at each stock and age. Past its oldest age it acts as "
        + "at that age, and past its range of stock as at the nearest level. With another capacity or demand it keeps its target and "
        + "makes what it can. A scenario's own hedging point, stock range and oldest age always hold.";

    public static RobustResult Result(Study study, RobustSearch search)
    {
        RobustSearch.Entry[] reported = [search.Entries[0], search.Best(_ => true), search.Best(candidate => candidate.Rule is not null)];
        var failed = new StudyWords(study).Notes(new RowCounts(search.Solved, 0, search.Scenarios - search.Solved, 0, 0));
        var gaps = reported.Distinct().SelectMany(entry => Gaps(Name(study, entry.Candidate), entry.InFull!));
        var policies = Array.ConvertAll(reported, entry => Describe(study, entry.Candidate, entry.InFull!));
        return new RobustResult(
            Summary(search, basePolicy: policies[0], best: policies[1]), search.Objective, search.Solved,
            Base: policies[0], Best: policies[1], BestRule: policies[2], Searched(search), Extension, [.. failed, .. gaps]);
    }

    public static void Print(this Printout page, RobustResult result) =>
        page.Finding(result.Summary, [result.Searched, result.Extension, .. result.Notes], () =>
        {
            page.Table(
            [
                ["", "max regret", "mean regret", "worst in scenario", "policy"],
                Row("base", result.Base), Row("best", result.Best), Row("best rule", result.BestRule),
            ]);
            page.Line("\nThe best simple rule found");
            page.Steps(result.BestRule.Instruction);
            page.Line("\nRegret is what a policy costs in a scenario beyond that scenario's own optimum, as a share of it.");
        });

    private static string[] Row(string name, RobustPolicy policy) =>
        [name, Share(policy.MaxRegret), Share(policy.MeanRegret), $"{policy.WorstScenario}", policy.Description];

    private static string Share(double regret) => double.IsFinite(regret) ? Phrase.Percent(regret) : "endless";

    /// <summary>The scenarios in which a policy's regret is no number.</summary>
    private static IEnumerable<string> Gaps(string policy, RegretTally tally)
    {
        if (tally.Endless > 0)
        {
            yield return $"In {Phrase.Count(tally.Endless, "scenario")} {policy} cannot keep up with demand, so its cost has no end.";
        }

        if (tally.Skipped > 0)
        {
            yield return $"{LeaveOut(tally.Skipped)} it leads past the limit on states.";
        }

        if (tally.Free > 0)
        {
            yield return $"{LeaveOut(tally.Free)} it has a cost and the optimum has none.";
        }

        string LeaveOut(int scenarios) => $"The figures of {policy} leave out {Phrase.Count(scenarios, "scenario")} in which";
    }

    private static RobustPolicy Describe(Study study, Candidate candidate, RegretTally tally)
    {
        var words = new RuleWording(MachineDynamics.Of(study.Model), study.Units);
        var instruction = candidate.Rule is { } rule ? words.Instruction(rule.ToRule()) : [];
        var worst = tally.Worst.FirstOrDefault()?.At.Scenario ?? 0;
        return new RobustPolicy(Name(study, candidate), candidate, instruction, tally.Max, tally.Mean, worst, tally.Histogram());
    }

    private static string Name(Study study, Candidate candidate) => candidate switch
    {
        { Rule: not null } => "a simple rule",
        { Scenario: { } scenario } =>
            $"the optimal policy of scenario {scenario}" + (study.Design.Label(scenario) is { } label ? $" ({label})" : ""),
        _ => "the optimal policy of the file's model",
    };

    private static string Summary(RobustSearch search, RobustPolicy basePolicy, RobustPolicy best)
    {
        var opening = $"The best single policy found for {Phrase.Count(search.Solved, "scenario")} is {best.Description}. "
            + $"It {Regret(best, " than each scenario's own optimum")}";
        return best.Source == basePolicy.Source ? $"{opening}." : $"{opening}; {basePolicy.Description} {Regret(basePolicy, "")}.";

        string Regret(RobustPolicy policy, string than) =>
            double.IsInfinity(policy.MaxRegret) ? "cannot keep up with demand in some scenarios"
            : search.Objective == RobustObjective.Max ? $"costs at most {Phrase.Percent(policy.MaxRegret)} more{than}"
            : $"costs on average {Phrase.Percent(policy.MeanRegret)} more{than}";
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
