using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Rules;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Wording.Machines;

/// <summary>How much stock the best plan holds between stops, in a sentence.</summary>
internal static class StockAdvice
{
    /// <summary>What it holds as a new machine ages without failing. The machine must wear by time, and its demand be certain.</summary>
    public static string Of(Machine machine, ScenarioResult result, PolicyTable policy)
    {
        if (result.PmAge == 0)
        {
            return "It makes nothing meanwhile.";
        }

        // The first level at which the stock rests. A machine that is stopped young may never get that far.
        var path = new PolicyFollower(machine).NoFailurePath(policy, result.PmAge);
        var rest = Enumerable.Range(1, path.Count - 1).FirstOrDefault(age => path[age] == path[age - 1]);
        var leaves = path.FindIndex(rest, stock => stock != path[rest]) - 1;
        var endsInPm = result.PmAge is not null;
        if (rest == 0 || !IsOneWay(path[..rest]) || (leaves >= 0 && policy.CalendarPeriods > 1))
        {
            return $"Meanwhile it {Course(machine, path, endsInPm)}.";
        }

        var then = leaves < 0 ? "" : $" up to {Phrase.Wear(machine, leaves)}, and then {Course(machine, path[leaves..], endsInPm)}";
        return $"Meanwhile it holds {(path[rest] == 0 ? "no stock" : Level(machine, path[rest]))}{then}.";
    }

    /// <summary>What can be said without one path, or without the policy, which a study does not store.</summary>
    public static string Of(Machine machine, ScenarioResult result)
    {
        var mean = result.MeanStock is > 0 and { } stock ? $"holds {Items(machine, Digits.Round(stock, 3))} on average" : null;
        var most = result.SStar switch
        {
            null => "makes nothing, since production does not pay",
            { } highest when highest >= machine.MaxStock => null,
            { } highest => $"makes nothing while the stock is above {Items(machine, highest)}",
        };
        return $"It {string.Join(", and ", new[] { mean ?? (most is null ? "holds no stock" : null), most }.OfType<string>())}.";
    }

    private static string Course(Machine machine, List<double> path, bool endsInPm)
    {
        var from = path[0];
        var to = path[^1];
        if (IsOneWay(path))
        {
            var pauses = path.Zip(path.Skip(1)).Any(step => step.First == step.Second && step.First != to);
            return endsInPm ? (pauses ? "gradually " : "") + Move(machine, "the stock", from, to)
                : $"holds {(to > from ? "more" : "less")} as the machine ages";
        }

        var peak = path.IndexOf(path.Max());
        return IsOneWay(path[..(peak + 1)]) && IsOneWay(path[peak..]) && endsInPm
            ? $"{Move(machine, "the stock", from, path[peak])} and {Move(machine, "it", path[peak], to)} before the PM"
            : $"keeps the stock between {Phrase.Number(path.Min())} and {Items(machine, path.Max())}";
    }

    private static bool IsOneWay(List<double> path) => path.SequenceEqual(path.Order()) || path.SequenceEqual(path.OrderDescending());

    private static string Move(Machine machine, string stock, double from, double to) =>
        to == 0 ? $"brings {stock} to 0"
        : to < 0 ? $"moves to {Level(machine, to)}"
        : $"{(to > from ? $"builds {stock} up" : $"runs {stock} down")} to {Items(machine, to)}";

    private static string Level(Machine machine, double stock) =>
        $"a {(stock < 0 ? "backlog" : "stock")} of {Items(machine, Math.Abs(stock))}";

    private static string Items(Machine machine, double items) => Phrase.Quantity(machine, items, Unit.Items);
}
