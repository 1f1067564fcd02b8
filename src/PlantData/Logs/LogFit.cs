using MathNet.Numerics.Distributions;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>The fits for one model key, best first. There are none if all its times are the same.</summary>
internal sealed record KeyFit(DistributionKey Key, TimeSample Sample, IReadOnlyList<Fit> Fits)
{
    /// <summary>What it is called when such a time is seen to its end.</summary>
    public string EndNoun => Key == ModelKeys.Life ? "failure" : Key == ModelKeys.PmTime ? "PM" : "repair";
}

/// <summary>The distributions that a maintenance log gives.</summary>
/// <param name="Keys">The life first, if the log has lives.</param>
/// <param name="Unit">The unit of every time; null if the log does not name it.</param>
/// <param name="Confidence">The level of the intervals.</param>
/// <param name="Reading">How each column was read.</param>
/// <param name="Warnings">What the user should know before trusting the fits.</param>
internal sealed record LogFit(
    IReadOnlyList<KeyFit> Keys, Unit? Unit, double Confidence, IReadOnlyList<ColumnReading> Reading, IReadOnlyList<string> Warnings)
{
    /// <summary>With no more than this many, the intervals cannot be trusted.</summary>
    public const int FewEnds = 10;

    public static IReadOnlyList<string> Types { get; } = [.. Family.All.Select(family => family.Type.Name)];

    /// <summary>The study's period, if the user gave it.</summary>
    public Amount? Period { get; init; }

    /// <summary>How many standard errors an interval spans to either side.</summary>
    public double Z => Normal.InvCDF(0, 1, (1 + Confidence) / 2);

    public static LogFit Load(string path, LogOptions options, CancellationToken cancellation) =>
        Of(InputFile.Read(path, "a log", Table.MostMegabytes), options, cancellation);

    public static LogFit Of(InputFile file, LogOptions options, CancellationToken cancellation)
    {
        var type = options.Type is null
            ? null
            : Suggestion.Choose("type", options.Type, Types, cause => new InputException(cause, "--type"));
        var (unit, confidence, period) = (ReadUnit(options.Unit), ReadConfidence(options.Confidence), ReadPeriod(options.Period));
        var log = file.Explaining(() => new LogTable(file, options));
        var times = file.Explaining(() => StopReader.Suits(log) ? EventLog.Read(log, unit) : DurationLog.Read(log, unit));
        if (period is not null && times.Unit is null)
        {
            throw new InputException("the log does not name its unit of time; give it, as with --unit hours", "--period");
        }

        var fit = new LogFit([], times.Unit, confidence, log.Reading, log.Warnings) { Period = period };
        var families = Family.All.Where(family => type is null || family.Type.Name == type).ToList();
        var keys = times.Samples.Select(
            (sample, index) => FitKey(new KeyFit(sample.Key, sample.Sample, []), families, fit.Z, log, index == 0, cancellation));
        return fit with { Keys = [.. keys.OfType<KeyFit>()] };
    }

    private static KeyFit? FitKey(KeyFit key, List<Family> families, double z, LogTable log, bool isMain, CancellationToken cancellation)
    {
        var (sample, name) = (key.Sample, key.Key.Name);
        if (!isMain && sample is { Ends.Count: 1, EndCount: > 1 })
        {
            return key;
        }

        var obstacle = Obstacle(key, families);
        var fits = obstacle is null
            ? families.Select(family => Fit.Of(family, sample, z, cancellation)).OfType<Fit>().OrderBy(fit => fit.Aic).ToList()
            : [];
        var unfitted = Phrase.List(
            families.Select(family => family.Type).Except(fits.Select(fit => fit.Distribution.Type)).Select(type => type.Name), "or");
        obstacle ??= unfitted == ""
            ? null
            : $"these times do not determine a {unfitted} distribution, as its likelihood has no clear maximum";
        if (obstacle is not null)
        {
            log.Warnings.Add(isMain && fits.Count == 0 ? throw new InputException(obstacle, log.Table.Source) : $"{name}: {obstacle}");
        }

        if (fits.Count > 0 && sample.EndCount <= FewEnds)
        {
            log.Warnings.Add(
                $"{name}: the fit rests on only {Phrase.Count(sample.EndCount, key.EndNoun)}, so it is rough, "
                + "and its intervals may be too narrow");
        }

        return fits.Count > 0 ? key with { Fits = fits } : null;
    }

    private static string? Obstacle(KeyFit key, List<Family> families)
    {
        const string Remedy = "which cannot show how times spread; that takes two at different times, or --type exponential";
        return key.Sample switch
        {
            { EndCount: 0 } => $"the log has no {key.EndNoun}s that can be fitted",
            _ when families.TrueForAll(family => family.Dimensions == 1) => null,
            { EndCount: 1 } => $"the log has only one {key.EndNoun}, {Remedy}",
            { Ends.Count: 1 } => $"all {Phrase.Count(key.Sample.EndCount, key.EndNoun)} are at the same time, "
                + $"{Phrase.Number(key.Sample.Ends.Keys.Single())}, {Remedy}",
            _ => null,
        };
    }

    private static Unit? ReadUnit(string? text) => text is null ? null
        : Clock.FindUnit(text.Trim()) is { } unit and not Model.Unit.Periods ? unit
        : throw new InputException($"{Suggestion.Quote(text)} is not a unit of time, such as minutes, hours, days or years", "--unit");

    private static double ReadConfidence(string? text) =>
        NumberText.Level(text ?? "95%") is >= 0.5 and <= 0.9999 and var share
            ? share
            : throw new InputException("the level must be from 50% to 99.99%", "--confidence");

    private static Amount? ReadPeriod(string? text) => text is null ? null
        : (NumberText.Parse(text, DecimalMark.Point) ?? NumberText.Parse(text, DecimalMark.Comma))
            is { Value: > 0, Unit: not (null or Model.Unit.Periods) } period ? period
        : throw new InputException($"period is {Suggestion.Quote(text)}, but needs a unit of time and a length, as in 8 h", "--period");
}
