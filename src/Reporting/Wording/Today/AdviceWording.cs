using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Parameters;
using PmProd.Model.Policies;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Wording.Today;

/// <summary>What to do now, in sentences for one machine and in a table for several.</summary>
internal static class AdviceWording
{
    public static Advice Of(Machine machine, MachineDynamics dynamics, UpState state, Outlook outlook)
    {
        var period = Phrase.Period(machine);
        var length = period.StartsWith("1 ", StringComparison.Ordinal) ? period[2..] : period;
        var during = machine.PeriodHours is null ? "this period" : $"in the next {length}";
        var quantity = dynamics.ToUnits(outlook.Lots);
        var capacity = dynamics.Capacity(state.Level, state.Slot);
        var action = outlook.IsPm ? "Stop for preventive maintenance (PM) now."
            : outlook.Lots == 0 ? $"Make nothing {during}, and start no PM."
            : $"Make {Phrase.Quantity(machine, quantity, Unit.Items)} {during}{(outlook.Lots == capacity ? ", at full rate" : "")}.";
        var wait = outlook.PeriodsToPm is { } periods ? Rough(Scale.Of(machine, Unit.Periods), periods) : null;
        string?[] reasons = [Situation(machine, dynamics, state), Price(outlook, period), outlook.IsPm ? null : Ahead(outlook, wait)];
        return new Advice
        {
            Summary = action,
            Action = outlook.IsPm ? AdvisedAction.Pm : AdvisedAction.Produce,
            Quantity = quantity,
            PmPenalty = outlook.PmPenalty,
            PeriodsToPm = outlook.PeriodsToPm,
            FailureRisk = outlook.FailureRisk,
            Reasons = [.. reasons.OfType<string>()],
            Wait = outlook.IsPm ? "now" : wait ?? "never",
        };
    }

    public static Advice OfStopped(MachineStatus status) => status == MachineStatus.Failed
        ? new() { Summary = "Start the repair now.", Action = AdvisedAction.Repair }
        : new() { Summary = $"Go on with the {(status == MachineStatus.InPm ? "PM" : "repair")}.", Action = AdvisedAction.Continue };

    public static string Summary(IReadOnlyList<Advice> machines)
    {
        string?[] due = [Due(AdvisedAction.Repair, "repair"), Due(AdvisedAction.Pm, "start preventive maintenance (PM) on")];
        return due.Any(part => part is not null)
            ? Sentence.Capital($"{string.Join("; ", due.OfType<string>())}.")
            : "No machine should stop for preventive maintenance (PM) now.";

        string? Due(AdvisedAction action, string verb) =>
            machines.Where(advice => advice.Action == action).Select(advice => advice.Label!).ToList() is { Count: > 0 } labels
                ? $"{verb} {Sentence.Some(labels)}"
                : null;
    }

    public static void Print(this Printout page, Advice advice) => page.Finding(
        advice.Summary, advice.Notes, advice.Reasons.Count == 0 ? null : () => page.Line(string.Join('\n', advice.Reasons)));

    public static void Print(this Printout page, AdviceList list)
    {
        var notes = list.Machines.SelectMany(advice => advice.Notes, (advice, note) => (advice.Label, Note: note))
            .GroupBy(noted => noted.Note, noted => noted.Label!)
            .Select(labels => labels.Count() == list.Machines.Count ? labels.Key : $"{Sentence.Some([.. labels])}: {labels.Key}");
        page.Finding(
            list.Summary,
            ["Where a PM now costs less than 0, that is the price of waiting a period.", .. notes],
            () => page.Table(["machine", "action", "a PM now costs", "next PM", "risk of failing first"], list.Machines, Row));
    }

    /// <summary>The action as a cell of a table.</summary>
    public static string Action(Advice advice) => advice.Action switch
    {
        AdvisedAction.Produce => advice.Quantity == 0 ? "make nothing" : $"make {Phrase.Number(advice.Quantity)}",
        AdvisedAction.Pm => "start PM",
        AdvisedAction.Repair => "start repair",
        AdvisedAction.Wait => "wait for a crew",
        _ => "continue the work",
    };

    private static string[] Row(Advice advice) =>
    [
        advice.Label ?? "",
        Action(advice),
        advice.PmPenalty is { } penalty ? Sentence.Money(penalty) : "-",
        advice.Wait ?? "-",
        advice is { FailureRisk: { } risk, Action: not AdvisedAction.Pm } ? Phrase.Percent(risk) : "-",
    ];

    private static string Situation(Machine machine, MachineDynamics dynamics, UpState state)
    {
        var when = dynamics.Calendar.Count > 1 ? $", {Sentence.When(machine, state.Slot)}" : "";
        return $"That is at {Phrase.Wear(machine, state.Level)}, with {Sentence.Stock(machine, dynamics.ToUnits(state.Stock))}{when}.";
    }

    private static string Price(Outlook outlook, string period) => outlook switch
    {
        { PmPenalty: null } => "The calendar allows no PM to start now.",
        { PmPenalty: { } penalty } when Math.Abs(penalty) < 1e-9 => "A PM now and waiting cost the same.",
        { IsPm: true, PmPenalty: { } penalty } => $"Waiting {period} would cost {Sentence.Money(Math.Abs(penalty))} more.",
        { PmPenalty: { } penalty } => $"A PM now would cost {Sentence.Money(Math.Abs(penalty))} more.",
    };

    private static string Ahead(Outlook outlook, string? wait) => wait is null
        ? $"No PM lies ahead{(outlook.FailureRisk > 0.5 ? ": the plan is to run until the machine fails" : "")}."
        : $"If nothing fails, PM is due in about {wait}. The chance of a failure before it is {Phrase.Percent(outlook.FailureRisk)}.";

    private static string Rough(Scale scale, double steps) => scale.Text(scale.ToSteps(Digits.Round(scale.Convert(steps), 3)));
}
