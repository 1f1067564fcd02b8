using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Turns the rows of a scenario list into a design. An empty cell keeps the model's value.</summary>
internal sealed class ListReader
{
    private const string AsInModel = "as in model";

    private readonly IReadOnlyList<KeyPath> paths;
    private readonly Machine model;
    private readonly Place place;
    private readonly Machine[] contexts;

    public ListReader(IReadOnlyList<KeyPath> paths, Machine model, Place place)
    {
        KeyPath.CheckDistinct(paths.Select(path => (path, place)));
        this.paths = paths;
        this.model = model;
        this.place = place;
        contexts = [.. paths.Select(path => AxisReader.ModelFor(path, paths, model, place))];
    }

    /// <param name="rows">Each scenario's value for each path, null where it has none. They may be gone through twice.</param>
    /// <param name="labels">Each scenario's label, if the list has labels.</param>
    /// <param name="notes">Collects what had to be assumed.</param>
    /// <param name="noteBlanks">Whether an absent value may be an oversight.</param>
    public ListDesign Read(IEnumerable<Node?[]> rows, IEnumerable<string>? labels, ICollection<string> notes, bool noteBlanks)
    {
        var (numbers, count, blanks) = ReadNumbers(rows);
        if (count == 0 || paths.Count == 0)
        {
            throw place.Error("the scenario list is empty; it needs a row with a value for some key");
        }

        if (blanks > 0 && noteBlanks)
        {
            notes.Add($"{place.Source}: the model's own value is used for {Phrase.Count(blanks, "empty cell")}");
        }

        var columns = numbers.Select((amounts, column) => amounts is null ? default : NumberColumn(column, amounts)).ToArray();
        ReadChoices(rows, columns, count);
        return new ListDesign(
            model, [.. columns.Select(column => column.Axis)], [.. columns.Select(column => column.Values)], labels?.ToArray(), count);
    }

    // A column stays numeric, and so compact and fit for analyses, until a cell turns out to have no number.
    private (List<Amount>?[] Numbers, int Count, int Blanks) ReadNumbers(IEnumerable<Node?[]> rows)
    {
        var numbers = paths.Select(path => path.IsNumber ? new List<Amount>() : null).ToArray();
        var count = 0;
        var blanks = 0;
        foreach (var row in rows)
        {
            count++;
            for (var column = 0; column < row.Length; column++)
            {
                blanks += row[column] is null ? 1 : 0;
                if (numbers[column] is { } amounts && NumberAt(column, row[column]) is { } amount)
                {
                    amounts.Add(amount);
                }
                else
                {
                    numbers[column] = null;
                }
            }
        }

        return (numbers, count, blanks);
    }

    private Amount? NumberAt(int column, Node? node) => node switch
    {
        null => ModelsOwn(paths[column]),
        TextNode { Text: AsInModel } => null,
        _ => SettingReader.IsPlainNumber(paths[column], node) ? NumberReader.InRange(paths[column], node, contexts[column]) : null,
    };

    private Amount? ModelsOwn(KeyPath path) =>
        !paths.Any(other => other.Key == path.Key && other.Precedence < path.Precedence)
        && path.AppliesTo(model) && path.Number?.IsAuto(model) != true && path.NumberIn(model) is { } value
            ? new Amount(value, path.UnitIn(model))
            : null;

    private (Axis Axis, double[] Values) NumberColumn(int column, List<Amount> amounts)
    {
        var path = paths[column];
        var context = contexts[column];
        var unit = RangeReader.CommonUnit(path, amounts, new TextNode(place, ""), context);
        var values = amounts.Select(amount => RangeReader.Convert(path, amount, unit, context)).ToArray();
        return (new NumberAxis(path, context, unit, [.. values.Distinct()]), values);
    }

    private void ReadChoices(IEnumerable<Node?[]> rows, (Axis Axis, double[] Values)[] columns, int count)
    {
        var choices = Enumerable.Range(0, paths.Count).Where(column => columns[column].Axis is null)
            .ToDictionary(column => column, column => new Choices(paths[column], contexts[column], new double[count]));
        foreach (var (index, row) in choices.Count > 0 ? rows.Index() : [])
        {
            foreach (var (column, choice) in choices)
            {
                choice.Add(index, row[column]);
            }
        }

        foreach (var (column, choice) in choices)
        {
            columns[column] = choice.ToColumn();
        }
    }

    private sealed class Choices(KeyPath path, Machine context, double[] values)
    {
        private static readonly Setting Unchanged = new(AsInModel, () => AsInModel, machine => machine);

        private readonly OrderedDictionary<string, Setting> settings = [];
        private readonly Dictionary<string, int> levelOfCell = [];

        public void Add(int row, Node? node)
        {
            var cell = node is null ? AsInModel : (node as TextNode)?.Text;
            if (cell is null || !levelOfCell.TryGetValue(cell, out var level))
            {
                var setting = cell == AsInModel ? Unchanged : SettingReader.Read(path, node!, context);
                settings.TryAdd(setting.Text, setting, out level);
                levelOfCell[cell ?? setting.Text] = level;
            }

            values[row] = level;
        }

        public (Axis, double[]) ToColumn() => (new ChoiceAxis(path, settings.Values), values);
    }
}
