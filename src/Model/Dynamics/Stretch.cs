using PmProd.Model.Parameters;

namespace PmProd.Model.Dynamics;

/// <summary>Periods of a calendar that follow each other. They may run over its end and on from its start.</summary>
internal sealed record Stretch(int First, int Periods)
{
    public int End => First + Periods;

    /// <summary>The stretches that some periods make up, in a calendar of this length.</summary>
    public static List<Stretch> AllIn(IEnumerable<int> periods, int length)
    {
        var set = periods.ToHashSet();
        return set.Count >= length ? [new Stretch(0, length)] :
        [
            .. from first in set.Order()
               where !set.Contains((first + length - 1) % length)
               select new Stretch(first, Enumerable.Range(first, length).TakeWhile(slot => set.Contains(slot % length)).Count()),
        ];
    }

    /// <summary>The periods of some stretches, rising; null if there are none.</summary>
    public static IReadOnlyList<int>? Join(IEnumerable<Stretch> stretches, int length) =>
        ValueList.Of(stretches.SelectMany(stretch => stretch.In(length)).Distinct().Order()) is { Count: > 0 } all ? all : null;

    /// <summary>The same with more periods at its start, or fewer.</summary>
    public Stretch Earlier(int periods) => new(First - periods, Math.Max(Periods + periods, 0));

    public bool Holds(int period, int length) => In(length).Contains(period % length);

    private IEnumerable<int> In(int length) => Enumerable.Range(First, Periods).Select(slot => ((slot % length) + length) % length);
}
