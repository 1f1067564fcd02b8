using System.Text;
using System.Text.RegularExpressions;
using PmProd.PlantData.Logs;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Tables;
using PmProd.Reporting.Fits;

namespace PmProd.Studies.Tests;

internal static partial class LogText
{
    /// <summary>
    /// The failures of the NIST/SEMATECH e-Handbook of Statistical Methods, section 8.4.1.3. Ten more were running at 500.
    /// </summary>
    public static readonly int[] NistFailures = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386];

    public static LogOptions Weibull { get; } = new() { Type = "weibull" };

    /// <summary>The handbook's data, with each row laid out by a format in which {0} is the time.</summary>
    public static string Nist(string header, string failed, string running) => string.Join(
        '\n', [header, .. NistFailures.Select(time => string.Format(null, failed, time)),
            .. Enumerable.Repeat(string.Format(null, running, 500), 10)]);

    public static LogFit Fit(string text, LogOptions? options = null) => Fit(Encoding.UTF8.GetBytes(text), options);

    public static LogFit Fit(byte[] bytes, LogOptions? options = null) =>
        LogFit.Of(new InputFile("log", bytes), options ?? Weibull, default);

    /// <summary>The options that these words would give on the command line. Quotes hold a value with spaces together.</summary>
    public static LogOptions Typed(string flags)
    {
        var words = new Queue<string>(Words().Matches(flags).Select(word => word.Value.Trim('"')));
        var options = Weibull;
        while (words.TryDequeue(out var flag))
        {
            options = flag switch
            {
                "--cumulative" => options with { Cumulative = true },
                "--trust-times" => options with { TrustTimes = true },
                _ => With(options, flag, words.Dequeue()),
            };
        }

        return options;
    }

    /// <summary>The life's Weibull shape and scale, or the main key's.</summary>
    public static (double Shape, double Scale) ShapeAndScale(this LogFit log) =>
        (log.Keys[0].Fits[0].Estimates[0].Value, log.Keys[0].Fits[0].Estimates[1].Value);

    public static IReadOnlyList<string> Warnings(this LogFit log) => CaveatWording.Warnings(log);

    public static int Count(this LogFit log, RowFate fate) =>
        log.Rows.Groups.Where(group => group.Fate == fate).Sum(group => group.Lines.Count);

    /// <summary>Fits a log that must first be refused, with advice that holds each of these options.</summary>
    public static LogFit Following(string text, string advice, string given = "")
    {
        var refusal = Assert.Throws<InputException>(() => Fit(text, Typed(given)));
        Assert.All(
            advice.Split("--", StringSplitOptions.RemoveEmptyEntries),
            option => Assert.Contains($"--{option.Split(' ')[0]}", refusal.Cause));
        return Fit(text, Typed($"{given} {advice}"));
    }

    public static LogOptions Naming(this LogOptions options, LogRole role, string column) =>
        options with { Columns = new Dictionary<LogRole, string>(options.Columns) { [role] = column } };

    private static LogOptions With(LogOptions options, string flag, string value) => flag switch
    {
        "--as" => options with { As = value, Type = value is "condition" or "demand" ? null : options.Type },
        "--type" => options with { Type = value == "any" ? null : value },
        "--unit" => options with { Unit = value },
        "--failure" => options with { Failure = [.. options.Failure, value] },
        "--pm" => options with { Pm = [.. options.Pm, value] },
        "--renews" => options with { Renews = [.. options.Renews, value] },
        "--ignore" => options with { Ignore = [.. options.Ignore, value] },
        "--only" => options with { Only = [.. options.Only, value] },
        "--drop" => options with { Drop = [.. options.Drop, value] },
        "--since" => options with { Since = value },
        "--until" => options with { Until = value },
        "--join" => options with { Join = value },
        "--gaps" => options with { Gaps = value },
        "--restores" => options with { Restores = value },
        "--fails-at" => options with { FailsAt = value },
        "--intervals" => options with { Intervals = value },
        _ => options.Naming(Enum.GetValues<LogRole>().Single(role => LogOptions.OptionOf(role) == flag), value),
    };

    [GeneratedRegex("\"[^\"]*\"|[^ ]+")]
    private static partial Regex Words();
}
