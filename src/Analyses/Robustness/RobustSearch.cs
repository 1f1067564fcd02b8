using System.Text.Json.Serialization;
using PmProd.Model.Rules;
using PmProd.Studies;

namespace PmProd.Analyses.Robustness;

/// <summary>
/// The search for one policy, as a state that can be stored after any batch and taken up again.
/// </summary>
/// <remarks>
/// Costing every candidate in every scenario would take far longer than the study did. So candidates are screened on a small
/// panel of scenarios, the best rule is improved there step by step, and only the leaders are costed in all scenarios. For the
/// worst-case objective a leader's worst scenarios then join the panel, and the search goes on. A candidate's worst case on the
/// panel is a lower bound on its true one, so once the leader has been costed in full no other candidate can beat it.
/// </remarks>
internal sealed class RobustSearch
{
    private const int RulesImproved = 4;
    private const int MostFullRounds = 4;
    private const int CandidatesInBatch = 8;

    // A small panel was chosen to save work, so it must grow slowly too.
    private const int PanelPerWorstCase = 16;

    // Batches count in their own order whenever they finish, so that sums do not depend on timing.
    private readonly Dictionary<int, IReadOnlyList<RegretTally>> early = [];

    public required RobustObjective Objective { get; init; }

    /// <summary>The study's scenarios, failed ones too.</summary>
    public required int Scenarios { get; init; }

    public required int Solved { get; init; }

    /// <summary>Scenario numbers in each batch of a round over all scenarios.</summary>
    public required int BatchSize { get; init; }

    /// <summary>The most candidates to try.</summary>
    public required int Budget { get; init; }

    public required RuleMoves Moves { get; init; }

    public required List<Optimum> Panel { get; init; }

    /// <summary>Every candidate so far, the base policy first.</summary>
    public required List<Entry> Entries { get; init; }

    /// <summary>The round under way; null between rounds.</summary>
    public Round? Current { get; set; }

    /// <summary>The first batch of the round that has not been counted.</summary>
    public int NextBatch { get; set; }

    public int FullRounds { get; set; }

    /// <summary>Evaluations made.</summary>
    public long Done { get; set; }

    /// <summary>A forecast of all the evaluations, which is never reached before the end.</summary>
    [JsonIgnore]
    public long Forecast => Math.Max(
        (Budget / 2 * Panel.Count) + (Panel.Count < Solved ? 6L * Solved : 0),
        Done + LeftInRound + 1);

    private long LeftInRound => Current is { } round
        ? (long)round.Entries.Count * (round.From is null ? Solved : Panel.Count) * (Batches - NextBatch) / Batches
        : 0;

    private int Batches => Current!.From is null
        ? (Scenarios + BatchSize - 1) / BatchSize
        : (Current.Entries.Count + CandidatesInBatch - 1) / CandidatesInBatch;

    /// <summary>The batches to do now, in any order and all before asking again. None means that the search is over.</summary>
    public IReadOnlyList<int> NextBatches()
    {
        if (Current is null)
        {
            Current = Screening() ?? Improving() ?? Verifying();
            NextBatch = 0;
        }

        return Current is null ? [] : [.. Enumerable.Range(NextBatch, Batches - NextBatch)];
    }

    public RegretBatch Batch(int batch)
    {
        List<Candidate> candidates = [.. EntriesOf(batch).Select(entry => entry.Candidate)];
        return Current!.From is { } from
            ? new RegretBatch(candidates, Panel[from..])
            : new RegretBatch(candidates, null, batch * BatchSize, Math.Min(Scenarios, (batch + 1) * BatchSize));
    }

    /// <summary>Takes a batch's tallies, one for each of its candidates.</summary>
    public void Record(int batch, IReadOnlyList<RegretTally> tallies)
    {
        early[batch] = tallies;
        for (; Current is not null && early.Remove(NextBatch, out var next); NextBatch++)
        {
            foreach (var (entry, tally) in EntriesOf(NextBatch).Zip(next))
            {
                if (Current.From is null)
                {
                    entry.InFull ??= new RegretTally();
                    entry.InFull.Merge(tally);
                }
                else
                {
                    entry.OnPanel.Merge(tally);
                    entry.Screened = Panel.Count;
                }

                Done += tally.Total;
            }

            if (NextBatch + 1 == Batches)
            {
                EndRound();
            }
        }
    }

    /// <summary>The best of some candidates that were costed in all scenarios. A tie goes to the base policy, then to a rule.</summary>
    public Entry Best(Func<Candidate, bool> among) => Entries
        .Where(entry => entry.InFull is not null && among(entry.Candidate))
        .MinBy(entry => (entry.InFull!.Score(Objective), entry.Candidate.Scenario is not null))!;

    /// <summary>A rule that suits any of a study's machines: it aims at no backlog, and lets a new machine run.</summary>
    public static Candidate Suitable(RuleMoves moves, RulePoint rule)
    {
        var within = rule with { Hold = Math.Max(rule.Hold, 0), BuildTo = Math.Max(rule.BuildTo, 0), PmAge = Math.Max(rule.PmAge, 1) };
        return new Candidate(Rule: RuleNumbers.Of(moves.ToRule(within.Tidy())));
    }

    private static bool IsRule(Entry entry) => entry.Candidate.Rule is not null;

    private IEnumerable<Candidate> Around(RuleNumbers rule)
    {
        var at = Moves.ToPoint(rule.ToRule());
        var near = Moves.Around(at, at.Stride.Stock, at.Stride.Age).Concat(Moves.Around(at, 1, 1));
        return near.Select(point => Suitable(Moves, point));
    }

    private IEnumerable<Entry> EntriesOf(int batch) =>
        (Current!.From is null ? Current.Entries : Current.Entries.Skip(batch * CandidatesInBatch).Take(CandidatesInBatch))
            .Select(index => Entries[index]);

    private IEnumerable<Entry> Leaders(bool rules) =>
        Entries.Where(entry => IsRule(entry) == rules).OrderBy(entry => entry.OnPanel.Score(Objective));

    private Round? RoundOf(IEnumerable<Entry> entries, int? from) =>
        entries.Select(entry => Entries.IndexOf(entry)).ToList() is [_, ..] indices ? new Round(indices, from) : null;

    /// <summary>Brings candidates up to date with the panel, but not those that are known to have lost.</summary>
    private Round? Screening()
    {
        var behind = Entries.Where(entry => entry.Screened < Panel.Count).GroupBy(IsRule).SelectMany(kind =>
        {
            var bar = Entries.Where(entry => IsRule(entry) == kind.Key).Min(entry => entry.InFull?.Score(Objective));
            return kind.Where(entry => !(entry.OnPanel.Score(Objective) > bar));
        });
        return behind.GroupBy(entry => entry.Screened).MinBy(group => group.Key) is { } next ? RoundOf(next, next.Key) : null;
    }

    /// <summary>Adds the untried neighbours of the leading rule, or else of one close behind, which may lie over a ridge.</summary>
    private Round? Improving()
    {
        var tried = Entries.Select(entry => entry.Candidate).ToHashSet();
        var untried = Leaders(rules: true).Take(RulesImproved)
            .Select(leader => Around(leader.Candidate.Rule!).Except(tried).ToList())
            .FirstOrDefault(neighbours => neighbours.Count > 0) ?? [];

        // A few at a time, so that a small budget is not all spent around the first leader.
        var room = FullRounds < MostFullRounds ? Math.Min(Budget - Entries.Count, Math.Max(CandidatesInBatch, Budget / 8)) : 0;
        Entries.AddRange(untried.Take(room).Select(candidate => new Entry(candidate)));
        return Screening();
    }

    /// <summary>Costs the base policy and the leaders of each kind in all scenarios.</summary>
    private Round? Verifying()
    {
        if (Panel.Count == Solved)
        {
            Entries.FindAll(entry => entry.Screened == Solved).ForEach(entry => entry.InFull ??= entry.OnPanel);
            return null;
        }

        // The panel only estimates a mean, so the runner-up gets a chance too.
        var leaders = Objective == RobustObjective.Max ? 1 : 2;
        var finalists = Leaders(rules: true).Take(leaders).Concat(Leaders(rules: false).Take(leaders)).Prepend(Entries[0]);
        return FullRounds < MostFullRounds ? RoundOf(finalists.Distinct().Where(entry => entry.InFull is null), null) : null;
    }

    private void EndRound()
    {
        if (Current!.From is null)
        {
            FullRounds++;
            var each = Math.Max(1, Panel.Count / PanelPerWorstCase);
            var worst = Current.Entries.SelectMany(index => Entries[index].InFull!.Worst.Take(each)).Select(regret => regret.At);
            Panel.AddRange(Objective == RobustObjective.Max && FullRounds < MostFullRounds ? [.. worst.Except(Panel)] : []);
        }

        Current = null;
        early.Clear();
    }

    /// <param name="Entries">Which of the search's entries it costs.</param>
    /// <param name="From">It covers the panel from this place on; if null, all scenarios.</param>
    public sealed record Round(IReadOnlyList<int> Entries, int? From);

    public sealed class Entry(Candidate candidate)
    {
        public Candidate Candidate { get; } = candidate;

        /// <summary>Its regrets over the first <see cref="Screened"/> scenarios of the panel.</summary>
        public RegretTally OnPanel { get; init; } = new();

        public int Screened { get; set; }

        /// <summary>Its regrets over all scenarios; null until it has been costed in all.</summary>
        public RegretTally? InFull { get; set; }
    }
}
