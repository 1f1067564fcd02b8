using PmProd.PlantData.Fitting;

namespace PmProd.PlantData.Logs.Results;

/// <summary>One reading of a machine's condition.</summary>
internal readonly record struct Reading(int Line, double Time, double Value);

/// <summary>A machine's readings from one reset to the next.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Readings">In order of time.</param>
/// <param name="SinceNew">How long after its reset the first reading came; null if it begins merely where the log does.</param>
/// <param name="End">What ended it: a failure, a PM, or the end of the log.</param>
internal sealed record WearRun(string Machine, IReadOnlyList<Reading> Readings, double? SinceNew, Ending End);

/// <summary>
/// A gamma process fitted to condition readings. Where the log's readings fall with wear, all here are the loss since new.
/// </summary>
/// <param name="Title">The title of the column of readings.</param>
/// <param name="Process">The fit.</param>
/// <param name="Runs">What was fitted.</param>
/// <param name="From">A new machine's reading.</param>
/// <param name="FailsAt">The reading at failure; null if neither the user nor the log gives it.</param>
internal sealed record ConditionFit(string Title, GammaProcess Process, IReadOnlyList<WearRun> Runs, double From, double? FailsAt)
{
    /// <summary>Whether time was counted only while the machine ran.</summary>
    public bool IsByRunningTime { get; init; }

    /// <summary>A fit for each of the user's groups that has enough readings.</summary>
    public IReadOnlyList<(string Label, GammaProcess Process)> Groups { get; init; } = [];
}
