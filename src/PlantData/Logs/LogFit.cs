using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Logs.Series;
using PmProd.PlantData.Logs.Stops;
using PmProd.PlantData.Logs.Times;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs;

/// <summary>All that a log gives: times, or a condition, or a demand. <see cref="Of"/> is the one way to it.</summary>
/// <param name="Confidence">The level of the intervals.</param>
/// <param name="Rows">What became of each row.</param>
/// <param name="Caveats">What the user should know before trusting the fits.</param>
/// <param name="Notes">What had to be assumed to read the file as a table, such as its encoding.</param>
internal sealed record LogFit(double Confidence, RowAccount Rows, IReadOnlyList<Caveat> Caveats, IReadOnlyList<string> Notes)
{
    /// <summary>The unit of every time; null if the log does not name it.</summary>
    public Unit? Unit { get; init; }

    /// <summary>The fits of lives and of the lengths of stops, the main one first; none for a condition or a demand.</summary>
    public IReadOnlyList<KeyFit> Keys { get; init; } = [];

    /// <summary>A fit of the main key for each group, where that was asked for or the groups differ.</summary>
    public GroupFits? Groups { get; init; }

    public ConditionFit? Condition { get; init; }

    public DemandHistory? Demand { get; init; }

    /// <summary>Null if the log would not show a PM.</summary>
    public ShownPractice? Practice { get; init; }

    /// <summary>The study's period, if the user gave it.</summary>
    public Amount? Period { get; init; }

    /// <summary>How each column was read.</summary>
    public IReadOnlyList<ColumnReading> Reading { get; init; } = [];

    /// <summary>How many standard errors an interval spans to either side.</summary>
    public double Z { get; init; }

    public static LogFit Load(string path, LogOptions options, CancellationToken cancellation) =>
        Of(InputFile.Read(path, "a log", Table.MostMegabytes), options, cancellation);

    public static LogFit Of(InputFile file, LogOptions options, CancellationToken cancellation) => file.Explaining(() =>
    {
        var settings = new FitSettings(options);
        var log = new LogTable(file, options, cancellation);
        RowFilters.Apply(log);
        var empty = new LogFit(settings.Confidence, log.Account, log.Caveats, log.Notes) { Period = settings.Period, Z = settings.Z };
        var fit = settings.As switch
        {
            FitSettings.Condition => ConditionLog.Complete(empty, log, settings, cancellation),
            FitSettings.Demand => DemandLog.Complete(empty, log, settings),
            _ => new TimesFitter(log, settings, cancellation).Complete(empty, Times(log, settings, cancellation)),
        };
        log.RefuseIdleOptions();
        return fit is { Period: not null, Unit: null }
            ? throw new InputException("the log does not name its unit of time; give it, as with --unit hours", "--period")
            : fit with { Reading = log.Reading };
    });

    private static LoggedTimes Times(LogTable log, FitSettings settings, CancellationToken cancellation) =>
        ServiceLog.Suits(log) ? ServiceLog.Read(log, settings, cancellation)
        : StopReader.Suits(log, settings) ? EventLog.Derive(log, settings, StopReader.Read(log, settings.Unit), cancellation)
        : DurationLog.Read(log, settings, cancellation);
}
