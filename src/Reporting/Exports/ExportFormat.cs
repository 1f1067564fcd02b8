using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.Reporting.Exports;

/// <summary>A kind of file that a study can be exported to.</summary>
/// <param name="Extension">Without its dot.</param>
/// <param name="MediaType">For HTTP.</param>
/// <param name="Write">Writes the rows to a stream that may be written synchronously.</param>
internal sealed record ExportFormat(string Extension, string MediaType, Func<ExportRows, Stream, Task> Write)
{
    public static ExportFormat Csv { get; } = new("csv", "text/csv; charset=utf-8", CsvExport.WriteAsync);

    public static ExportFormat JsonLines { get; } = new("jsonl", "application/jsonl", JsonLinesExport.WriteAsync);

    public static ExportFormat Parquet { get; } = new("parquet", "application/vnd.apache.parquet", ParquetExport.WriteAsync);

    public static ExportFormat Excel { get; } =
        new("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ExcelExport.WriteAsync);

    public static IReadOnlyList<ExportFormat> All { get; } = [Csv, JsonLines, Parquet, Excel];

    /// <summary>The format with this extension, in any case and with or without its dot.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static ExportFormat Find(string extension) =>
        All.FirstOrDefault(format => format.Extension == Suggestion.Plain(extension))
        ?? throw new InputException(
            $"cannot export to {Suggestion.Quote(extension)}; "
            + $"the file's name must end in {Phrase.List(All.Select(format => $".{format.Extension}"), "or")}");
}
