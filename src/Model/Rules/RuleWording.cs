namespace PmProd.Model;

/// <summary>A simple rule in words. It stands here, not in Reporting, since the public <see cref="BestRule"/> carries them.</summary>
internal static class RuleWording
{
    public static IReadOnlyList<string> Instruction(Machine machine, SimpleRule rule)
    {
        var hold = machine.HedgingPoint ?? rule.Hold;
        List<string> steps = [Holding(machine, hold)];
        if (rule is { BuildAge: { } from, BuildTo: { } target } && !(from >= rule.PmAge))
        {
            var when = from == 0 ? "After every PM or repair" : $"From an age of {Phrase.Age(machine, from)}";
            steps.Add(!rule.PmWhenBuilt ? $"{when}, hold a stock of {Items(machine, target)} instead."
                : target > hold ? $"{when}, build the stock up to {Items(machine, target)} at full rate, and then do PM."
                : target > 0 ? $"{when}, do PM as soon as the stock is at least {Items(machine, target)}."
                : target == 0 ? $"{when}, do PM as soon as there is no backlog."
                : $"{when}, do PM as soon as the backlog is at most {Items(machine, -target)}.");
        }

        steps.Add((rule.PmAge, steps.Count > 1 && rule.PmWhenBuilt) switch
        {
            (null, false) => "Never do PM: run the machine until it fails, and then repair it.",
            (null, true) => "Do no PM before that stock is reached, however old the machine is.",
            (0, _) => "Keep the machine in PM and make nothing.",
            ({ } age, _) => $"At an age of {Phrase.Age(machine, age)}, do PM whatever the stock.",
        });
        return steps;
    }

    public static string Summary(double gap, double fixedAgeGap) =>
        $"A simple rule {(gap < 5e-5 ? "does as well as" : $"costs {Phrase.Percent(gap)} more than")} the optimal policy."
        + (fixedAgeGap - gap < 5e-5 ? ""
            : $" Holding one stock with PM at one fixed age would cost at least {Phrase.Percent(fixedAgeGap)} more.");

    private static string Holding(Machine machine, double hold) => hold switch
    {
        0 => "Hold no stock: make just what is ordered, and clear any backlog at full rate.",
        > 0 => $"Hold a stock of {Items(machine, hold)}: produce at full rate below it, and make just enough to stay there.",
        _ => $"Keep a backlog of {Items(machine, -hold)}: produce at full rate when it is larger, and make just enough to stay there.",
    };

    private static string Items(Machine machine, double items) => Phrase.Quantity(machine, items, Unit.Items);
}
