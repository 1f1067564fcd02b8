using PmProd.Model.Fleets;
using PmProd.Model.Fleets.Dispatch;
using PmProd.Model.Fleets.Playing;
using PmProd.Model.MonteCarlo;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Reporting.Wording.Today;

namespace PmProd.Reporting.Wording.Fleets;

/// <summary>A fleet's morning: which crew goes where, who waits, what each machine makes, and the PMs to expect.</summary>
internal static class WorkList
{
    private const int MostNamed = 6, NextPms = 3;

    /// <summary>The crews that are at work are numbered first, in the order of the fleet's machines.</summary>
    public static AdviceList Of(Roster roster, MemberState[] today, MemberOutlook[] outlooks, IReadOnlyList<string> notes)
    {
        var words = new FleetWords(roster);
        var all = Enumerable.Range(0, today.Length).ToList();
        var served = all.Where(machine => today[machine].IsInWork)
            .Concat(all.Where(machine => !today[machine].IsInWork && outlooks[machine].Move.StartsWork)).ToList();
        var crews = served.Index().ToDictionary(crew => crew.Item, crew => (int?)crew.Index + 1);
        var machines = all.ConvertAll(machine =>
        {
            var entry = roster.Machines[machine];
            var quantity = today[machine].Status == PlayedStatus.Up
                ? roster.Kinds[entry.Kind].Dynamics.ToUnits(outlooks[machine].Move.Lots)
                : 0;
            var advice = AdviceFor(words, today[machine], outlooks[machine], crews.GetValueOrDefault(machine), quantity);
            return advice with { Label = entry.Label };
        });
        return new AdviceList(Summary(roster.Crews, machines), machines, notes);
    }

    public static void PrintWorkList(this Printout page, AdviceList list)
    {
        var byUrgency = list.Machines.OrderBy(advice => advice.Crew ?? int.MaxValue).ThenBy(advice => advice.Action != AdvisedAction.Wait)
            .ThenBy(advice => advice.PeriodsToPm ?? double.PositiveInfinity);
        page.Finding(
            list.Summary,
            ["What a PM now costs is for that machine alone, with a price on its crew's time; below 0 it is the "
                + "price of waiting a period."],
            () => page.Table(["machine", "action", "crew", "next", "risk of failing first", "a PM now costs"], byUrgency, Row));
    }

    private static Advice AdviceFor(FleetWords words, MemberState state, MemberOutlook outlook, int? crew, double quantity)
    {
        var action = state switch
        {
            { IsInWork: true } => AdvisedAction.Continue,
            { HasFailed: true } => crew is null ? AdvisedAction.Wait : AdvisedAction.Repair,
            _ => crew is null ? AdvisedAction.Produce : AdvisedAction.Pm,
        };
        var time = outlook.Periods is { } periods ? $"in about {words.Duration(periods)}" : null;
        var making = quantity == 0 ? "Make nothing" : $"Make {Phrase.Number(quantity)} unit{(quantity == 1 ? "" : "s")}";
        return new Advice
        {
            Summary = action switch
            {
                AdvisedAction.Continue => $"Crew {crew} goes on with the {(state.Status == PlayedStatus.InPm ? "PM" : "repair")}.",
                AdvisedAction.Repair => $"Crew {crew} starts the repair now.",
                AdvisedAction.Pm => $"Crew {crew} starts preventive maintenance (PM) now.",
                AdvisedAction.Wait => "Wait for a crew.",
                _ => $"{making} in this period{(outlook.PmPenalty < 0 ? "; its PM is due, but must wait" : "")}.",
            },
            Action = action,
            Crew = crew,
            Quantity = quantity,
            PmPenalty = outlook.PmPenalty,
            PeriodsToPm = state.Status == PlayedStatus.Up ? outlook.Periods : null,
            FailureRisk = outlook.FailureRisk,
            Wait = action switch
            {
                AdvisedAction.Produce => time is null ? "no PM ahead" : $"PM {time}",
                AdvisedAction.Continue when time is not null => $"done {time}",
                AdvisedAction.Wait when time is not null => $"a crew {time}",
                _ => null,
            },
        };
    }

    private static string Summary(int crews, List<Advice> machines)
    {
        var sent = machines.Where(advice => advice.Action is AdvisedAction.Pm or AdvisedAction.Repair).Select(Errand).ToList();
        var free = crews - machines.Count(advice => advice.Crew is not null);
        var waiting = Labels(advice => advice.Action == AdvisedAction.Wait);
        var due = Labels(advice => advice is { Action: AdvisedAction.Produce, PmPenalty: < 0 });
        var next = machines.Where(advice => advice is { Action: AdvisedAction.Produce, PeriodsToPm: not null })
            .OrderBy(advice => advice.PeriodsToPm).Take(NextPms).Select(advice => $"{advice.Label} ({advice.Wait!["PM ".Length..]})")
            .ToList();
        string?[] sentences =
        [
            sent.Count > 0 ? $"Send {Sentence.Some(sent, MostNamed)}." : "Start no new work now.",
            free == 0 ? "No crew is left free." : $"{Phrase.Count(free, "crew")} {(free == 1 ? "stays" : "stay")} free.",
            waiting.Count > 0 ? $"Failed and waiting for a crew: {Sentence.Some(waiting)}." : null,
            due.Count > 0 ? $"Due for PM, but staying up for now: {Sentence.Some(due)}." : null,
            next.Count > 0 ? $"The next PMs expected: {Phrase.List(next)}." : null,
        ];
        return string.Join('\n', sentences.OfType<string>());

        List<string> Labels(Predicate<Advice> isOne) => machines.FindAll(isOne).ConvertAll(advice => advice.Label!);
    }

    private static string Errand(Advice advice) =>
        $"crew {advice.Crew} to {(advice.Action == AdvisedAction.Pm ? "a PM on" : "repair")} {advice.Label}";

    private static string[] Row(Advice advice) =>
    [
        advice.Label ?? "",
        AdviceWording.Action(advice),
        $"{advice.Crew}",
        advice.Wait ?? "",
        advice is { FailureRisk: { } risk, Action: AdvisedAction.Produce } ? Phrase.Percent(Math.Round(risk, 2)) : "",
        advice.PmPenalty is { } penalty ? Phrase.Number(Digits.Round(penalty, 3)) : "",
    ];
}
