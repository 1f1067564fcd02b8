namespace PmProd.Model.Solving;

/// <summary>
/// What a user should know about an answer. The texts hold no figures, so a study can count the scenarios that share one.
/// </summary>
internal static class Cautions
{
    public const string FallsBehind =
        "This machine cannot keep up with demand in the long run, so its backlog grows without end. The discounted cost is still finite.";

    public const string CoarseGrid =
        "The cost could move by over 2% on a finer grid (see grid_error). For a finer and slower one, give about half of the period and "
        + "lot that were chosen, as in period: auto 30 min and lot: auto 500.";

    public const string BacklogClamped =
        "The inventory range is too narrow: its low end cuts off backlog and so changes the cost. Leave "
        + "inventory out for the untruncated answer.";

    public const string SequentialClamped =
        "The low end of the inventory range cuts off backlog under the sequential policy, and so changes sequential_cost and the gaps. "
        + "Leave inventory out for the untruncated answer.";

    public const string LongRunClamped =
        "The low end of the inventory range cuts off backlog in the long run, and so changes the long-run figures. "
        + "Leave inventory out for the untruncated answer.";

    public const string StockClamped =
        "The inventory range is too narrow: its high end cuts off stock that is worth making. Leave inventory "
        + "out for the untruncated answer.";

    public const string LifeCutShort =
        "max_age cuts the machine's life short and so changes the answer. Leave it out for the untruncated answer.";

    public const string PmOutOfReach =
        "PM first pays at an age that fewer than one machine in a million reaches. In practice this machine runs until it fails.";

    public const string LongLife =
        "This machine can outlive the ages examined. The long-run figures assume that it then goes on holding the same stock.";

    public const string Imprecise =
        "The cost is so small beside the costs of other states that it could not be proven to six digits; see error_bound.";

    public const string WorstGapDeeper =
        "sequential_gap_max is the worst over the stock range examined; a worse one may lie in deeper backlog.";

    public const string DependsOnLuck =
        "The long-run cost depends on where the machine happens to settle. It is the mean from start, and error_bound is not proven.";

    public const string SequentialFallsBehind =
        "With PM planned without regard to stock, this machine cannot keep up with demand, so sequential_cost does not exist.";

    public const string PracticeFallsBehind =
        "Under the practice this machine cannot keep up with demand, so its backlog grows without end and there is no saving to state. "
        + "If the plant does keep up, check capacity and the stops, or give max_backlog and lost_sale_cost.";

    public const string PracticeUnverified =
        "Under the practice the backlog or the age can pass the range examined, so its cost and the saving have "
        + "fewer than six right digits.";

    public static bool IsDoubt(string caution) => Enum.GetValues<Doubt>().Any(doubt => Unverified(doubt) == caution);

    public static string? Unverified(Doubt doubt) => doubt switch
    {
        Doubt.HighEdge =>
            "The stock worth making may lie past the widest range that the limit on states allows, so the true cost may be lower "
            + "than error_bound says. A larger lot makes room.",
        Doubt.LowEdge =>
            "The backlog can go deeper than the widest range that the limit on states allows. error_bound says how far the cost "
            + "may be off. A larger lot makes room.",
        Doubt.OldAge => "This machine can grow older than the most ages that could be examined, and is taken to age no further from there. "
            + "The cost may be off by more than error_bound says. A longer period makes room.",
        Doubt.LongRun => "In the long run the backlog can go deeper than the range examined, so the long-run figures have fewer than six "
            + "right digits and mean_backlog is too low.",
        _ => null,
    };
}
