namespace PmProd.Model;

/// <param name="Number">The theorem's number in the paper.</param>
/// <param name="Claim">What it promises, in plain words.</param>
/// <param name="Conditions">What it needs.</param>
/// <param name="Observed">Whether the solution has the promised form, conditions or no; null if the solution cannot show it.</param>
/// <param name="Shows">What the solution shows, in words.</param>
internal sealed record TheoremCheck(int Number, string Claim, IReadOnlyList<Premise> Conditions, bool? Observed, string Shows)
{
    public bool Applies => Conditions.All(condition => condition.Holds);
}

/// <summary>A theorem's condition and, where it fails, why.</summary>
internal sealed record Premise(string Text, bool Holds, string? Reason);

/// <summary>The paper's four theorems on control limits, held against one machine and its solution.</summary>
internal sealed class Theorems(Machine given, Solution solution)
{
    private const string ControlLimit = "at each stock, PM is optimal from some age on and not before";

    private readonly Machine machine = given.Canonical();

    private Distribution PmTime => ModelKeys.PmTime.Of(machine);

    private Distribution RepairTime => ModelKeys.CmTime.Of(machine);

    public IReadOnlyList<TheoremCheck> Check()
    {
        var (wears, result) = (Wears(), solution.Result);
        var everywhere = Form(FirstLapse(double.PositiveInfinity), result.IsControlLimit, "at every stock");
        var lapse = FirstLapse(0);
        return
        [
            new(
                5,
                $"When PM and repair take equally long, {ControlLimit}.",
                [wears, CheaperSetup(), SameTimes(), .. CheaperRunning()],
                result.IsControlLimit,
                everywhere),
            new(
                8, "In very deep backlog and with very high stock, PM is optimal from one age on.", [wears], null,
                $"The age for PM tends to {Age(result.BacklogLimit)} in deep backlog and to {Age(result.SequentialLimit)} with high "
                    + "stock."),
            new(
                12, "When production always aims at zero stock, at each stock of 0 or less PM is optimal from some age on and not before.",
                [ZeroHedgingPoint(), wears], lapse is null, Form(lapse, lapse is null, "at every stock of 0 or less")),
            new(
                16, $"When a PM costs nothing to start and ends sooner than a repair, {ControlLimit}.",
                [FreeSetup(), PmSlowsDown(), PmEndsSooner(), wears, .. CheaperRunning()], result.IsControlLimit, everywhere),
        ];
    }

    private static Premise Require(string text, bool holds, Func<string> reason) => new(text, holds, holds ? null : reason());

    private static Premise Require(string text, int? firstFailure, Func<int, string> reason) =>
        Require(text, firstFailure is null, () => reason(firstFailure!.Value));

    private static Premise NoDearer(string text, double pm, double repair) =>
        Require(text, pm <= repair, () => $"{Phrase.Number(pm)} against {Phrase.Number(repair)}");

    // The certain failure at max_age is a rise, so the last age needs no look.
    private Premise Wears() => Require(
        "the chance of failing never falls with age",
        HazardShape.FirstFall(ModelKeys.Life.Of(machine), (int)(machine.MaxAge - 1 ?? Limits.States)),
        age => $"it falls at an age of {Age(age)}");

    private Premise CheaperSetup() =>
        NoDearer("a PM costs no more to start than a repair", ModelKeys.PmCost.Of(machine), ModelKeys.CmCost.Of(machine));

    // The proofs compare being in PM with being in repair, which a dearer period of PM would upset.
    private Premise[] CheaperRunning() => machine.PmRunningCost == 0 ? [] :
        [
            NoDearer(
                "a period of PM costs no more than a period of repair",
                ModelKeys.PmRunningCost.Of(machine),
                ModelKeys.CmRunningCost.Of(machine)),
        ];

    private Premise SameTimes() => Require(
        "PM time and repair time have the same distribution",
        (HazardShape.FirstSlower(PmTime, RepairTime) ?? HazardShape.FirstSlower(RepairTime, PmTime)) is null,
        () => $"{given.PmTime} against {given.CmTime}");

    private Premise ZeroHedgingPoint() => Require(
        "production is fixed to a hedging point of 0",
        machine.HedgingPoint == 0,
        () => machine.HedgingPoint is { } point ? $"the hedging point is {Phrase.Number(point)}" : "production is optimised");

    private Premise FreeSetup() =>
        Require("a PM costs nothing to start", machine.PmCost == 0, () => $"it costs {Phrase.Number(ModelKeys.PmCost.Of(machine))}");

    private Premise PmSlowsDown() => Require(
        "the chance that a PM ends never rises as it goes on", HazardShape.FirstRise(PmTime), period => $"it rises after {Age(period)}");

    private Premise PmEndsSooner() => Require(
        "in each period a PM is at least as likely to end as a repair",
        HazardShape.FirstSlower(PmTime, RepairTime),
        period => $"not so after {Age(period)}");

    /// <summary>The first state, up to a stock, in which PM is not optimal though it was at a younger age.</summary>
    private (double Stock, int Age)? FirstLapse(double highestStock)
    {
        var table = solution.Optimal;
        for (var level = 0; level < table.Stock.Count && table.Stock[level] <= highestStock; level++)
        {
            for (var age = 1; age < table.Ages; age++)
            {
                if (table.IsPm(level, age - 1) && !table.IsPm(level, age))
                {
                    return (table.Stock[level], age);
                }
            }
        }

        return null;
    }

    private string Form((double Stock, int Age)? lapse, bool holds, string where) => holds
        ? $"The solution has this form {where}."
        : "The solution does not have this form"
            + (lapse is var (stock, age)
                ? $": at stock {Phrase.Number(stock)}, PM is optimal at an age of {Age(age - 1)} but not at {Age(age)}."
                : ".");

    private string Age(int? age) => age is null ? "never" : Phrase.Quantity(given, age.Value, Unit.Periods);
}
