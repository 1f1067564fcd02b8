using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model;

/// <summary>An observed level of wear, from 0, in place of a life: given as a table of chances, or as a reading that rises.</summary>
public sealed record Condition
{
    internal Condition()
    {
    }

    /// <summary>For each level, the cost of a period of wear there.</summary>
    public IReadOnlyList<double>? OperatingCost { get; init => field = ValueList.Of(value); }

    /// <summary>For each level, what a PM from there costs on top of the machine's PM cost.</summary>
    public IReadOnlyList<double>? ExtraPmCost { get; init => field = ValueList.Of(value); }

    /// <summary>For each level, the most that can be made in a period there.</summary>
    public IReadOnlyList<double>? Capacity { get; init => field = ValueList.Of(value); }

    internal IReadOnlyList<IReadOnlyList<double>>? Transitions
    {
        get;
        init => field = ValueList.Of(value?.Select(IReadOnlyList<double> (row) => ValueList.Of(row)!));
    }

    /// <summary>Whether the level is a reading that rises as a gamma process. If not, it has <see cref="Transitions"/>.</summary>
    internal bool IsReading { get; init; }

    /// <summary>The mean rise of the reading in a period.</summary>
    internal double? Mean { get; init; }

    internal double? Sd { get; init; }

    /// <summary>A new machine's reading; 0 if absent.</summary>
    internal double? From { get; init; }

    internal double? FailsAt { get; init; }

    internal double? Levels { get; init; }

    internal GivenUnits Units { get; init; }

    /// <summary>The number of levels of a canonical machine's condition.</summary>
    internal int LevelCount => Transitions?.Count ?? (int)Levels!.Value;

    /// <summary>How much of the reading one level of a canonical machine covers.</summary>
    internal double LevelWidth => (FailsAt!.Value - (From ?? 0)) / LevelCount;

    /// <summary>A condition with a row for each level: the chance of each level next period, and last of failure.</summary>
    public static Condition Table(params IEnumerable<IReadOnlyList<double>> transitions) => new() { Transitions = [.. transitions] };

    /// <summary>A reading that rises as a gamma process.</summary>
    /// <param name="mean">The mean rise in a period.</param>
    /// <param name="sd">The standard deviation of that rise.</param>
    /// <param name="failsAt">The reading at which the machine fails.</param>
    /// <param name="levels">How many levels the readings are cut into; 50 if absent, or as many as an automatic grid needs.</param>
    /// <param name="from">A new machine's reading.</param>
    public static Condition Gamma(double mean, double sd, double failsAt, int? levels = null, double from = 0) =>
        new() { IsReading = true, Mean = mean, Sd = sd, FailsAt = failsAt, Levels = levels, From = from == 0 ? null : from };

    /// <summary>The reading at a level of a canonical machine.</summary>
    internal double ReadingAt(double level) => Digits.Round((From ?? 0) + (level * LevelWidth), 12);

    /// <summary>For each level of a canonical machine, the chance of each level after a period of wear, and last of failure.</summary>
    internal double[][] Rows()
    {
        if (Transitions is not null)
        {
            return [.. Transitions.Select(Normalized)];
        }

        var count = LevelCount;
        var rise = Steps.OfGamma(Mean!.Value / LevelWidth, Sd!.Value / LevelWidth, last: count);
        var rows = new double[count][];
        var fails = 0.0;
        for (var level = 0; level < count; level++)
        {
            var room = count - level;
            fails += room < rise.Length ? rise[room] : 0;
            rows[level] = new double[count + 1];
            rise.AsSpan(0, Math.Min(room, rise.Length)).CopyTo(rows[level].AsSpan(level));
            rows[level][count] = fails;
        }

        return rows;
    }

    private static double[] Normalized(IReadOnlyList<double> row)
    {
        var sum = row.Sum();
        return [.. row.Select(chance => chance / sum)];
    }
}
