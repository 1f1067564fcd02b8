using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace PmProd.PlantData.Tables;

/// <summary>
/// Finds the cells of an xlsx sheet whose formula failed or was never calculated. ExcelDataReader returns them as empty,
/// and an empty cell has a meaning of its own.
/// </summary>
internal static class FormulaFaults
{
    /// <summary>What each such cell shows, by its row and column from 1.</summary>
    public static Dictionary<(int Row, int Column), string> In(ZipArchive book, string sheet)
    {
        var faults = new Dictionary<(int, int), string>();
        if (PartOf(book, sheet) is not { } part)
        {
            return faults;
        }

        using var xml = Open(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false } && xml["t"] is null or "n" or "e"
                && xml["r"] is { } reference && Fault(xml) is { } fault)
            {
                var letters = reference.TakeWhile(char.IsAsciiLetterUpper).ToList();
                var row = int.Parse(reference.AsSpan(letters.Count), provider: null);
                faults[(row, letters.Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1))] = fault;
            }
        }

        return faults;
    }

    private static string? Fault(XmlReader cell)
    {
        var isError = cell["t"] == "e";
        var depth = cell.Depth;
        var hasFormula = false;
        var inValue = false;
        var value = "";
        while (cell.Read() && cell.Depth > depth)
        {
            inValue = cell.NodeType == XmlNodeType.Element ? cell.LocalName == "v" : inValue;
            hasFormula |= cell.LocalName == "f";
            value = inValue && cell.NodeType == XmlNodeType.Text ? cell.Value : value;
        }

        return isError ? value : hasFormula && value == "" ? "a formula that was never calculated" : null;
    }

    private static ZipArchiveEntry? PartOf(ZipArchive book, string sheet)
    {
        var id = Elements(book, "xl/workbook.xml", "name", sheet).Attributes()
            .FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        var target = Elements(book, "xl/_rels/workbook.xml.rels", "Id", id).Attributes("Target").FirstOrDefault()?.Value;
        return target is null ? null : book.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    private static List<XElement> Elements(ZipArchive book, string part, string attribute, string? value)
    {
        using var xml = book.GetEntry(part) is { } entry ? Open(entry) : null;
        return xml is null ? [] : [.. XDocument.Load(xml).Descendants().Where(element => (string?)element.Attribute(attribute) == value)];
    }

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
}
