using PmProd.Model;

namespace PmProd.Reporting;

/// <summary>How much stock to hold between stops, in a sentence.</summary>
internal static class StockAdvice
{
    /// <summary>What the policy holds as a new machine ages without failing.</summary>
    public static string Of(Machine machine, ScenarioResult result, PolicyTable policy)
    {
        if (result.PmAge == 0)
        {
            return "Make nothing meanwhile.";
        }

        // The first level at which the stock rests. A machine that is stopped young may never get that far.
        var path = new PolicyFollower(machine).NoFailurePath(policy, result.PmAge);
        var rest = Enumerable.Range(1, path.Count - 1).FirstOrDefault(age => path[age] == path[age - 1]);
        if (rest == 0)
        {
            return $"Meanwhile, {Move(machine, 0, path[^1])}.";
        }

        var leaves = path.FindIndex(rest, stock => stock != path[rest]) - 1;
        var pauses = Enumerable.Range(rest, path.Count - rest)
            .Any(age => path[age] == path[age - 1] && path[age] != path[rest] && path[age] != path[^1]);
        var then = leaves < 0 ? ""
            : $" up to an age of {Phrase.Quantity(machine, leaves, Unit.Periods)}, and then "
                + (result.PmAge is not null && path[^1] != path[rest]
                    ? (pauses ? "gradually " : "") + Move(machine, path[rest], path[^1])
                    : $"{(path[leaves + 1] > path[rest] ? "more" : "less")} as the machine ages");
        return $"Meanwhile, {(path[rest] == 0 ? "hold no stock" : $"hold {Level(machine, path[rest])}")}{then}.";
    }

    /// <summary>What can be said without the policy, which a study does not store.</summary>
    public static string Of(Machine machine, ScenarioResult result) => result.SStar is { } highest
        ? $"Make nothing while the stock is above {Phrase.Quantity(machine, highest, Unit.Items)}."
        : "Make nothing: production does not pay.";

    private static string Move(Machine machine, double from, double to) =>
        to == 0 ? "bring the stock to 0"
        : to < 0 ? $"move to {Level(machine, to)}"
        : $"{(to > from ? "build the stock up" : "run the stock down")} to {Phrase.Quantity(machine, to, Unit.Items)}";

    private static string Level(Machine machine, double stock) =>
        $"a {(stock < 0 ? "backlog" : "stock")} of {Phrase.Quantity(machine, Math.Abs(stock), Unit.Items)}";
}
