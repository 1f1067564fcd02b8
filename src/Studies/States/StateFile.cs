using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Files;

namespace PmProd.Studies.States;

/// <summary>A machine's state, its label if the file has labels, and the line that they stand on.</summary>
internal sealed record StateRow(string? Label, CurrentState State, Place Place);

/// <summary>
/// Reads a table, however it was saved, with a row for each machine: its label, status, stock, and age, level or reading.
/// </summary>
internal static class StateFile
{
    private const string Label = "label";

    // Each part of a state, and the titles that it goes by, the likeliest first.
    private static readonly Dictionary<string, string[]> Titles = new()
    {
        [Label] = ListSource.LabelTitles,
        ["status"] = ["status", "state"],
        ["stock"] = ["stock", "inventory", "on hand"],
        ["age"] = ["age"],
        ["level"] = ["level"],
        ["reading"] = ["reading"],
        ["at"] = ["at"],
        ["spent"] = ["spent", "time spent", "elapsed"],
    };

    private static readonly string[] NumberParts = ["stock", "age", "level", "reading", "at", "spent"];

    private static readonly TableOptions Options = new((option, value) => option switch
    {
        "decimal" => value == "point" ? "no thousands separator" : "a fourth decimal",
        "sheet" => $"a file that has only the sheet {value}",
        _ => "a copy saved as UTF-8",
    });

    /// <exception cref="InputException">Names the line that is wrong.</exception>
    public static List<StateRow> Read(string path, ICollection<string> notes) =>
        Read(InputFile.Read(path, "a file of states", StudyLimits.TableMegabytes), notes);

    public static List<StateRow> Read(InputFile file, ICollection<string> notes) =>
        file.Explaining(() => Rows(TableFinder.InFile(file, Options, IsKnown, notes), notes));

    /// <summary>Runs a step on a row's state, and blames the row for what is wrong with it.</summary>
    public static T OnLine<T>(Place place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is ModelException or InputException { Line: null })
        {
            throw place.Error(error.Message);
        }
    }

    private static bool IsKnown(ColumnTitle title) => Titles.Values.Any(names => Suggestion.Match(title.Name, names) is not null);

    private static List<StateRow> Rows(Table table, ICollection<string> notes)
    {
        var columns = Titles.ToDictionary(part => part.Key, part => Column(table, part.Key, part.Value));
        if (columns["stock"] is null)
        {
            throw table.HeaderPlace.Error("no column is titled stock; the titles are label, status, stock, and age, level or reading");
        }

        var ignored = table.Titles.Where((title, index) => title.Text != "" && !columns.ContainsValue(index)).ToList();
        if (ignored.Count > 0)
        {
            notes.Add(
                $"{table.Source}: not part of a state, and ignored: {Phrase.List(ignored.Select(title => Suggestion.Quote(title.Text)))}");
        }

        var marks = new DecimalMarks(table, [.. NumberParts.Select(part => columns[part]).OfType<int>()]);
        var rows = columns[Label] is { } labels ? table.RowsButTotals(row => Table.IsTotal(row[labels]), notes) : table.Rows();
        List<StateRow> states = [.. rows.Select(ReadRow)];
        return states.Count > 0 ? states : throw table.HeaderPlace.Error("there is no row under these titles");

        StateRow ReadRow(Row row)
        {
            var place = new Place(table.Source, row.Line);
            var state = OnLine(place, () => StateText.Read(part => Text(row, part)));
            if (Text(row, "stock") is null)
            {
                notes.Add($"line {row.Line} of {table.Source} gives no stock, so it is taken to be 0");
            }

            return new StateRow(Text(row, Label), state, place);
        }

        // A number comes back in one spelling, whatever the file's decimal mark, and with the unit of its title.
        string? Text(Row row, string part) =>
            columns[part] is not { } column || row[column].IsEmpty ? null
            : !NumberParts.Contains(part) ? row[column].Text
            : row[column].Text is "-" or "n/a" or "N/A" or "NA" or "NULL" ? null
            : AmountText.Parse(row[column].Text, marks.Of(row, column)) is not { } amount ? row[column].Text
            : (amount with { Unit = amount.Unit ?? (part is "age" or "at" or "spent" ? UnitOf(table, table.Titles[column]) : null) })
                .ToString();
    }

    private static int? Column(Table table, string part, string[] names)
    {
        var found = names.Select(
            name => table.Titles.Index().Where(title => Suggestion.Match(title.Item.Name, [name]) is not null).ToList())
            .FirstOrDefault(titles => titles.Count > 0);
        return found switch
        {
            null => null,
            [{ Item.IsScaled: true } scaled] => throw table.HeaderPlace.Error(
                $"{Suggestion.Quote(scaled.Item.Text)} scales its numbers; write them out in full, and drop the scale"),
            [var only] => only.Index,
            _ => throw table.HeaderPlace.Error($"two columns give the {part}; keep one"),
        };
    }

    // An age in an unknown unit would otherwise pass for steps.
    private static Unit? UnitOf(Table table, ColumnTitle title)
    {
        var words = title.Remark.ToLowerInvariant().Split(' ').Except(["", "in", "running", "operating", "made", "steps", "lots"]).ToList();
        return title.Unit ?? words switch
        {
            [] => null,
            [var word] when (ColumnTitle.FindUnit(word) ?? AmountText.Parse($"1 {word}", DecimalMark.Point)?.Unit) is { } unit => unit,
            _ =>
                throw table.HeaderPlace.Error($"the unit in {Suggestion.Quote(title.Text)} is not known; use one such as h, days or units"),
        };
    }
}
