using System.Text;

namespace PmProd.Studies.Tests;

internal static class LogText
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

    public static LogOptions Naming(this LogOptions options, LogRole role, string column) =>
        options with { Columns = new Dictionary<LogRole, string>(options.Columns) { [role] = column } };
}
