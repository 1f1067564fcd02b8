using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Fleets;

/// <summary>A fleet's figures in its own units, as sentences and as the cells of tables.</summary>
internal sealed class FleetWords(Roster roster)
{
    public Roster Roster => roster;

    /// <summary>What a cost is for: "a year" or "per period".</summary>
    public string Per => roster.PeriodsInYear is null ? "per period" : "a year";

    /// <summary>From periods to the unit that the file gives times in.</summary>
    public Scale Time => Scale.Of(roster.Machines[0].Written, Unit.Periods);

    /// <summary>A figure per period, for a year if the fleet has a period.</summary>
    public double Rate(double perPeriod) => perPeriod * (roster.PeriodsInYear ?? 1);

    public string Cost(double perPeriod) => $"{Sentence.Money(Rate(perPeriod))} {Per}";

    /// <summary>A mean time, to the two digits that a simulation gives it.</summary>
    public string Duration(double periods) => Time.Text(Time.ToSteps(Digits.Round(Time.Convert(periods), 2)));

    /// <param name="result">The fleet's result.</param>
    /// <param name="choices">Other numbers of crews, if they were planned for.</param>
    public IReadOnlyList<string> Findings(FleetResult result, IReadOnlyList<CrewChoice> choices)
    {
        var doubt = result.CostHalfWidth > 0 ? $", give or take {Phrase.Percent(result.CostHalfWidth / result.CostPerPeriod)}" : "";
        var opening = $"With {Phrase.Count(result.Crews, "crew")} for {Phrase.Count(roster.Machines.Length, "machine")}, "
            + $"the plan costs {Cost(result.CostPerPeriod)}{doubt}.";
        string[] sharing = result.Crews >= roster.Machines.Length
            ? ["Each machine has a crew, so sharing costs nothing: each follows its own optimal policy, and no plan costs less."]
            : [Sharing(result), Saving(result), Distance(result)];
        var others = choices.Where(choice => Math.Abs(choice.Crews - result.Crews) == 1).Reverse().Select(choice => Other(result, choice));
        var wait = result.MeanWait > 0 ? $"a failed machine waits {Duration(result.MeanWait)} on average" : "no failed machine waits";
        return [opening, .. sharing, .. others, $"The crews are busy {Phrase.Percent(result.CrewUse)} of the time, and {wait}."];
    }

    public TextTable Crews(IReadOnlyList<CrewChoice> choices) => new(
        ["crews", $"the plan, {Per}", "give or take", "first come, first served", "no plan costs less than", "crews busy",
            "wait for a repair"],
        [.. choices.Select(choice => (string[])[Phrase.Count(choice.Crews), .. Cells(choice.Result)])]);

    public TextTable Machines(FleetResult result) => new(
        ["machine", $"cost {Per}", "with its own crew", "mean age at PM", "stock then", $"PMs {Per}", "failures", "wait for a repair",
            "fill rate"],
        [.. result.Machines.Zip(roster.Machines, (figures, machine) => Cells(figures, machine.Written))]);

    private static string Noise(double difference, params FleetResult[] results) =>
        Math.Abs(difference) <= results.Max(result => result.CostHalfWidth) ? ", which is within the simulation's noise" : "";

    private string Sharing(FleetResult result)
    {
        var extra = result.CostPerPeriod - result.UnsharedCost;
        return extra >= -result.CostHalfWidth
            ? $"Sharing the crews costs {Difference(Math.Max(extra, 0), result.UnsharedCost)} more than a crew for each machine."
            : $"That is {Difference(-extra, result.UnsharedCost)} less than with a crew for each machine, since "
                + "some cost less left standing.";
    }

    private string Saving(FleetResult result) => (result.FirstComeCost - result.CostPerPeriod) switch
    {
        null => "Under first come, first served a backlog would grow without end.",
        <= 0 => "The plan saves nothing over first come, first served: no better way was found.",
        { } saved =>
            $"The plan saves {Difference(saved, result.FirstComeCost!.Value)} over first come, first served{Noise(saved, result)}.",
    };

    private string Distance(FleetResult result) =>
        $"No plan can cost less than {Cost(result.LowerBound)}, so this one is at most "
        + $"{Difference(result.CostPerPeriod - result.LowerBound, result.CostPerPeriod)} from the best.";

    private string Other(FleetResult result, CrewChoice choice)
    {
        var subject = choice.Crews > result.Crews ? "One crew more" : "One crew less";
        if (choice.Result is not { } other)
        {
            return $"{subject} could not keep up: a backlog would grow without end.";
        }

        var change = other.CostPerPeriod - result.CostPerPeriod;
        var amount = Difference(Math.Abs(change), result.CostPerPeriod);
        return $"{subject} would {(change < 0 ? $"save {amount}" : $"cost {amount} more")}{Noise(change, result, other)}; "
            + "the crew's own pay is not counted.";
    }

    // A difference in the seventh digit is the solver's rounding.
    private string Difference(double perPeriod, double whole) => whole > 0 && perPeriod > Accuracy.Promised * whole
        ? $"{Phrase.Number(Digits.Round(Rate(perPeriod), 3))} {Per} ({Phrase.Percent(perPeriod / whole)})"
        : $"0 {Per}";

    private string[] Cells(FleetResult? result) => result is null ? ["cannot keep up", "", "", "", "", ""] :
    [
        Sentence.Money(Rate(result.CostPerPeriod)),
        Phrase.Number(Digits.Round(Rate(result.CostHalfWidth), 2)),
        result.FirstComeCost is { } cost ? Sentence.Money(Rate(cost)) : "cannot keep up",
        Sentence.Money(Rate(result.LowerBound)),
        Phrase.Percent(result.CrewUse),
        Duration(result.MeanWait),
    ];

    private string[] Cells(FleetMachineResult figures, Machine machine) =>
    [
        figures.Label,
        Sentence.Money(Rate(figures.CostPerPeriod)),
        Sentence.Money(Rate(figures.UnsharedCost)),
        Phrase.Age(machine, figures.PmAge),
        figures.PmInventory is { } stock ? Phrase.Number(stock) : "-",
        Phrase.Number(Digits.Round(Rate(figures.PmRate), 2)),
        Phrase.Number(Digits.Round(Rate(figures.FailureRate), 2)),
        Duration(figures.MeanWait),
        Phrase.Percent(figures.FillRate),
    ];
}

/// <summary>A table in words, for the terminal and the page alike.</summary>
internal sealed record TextTable(string[] Titles, IReadOnlyList<string[]> Rows);
