using System.Text.RegularExpressions;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Fleets;
using PmProd.Studies.Results;

namespace PmProd.Studies.Files;

/// <summary>
/// Finds the rows of a study's scenarios or a fleet's machines: in a file, in a table written inline, or in a list of maps.
/// </summary>
internal static partial class ListSource
{
    private static readonly string[] Keys = ["file", "sheet", "decimal", "encoding"];

    // The first of these that a table has is its label.
    internal static readonly string[] LabelTitles =
        [RowColumns.Label, "name", "machine", "asset", "equipment", "id", "scenario name", RowColumns.Scenario];

    // Columns that say nothing about a machine, such as those of an export that is read back.
    private static readonly string[] Unused =
        [
            "", "note", "notes", "comment", "comments", "remarks", "description", RowColumns.Status,
            RowColumns.Error, "warnings", .. LabelTitles, .. RowColumns.ResultNames,
        ];

    private static readonly string[] CountTitles = [FleetList.CountKey, "quantity", "qty"];

    private static readonly TableOptions Inline = new((_, mark) => mark == "point" ? "no thousands separator" : "a fourth decimal");

    public static ListDesign Read(Node node, Machine model, string? folder, ICollection<string> notes) => Read(
        node, ListKind.Scenarios, model, folder, notes,
        list => new ListReader(list.Paths, model, list.Place).Read(list.Cells, list.Labels, notes, noteBlanks: list.IsTable));

    /// <summary>Finds a list's rows, and returns what <paramref name="read"/> makes of them.</summary>
    public static T Read<T>(Node node, ListKind kind, Machine model, string? folder, ICollection<string> notes, Func<ListRows, T> read) =>
        node switch
        {
            ListNode list => read(FromMaps(list, kind)),
            TextNode { Text: var text } when text.Contains('\n') =>
                read(FromTable(
                    TableFinder.InText(node.Place, () => new StringReader(text), Inline, IsKnown), kind, model, notes, isFile: false)),
            _ when folder is null =>
                throw node.Error($"a study given as text cannot name a file; write the {kind.Key} inline, as in [{{label: A, discount: 0.9}}]"),
            _ => FromFile(node, kind, folder, notes, table => read(FromTable(table, kind, model, notes, isFile: true))),
        };

    private static bool IsKnown(ColumnTitle title) => Suggestion.Match(title.Name, KeyPath.Names.Concat(LabelTitles)) is not null;

    private static T FromFile<T>(Node node, ListKind kind, string folder, ICollection<string> notes, Func<Table, T> read)
    {
        var entries = (node as MapNode)?.Named($"{kind.Key} key", Keys);
        string? Text(string key) => entries?.GetValueOrDefault(key)?.Value is { } value
            ? (value as TextNode)?.Text ?? throw value.Error($"{key} must be text")
            : null;

        var name = (node as TextNode)?.Text ?? Text("file") ?? throw node.Error($"{kind.Key} needs a file");
        var path = Path.Combine(folder, name.Replace('\\', Path.DirectorySeparatorChar));
        var options = new TableOptions((option, value) => $"{kind.Key}: {{file: ..., {option}: {value}}}")
        {
            Sheet = Text("sheet"),
            Decimal = Text("decimal"),
            Encoding = Text("encoding"),
        };
        var file = Path.Exists(path)
            ? InputFile.Read(path, kind.Name, StudyLimits.TableMegabytes)
            : throw node.Error($"there is no file {path}; {kind.Name} is looked for beside the study file");
        return file.Explaining(() => read(TableFinder.InFile(file, options, IsKnown, notes)));
    }

    private static ListRows FromMaps(ListNode list, ListKind kind)
    {
        string[] names = [RowColumns.Label, .. kind.HasCounts ? [FleetList.CountKey] : Array.Empty<string>(), .. KeyPath.Names];
        var rows = list.Items.Select(
            item => (item as MapNode ?? throw item.Error($"a {kind.Noun} must be keys and values, as in {{label: A, discount: 0.9}}"))
            .Named("key", names)).ToList();
        var paths = rows.SelectMany(row => row.Keys).Distinct().Where(KeyPath.Names.Contains).Select(KeyPath.Of).ToList();
        var labels = rows.Exists(row => row.ContainsKey(RowColumns.Label))
            ? rows.Select(
                row => row.GetValueOrDefault(RowColumns.Label)?.Value is { } label
                    ? (label as TextNode)?.Text.Trim() ?? throw label.Error("label must be text")
                    : "")
            : null;
        var cells = rows.Select(row => paths.Select(path => row.GetValueOrDefault(path.Name)?.Value).ToArray());
        var counts = list.Items.Zip(rows, (item, row) => (item.Place, row.GetValueOrDefault(FleetList.CountKey)?.Value));
        return new ListRows(paths, cells, labels, counts, list.Place, IsTable: false);
    }

    private static ListRows FromTable(Table table, ListKind kind, Machine model, ICollection<string> notes, bool isFile)
    {
        if (table.CountRows() is > StudyLimits.Scenarios and var count)
        {
            throw new InputException(StudyLimits.TooManyScenarios(count), table.Source);
        }

        // The whole title comes first: the min of pm_time_min is a field, not minutes.
        var titles = table.Titles.Select(title => Suggestion.Match(title.Text, KeyPath.Names) is null || title.Remark == "%"
            ? title
            : new(title.Text, title.Text, "")).ToList();
        var label = LabelTitles.Select(name => titles.FindIndex(title => Suggestion.Plain(title.Text) == Suggestion.Plain(name)))
            .FirstOrDefault(column => column >= 0, -1);
        var counted = titles.FindIndex(title => kind.HasCounts && Suggestion.Match(title.Name, CountTitles) is not null);
        var columns = KeyColumns(table, titles, [label, counted], model, notes);
        if (columns.Count == 0 && !(kind.HasCounts && label >= 0))
        {
            throw table.HeaderPlace.Error("no column is titled with a key of the model, such as demand or life.shape");
        }

        var marks = new DecimalMarks(table, [.. columns.Where(column => column.Path.IsNumber).Select(column => column.Index)]);
        Node? NodeAt(Row row, KeyPath path, int column) => row[column].IsEmpty
            ? null
            : new TextNode(new Place(table.Source, row.Line), WithUnit(row[column].Text, titles[column], model))
            {
                Mark = path.IsNumber ? marks.Of(row, column) : null,
            };

        var rows = isFile && label >= 0 ? table.RowsButTotals(row => Table.IsTotal(row[label]), notes) : table.Rows();
        return new ListRows(
            [.. columns.Select(column => column.Path)],
            rows.Select(row => columns.Select(column => NodeAt(row, column.Path, column.Index)).ToArray()),
            label < 0 ? null : rows.Select(row => row[label].Text),
            rows.Select(row => CountIn(new Place(table.Source, row.Line), counted < 0 ? "" : row[counted].Text)),
            table.HeaderPlace,
            IsTable: true);
    }

    private static (Place, Node?) CountIn(Place place, string text) => (place, text == "" ? null : new TextNode(place, text));

    private static string WithUnit(string text, ColumnTitle title, Machine model) =>
        !char.IsAsciiDigit(text[^1]) ? text
        : RateIn(title, model) is { } rate ? $"{text}/{Clock.Noun(Clock.TimeOf(rate))}"
        : title.Unit is { } unit ? $"{text} {Clock.Noun(unit)}"
        : title.Remark == "%" ? $"{text}%"
        : text;

    // "capacity (units/h)" and "demand (per week)" are rates, where the model is in rates.
    private static Unit? RateIn(ColumnTitle title, Machine model) =>
        PerTime().Match(title.Remark) is { Success: true } per && Clock.FindUnit(per.Groups[1].Value) is { } time && model.HasRates
            ? Clock.RateOf(time)
            : null;

    [GeneratedRegex(@"(?:/|\bper) *([A-Za-z]+)$")]
    private static partial Regex PerTime();

    // "cm_cost (k€)" and "demand (per week)" change what the numbers mean. A currency or a word for items does not.
    private static void CheckRemark(Table table, ColumnTitle title, Machine model, ICollection<string> notes)
    {
        if (title.IsScaled)
        {
            throw table.HeaderPlace.Error($"{Suggestion.Quote(title.Text)} scales its numbers; write them out in full, and drop the scale");
        }

        if (title.Unit is null && RateIn(title, model) is null && !Harmless().IsMatch(title.Remark))
        {
            notes.Add(
                $"{table.Source}: nothing is converted for the {Suggestion.Quote(title.Remark)} in {Suggestion.Quote(title.Text)}; "
                + "its numbers are taken to be in the model's own unit");
        }
    }

    [GeneratedRegex(@"^(|%|-|\p{Sc}|[A-Z]{3}|(?i:units?|pcs|parts|items)((/| per )period)?|per period)$")]
    private static partial Regex Harmless();

    private static List<(KeyPath Path, int Index)> KeyColumns(
        Table table, List<ColumnTitle> titles, int[] taken, Machine model, ICollection<string> notes)
    {
        var columns = new List<(KeyPath, int)>();
        var ignored = new List<string>();

        // In an export that is read back, the lot and the period_hours after the status are results.
        var status = titles.FindIndex(title => title.Text == RowColumns.Status);
        bool IsResult(int index) => status >= 0 && index > status && titles.Exists(title => title.Text == "cost")
            && RowColumns.ResultNames.Contains(titles[index].Text);
        foreach (var (index, title) in titles.Index().Where(column => !taken.Contains(column.Index) && !IsResult(column.Index)))
        {
            if (!title.Text.StartsWith('#') && Suggestion.Match(title.Name, KeyPath.Names) is { } name)
            {
                columns.Add((KeyPath.Of(name), index));
                CheckRemark(table, title, model, notes);
            }
            else if (Suggestion.Match(title.Text, Unused) is null)
            {
                // A near miss is a typing error. Anything else is the plant's own column, such as a site or a line.
                ignored.Add(title.Name.Length <= 4 || Suggestion.Nearest(title.Name, KeyPath.Names) is null || title.Text.StartsWith('#')
                    ? title.Text
                    : throw table.HeaderPlace.Error(
                        $"{Suggestion.Unknown("column", title.Text, KeyPath.Names)} To skip a column, start its title with #"));
            }
        }

        if (ignored.Count > 0)
        {
            notes.Add($"{table.Source}: not keys of the model, and ignored: {Phrase.List(ignored.Select(Suggestion.Quote))}");
        }

        return columns;
    }
}
