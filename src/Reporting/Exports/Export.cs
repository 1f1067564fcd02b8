using PmProd.Reporting.Exports;
using PmProd.Studies;
using PmProd.Studies.Results;

namespace PmProd.Reporting;

/// <summary>What an export holds.</summary>
/// <param name="Where">Comparisons joined by <c>and</c> that a row must meet, if any.</param>
/// <param name="Curves">Whether to add the control-limit curves.</param>
/// <param name="ByteOrderMark">Whether CSV starts with a byte-order mark.</param>
/// <param name="Units">Whether ages and rates are in the plant's own units, which the columns' titles then name, and not in steps.</param>
public sealed record ExportOptions(string? Where = null, bool Curves = false, bool ByteOrderMark = false, bool Units = false);

/// <summary>Writes a study's finished rows in scenario order, holding only a few blocks at a time.</summary>
internal static class Export
{
    /// <summary>Returns the number of rows. The stream is only ever appended to, asynchronously.</summary>
    /// <exception cref="InputException">A bad condition, or too many rows for the format. Nothing has been written.</exception>
    public static async Task<long> WriteAsync(
        IStudyResults results, ExportFormat format, ExportOptions options, Stream stream, CancellationToken cancellation)
    {
        await using var spool = new SpoolStream(stream);
        var rows = new ExportRows(results, options, () => spool.PassOnAsync(cancellation), cancellation);
        if (options.ByteOrderMark && format == ExportFormat.Csv)
        {
            await spool.WriteAsync(CsvOutput.ByteOrderMark, cancellation);
        }

        await format.Write(rows, spool);
        await spool.PassOnAsync(cancellation);
        return rows.Written;
    }
}
