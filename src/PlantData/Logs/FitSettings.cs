using MathNet.Numerics.Distributions;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs;

/// <summary>The values of the options that can be checked before the log is opened.</summary>
internal sealed class FitSettings
{
    public const string Condition = "condition";
    public const string Demand = "demand";

    private const string Auto = "auto";

    public FitSettings(LogOptions options)
    {
        As = Choice("--as", "key", options.As, Kinds)
            ?? (options.Columns.ContainsKey(LogRole.Reading) || options.FailsAt is not null ? Condition
                : options.Columns.ContainsKey(LogRole.Demand) ? Demand
                : null);
        Type = Choice("--type", "type", options.Type, As switch { Demand => DemandTypes, Condition => ["gamma"], _ => Types });
        Method = Choice("--intervals", "method", options.Intervals, Methods) is { } method
            ? (IntervalMethod)Array.IndexOf(Methods, method)
            : null;
        GapsAreZero = Choice("--gaps", "meaning", options.Gaps, GapMeanings) is { } gaps ? gaps == GapMeanings[0] : null;
        Unit = ReadUnit(options.Unit);
        Confidence = ReadConfidence(options.Confidence);
        Period = ReadPeriod(options.Period);
        Join = ReadJoin(options.Join);
        FailsAt = ReadFailsAt(options.FailsAt);
        if ((options.Restores ?? options.PmRestores) is not null)
        {
            Restores = (ReadShare("--restores", options.Restores), ReadShare("--pm-restores", options.PmRestores));
        }

        RefuseMismatches(options);
    }

    public static string[] Kinds { get; } = [ModelKeys.Life.Name, ModelKeys.PmTime.Name, ModelKeys.CmTime.Name, Condition, Demand];

    public static string[] Types { get; } = [.. Family.All.Select(family => family.Type.Name)];

    /// <summary>In the order of <see cref="DemandType"/>.</summary>
    public static string[] DemandTypes { get; } = ["poisson", "normal", "gamma", "negative_binomial"];

    /// <summary>In the order of <see cref="IntervalMethod"/>.</summary>
    public static string[] Methods { get; } = ["wald", "likelihood-ratio"];

    public static string[] GapMeanings { get; } = ["zero", "unknown"];

    /// <summary>One of <see cref="Kinds"/>, if the user has said.</summary>
    public string? As { get; }

    public string? Type { get; }

    /// <summary>Whole histories are fitted with the Weibull distribution unless another is asked for, as is usual for them.</summary>
    public IReadOnlyList<Family> Families =>
        [.. Family.All.Where(family => Type is null ? Restores is null || family == Family.Weibull : family.Type.Name == Type)];

    public IntervalMethod? Method { get; }

    public bool? GapsAreZero { get; }

    public Unit? Unit { get; }

    public double Confidence { get; }

    /// <summary>How many standard errors an interval spans to either side.</summary>
    public double Z => Normal.InvCDF(0, 1, (1 + Confidence) / 2);

    public Amount? Period { get; }

    public Amount? Join { get; }

    public double? FailsAt { get; }

    /// <summary>Null if every stop leaves the machine as new. Otherwise each share, or null for one that is to be fitted.</summary>
    public (double? Cm, double? Pm)? Restores { get; }

    private static string? Choice(string option, string kind, string? text, string[] choices) =>
        text is null ? null : Suggestion.Choose(kind, text, choices, cause => new InputException(cause, option));

    private static Unit? ReadUnit(string? text) => text is null ? null
        : Clock.FindUnit(text.Trim()) is { } unit and not Model.Parameters.Unit.Periods ? unit
        : throw new InputException($"{Suggestion.Quote(text)} is not a unit of time, such as minutes, hours, days or years", "--unit");

    private static double ReadConfidence(string? text) =>
        NumberText.Level(text ?? "95%") is >= 0.5 and <= 0.9999 and var share
            ? share
            : throw new InputException("the level must be from 50% to 99.99%", "--confidence");

    private static Amount? ReadPeriod(string? text) => text is null ? null
        : NumberText.UnderEitherMark(text) is { Value: > 0, Unit: >= Model.Parameters.Unit.Seconds } period ? period
        : throw new InputException($"period is {Suggestion.Quote(text)}, but needs a unit of time and a length, as in 8 h", "--period");

    private static Amount? ReadJoin(string? text) => text is null ? null
        : NumberText.UnderEitherMark(text) is { Value: >= 0, Unit: null or >= Model.Parameters.Unit.Seconds } gap ? gap
        : throw new InputException($"{Suggestion.Quote(text)} is not a length of time, such as 15min", "--join");

    private static double? ReadFailsAt(string? text) => text is null ? null
        : NumberText.UnderEitherMark(text) is { Unit: null } reading ? reading.Value
        : throw new InputException($"{Suggestion.Quote(text)} is not a number", "--fails-at");

    private static double? ReadShare(string option, string? text) => text is null || Suggestion.Plain(text) == Auto ? null
        : NumberText.UnderEitherMark(text) is { Value: >= 0 and <= 1, Unit: null } share ? share.Value
        : throw new InputException($"{Suggestion.Quote(text)} is neither {Auto} nor a share from 0 to 1", option);

    // An option that does nothing would let the user believe in a fit that was not made.
    private void RefuseMismatches(LogOptions options)
    {
        var isOfTimes = As is not (Condition or Demand);
        (string Option, bool IsAmiss)[] checks =
        [
            ("--restores", Restores is not null && As is not null && As != ModelKeys.Life.Name),
            ("--fails-at", FailsAt is not null && As != Condition),
            ("--reading", options.Columns.ContainsKey(LogRole.Reading) && As != Condition),
            ("--gaps", GapsAreZero is not null && As != Demand),
            ("--join", Join is not null && !isOfTimes),
            ("--by", options.Columns.ContainsKey(LogRole.By) && As == Demand),
        ];
        if (checks.FirstOrDefault(check => check.IsAmiss).Option is { } option)
        {
            throw new InputException(
                $"this option has no meaning {(As is null ? "for a log of lives or stops" : $"with --as {As}")}", option);
        }

        if (Restores is not null && Type == DistributionTypes.Exponential.Name)
        {
            throw new InputException(
                "an exponential life does not age, so there is nothing to restore; choose another --type", "--restores");
        }
    }
}
