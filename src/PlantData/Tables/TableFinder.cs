using PmProd.Model.Parameters;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>
/// Finds the table in a file, however it was saved. Each separator or sheet is tried, and the one whose header has the most
/// titles that the caller knows is taken. Whatever stands above the header is a title and is skipped.
/// </summary>
internal static class TableFinder
{
    private const int RowsToSearch = 100;
    private const int MostRowsOfTitle = 2;

    // A lone column ties under all of them, and the first must then leave its decimal commas whole.
    private static readonly char[] Separators = [';', '\t', ',', '|', ' '];

    public static Table InFile(InputFile file, TableOptions options, Func<ColumnTitle, bool> isKnown, ICollection<string> notes)
    {
        var table = SheetRows.IsWorkbook(file) ? InWorkbook(file, options, isKnown, notes) : InCsv(file, options, isKnown, notes);
        if (table.CountFullRowsAbove() is > MostRowsOfTitle and var skipped)
        {
            notes.Add($"{skipped} rows of {file.Name} stand above the header on line {table.HeaderPlace.Line}, and were left out");
        }

        return table;
    }

    /// <summary>A table in a text that starts on the line after <paramref name="place"/>.</summary>
    public static Table InText(Place place, Func<TextReader> open, TableOptions options, Func<ColumnTitle, bool> isKnown)
    {
        var found = new List<Candidate>();
        var faults = new List<InputException>();
        foreach (var separator in Separators)
        {
            try
            {
                found.AddRange(Candidates(new CsvRows(place.Source, open, separator, place.Line ?? 0), isKnown));
            }
            catch (InputException fault)
            {
                // Under the wrong separator, sound quotes can look unclosed.
                faults.Add(fault);
            }
        }

        var best = Best(found);
        return best is null or { Known: 0 } && faults.Count > 0 ? throw faults[0] : Open(place.Source, best, options);
    }

    private static Table InCsv(InputFile file, TableOptions options, Func<ColumnTitle, bool> isKnown, ICollection<string> notes)
    {
        var encoding = options.Encoding is { } name
            ? TextEncoding.Find(name)
                ?? throw new InputException($"unknown encoding {Suggestion.Quote(name)}; use a name such as utf-8 or windows-1250")
            : null;
        var remedy = $"name its encoding, as in {options.Spell("encoding", "windows-1250")} (or shift_jis, gbk, big5, euc-kr)";
        var open = file.TextOpener(encoding, notes, remedy);
        return InText(new Place(file.Name), open, options, isKnown);
    }

    private static Table InWorkbook(InputFile file, TableOptions options, Func<ColumnTitle, bool> isKnown, ICollection<string> notes)
    {
        var sheets = SheetRows.In(file);
        var names = sheets.Select(sheet => sheet.Sheet!).ToList();
        if (options.Sheet is { } wanted)
        {
            var name = names.Contains(wanted)
                ? wanted
                : Suggestion.Choose("sheet", wanted, names, cause => new InputException(cause, file.Name));
            sheets = [sheets[names.IndexOf(name)]];
        }

        var tables = sheets.Select(sheet => Best(Candidates(sheet, isKnown))).OfType<Candidate>().ToList();
        var best = Best(tables);
        var rivals = tables.FindAll(table => table is { Known: > 0, First: not null } && 2 * table.Known > best!.Known);
        if (rivals.Count > 1)
        {
            throw new InputException(
                $"several sheets hold such a table; choose with {options.Either("sheet", rivals.Select(rival => rival.Source.Sheet!))}",
                file.Name);
        }

        if (tables.Count > 1)
        {
            notes.Add(
                $"of the sheets in {file.Name}, only {best!.Source.Sheet} was read; choose another with {options.Spell("sheet", "NAME")}");
        }

        return Open(file.Name, best, options);
    }

    private static Table Open(string source, Candidate? best, TableOptions options) =>
        best is null
            ? throw new InputException("there is no table in this file; it must be CSV or xlsx, with a row of column titles", source)
            : new Table(source, best.Source, best.Header, best.First, options);

    // Of equals, the lowest header is right, since a title stands above it; of equal separators, the first.
    private static Candidate? Best(IEnumerable<Candidate> candidates) => candidates.MaxBy(
        candidate => (candidate.Known, candidate.Width, candidate.Header is not null, candidate.Known > 0 ? candidate.Header!.Line : 0));

    private static IEnumerable<Candidate> Candidates(RowSource source, Func<ColumnTitle, bool> isKnown)
    {
        var rows = FirstRows(source);
        if (rows.Exists(row => row.Cells.Any(cell => cell.Text.Contains('\0'))))
        {
            yield break;
        }

        for (var i = 0; i < rows.Count; i++)
        {
            var (row, next) = (rows[i], rows.Skip(i + 1).FirstOrDefault(row => !Table.IsDecoration(row)));

            // A report that was printed in pages repeats its header, and the table starts at the first.
            var isRepeat = row.Cells.Length > 1 && rows.Take(i).Any(above => above.Cells.AsSpan().SequenceEqual(row.Cells));
            if (isRepeat || (source.Separator == ' ' && !ArePartedBySpaces(row, next, isKnown)))
            {
                continue;
            }

            if (row.Cells.Any(cell => cell.IsData))
            {
                // Without titles, 12,5 alone on a line is as likely a number as two cells, and is kept whole.
                if (i == 0 && !Table.IsDecoration(row) && !(source.Separator == ',' && Joined(row, ',').IsData))
                {
                    yield return new Candidate(source, null, row, 0);
                }
            }
            else if (row.Cells.Select(cell => ColumnTitle.Of(cell.Text)).Where(isKnown).DistinctBy(title => title.Text).Count() is var known
                && (known > 0 || next?.Cells.Any(cell => cell.IsData || DateText.TimeOfDay(cell.Text) is not null) == true))
            {
                var below = rows.Skip(i + 1).FirstOrDefault(row => row.Line > next?.Line && !Table.IsDecoration(row));
                yield return below is not null && next!.Cells.All(IsUnit)
                    ? new Candidate(source, WithUnits(row, next), below, known)
                    : new Candidate(source, row, next, known);
            }
        }
    }

    private static bool IsUnit(Cell cell) =>
        cell.Text is "" or "-" or "%" or ['(' or '[', not (>= '0' and <= '9' or '-'), .., ')' or ']'] or "$" or "€" or "£"
        || Clock.FindUnit(cell.Text) is not null;

    // A row of units under the header says what "time (h)" would.
    private static Row WithUnits(Row header, Row units) => header with
    {
        Cells =
        [
            .. header.Cells.Select((title, column) =>
                units[column].Text.Trim('(', ')', '[', ']', '-') is { Length: > 0 } unit && ColumnTitle.Of(title.Text).Remark == ""
                    ? new Cell($"{title.Text} ({unit})")
                    : title),
        ],
    };

    // "repair time" over "90 min" is one column.
    private static bool ArePartedBySpaces(Row row, Row? next, Func<ColumnTitle, bool> isKnown) =>
        row.Cells.Length == next?.Cells.Length && !Joined(next, ' ').IsData && !isKnown(ColumnTitle.Of(Joined(row, ' ').Text))
        && !row.Cells.Concat(next.Cells).Any(cell => cell.Text.AsSpan().ContainsAny(";\t|"))
        && row.Cells.All(cell => cell.IsData || !cell.Text.Contains(','));

    private static Cell Joined(Row row, char separator) => Cell.Of(string.Join(separator, row.Cells.Select(cell => cell.Text)));

    // A fault among the data is reported when that is read. Here it only ends the search.
    private static List<Row> FirstRows(RowSource source)
    {
        var rows = new List<Row>();
        try
        {
            foreach (var row in source.Rows().Take(RowsToSearch))
            {
                rows.Add(row);
            }
        }
        catch (InputException) when (rows.Count > 1)
        {
            return rows;
        }

        return rows;
    }

    private sealed record Candidate(RowSource Source, Row? Header, Row? First, int Known)
    {
        /// <summary>The columns that have both a title and a value. Spaces part columns only if nothing else does.</summary>
        public double Width =>
            Source.Separator == ' ' ? (Known > 0 ? 0 : 1.5) : Math.Min((Header ?? First)!.Cells.Length, First?.Cells.Length ?? 0);
    }
}
