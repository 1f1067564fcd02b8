using PmProd.Model;
using PmProd.Model.Fleets;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;
using PmProd.Studies.Files;

namespace PmProd.Studies.Fleets;

/// <summary>Reads a study file's <c>fleet</c>.</summary>
internal sealed class FleetReader
{
    public const string Section = "fleet";

    // A study's period must suit its fleets, of which this many are looked at.
    private const int MostProbes = 16;

    private static readonly ListKind Machines = new(FleetList.MachinesKey, "machine", "a list of machines", HasCounts: true);
    private static readonly NumberRange Counts = new(1, Roster.MostMachines, Whole: true);

    private readonly Entry section;
    private readonly OrderedDictionary<string, Entry> keys;

    public FleetReader(Entry section)
    {
        this.section = section;
        keys = (section.Value as MapNode ?? throw section.Place.Error("fleet must give crews and machines, as in crews: 2"))
            .Named("fleet key", [FleetList.CrewsKey, FleetList.MachinesKey, FleetList.SeedKey]);
    }

    /// <summary>Gives the common model one period for all machines and scenarios, if that is left to the product.</summary>
    public static Machine WithOnePeriod(Machine common, AxisDesign design)
    {
        if (common.Period is not null)
        {
            return common;
        }

        var probes = Enumerable.Range(0, MostProbes).Select(probe => (int)((design.Count - 1L) * probe / (MostProbes - 1))).Distinct();
        var open = probes.SelectMany(Possible).Concat(design.Fleet!.Around(common).Machines).Select(machine => machine.Machine)
            .Where(machine => AutoGrid.PartsOf(machine).HasFlag(GridParts.Period)).Distinct().ToList();
        return open.Count == 0 ? common : ModelKeys.Period.WithAuto(common, Clock.Period(AutoGrid.Share(open[0], open)));

        IEnumerable<FleetMachine> Possible(int scenario)
        {
            try
            {
                return [.. design.FleetAt(scenario).Machines.Where(machine => machine.Machine.Canonical() is not null)];
            }
            catch (ModelException)
            {
                // It will be a failed row, which needs no period.
                return [];
            }
        }
    }

    /// <summary>The common model with the crews, if the fleet gives them.</summary>
    public Machine WithCrews(Machine model) =>
        keys.TryGetValue(FleetList.CrewsKey, out var crews) ? SettingReader.Read(KeyPath.Crews, crews.Value, model).Apply(model) : model;

    public FleetList ReadList(Machine common, string? folder, ICollection<string> notes)
    {
        var machines = keys.GetValueOrDefault(FleetList.MachinesKey)?.Value is { } node and not TextNode { IsNothing: true }
            ? node
            : throw section.Place.Error("fleet needs machines: a file, or rows such as [{label: Press, count: 5}]");
        var seed = keys.TryGetValue(FleetList.SeedKey, out var given)
            ? (int)NumberReader.Bare(FleetList.SeedKey, given.Value, new NumberRange(0, int.MaxValue, Whole: true))
            : 1;
        return new FleetList(ListSource.Read(machines, Machines, common, folder, notes, rows => Rows(rows, common)), seed);
    }

    /// <summary>Checks the whole fleet, and blames the row of the machine at fault.</summary>
    public void Check(FleetList list, Machine common)
    {
        if (common.Crews is null)
        {
            throw section.Place.Error("fleet needs crews: how many PMs and repairs can go on at once, as in crews: 2");
        }

        try
        {
            _ = new Roster(list.Around(common));
        }
        catch (ModelException error)
        {
            var row = list.Rows.FirstOrDefault(row => error.Message.StartsWith(Roster.Opening(row.Label), StringComparison.Ordinal));
            throw (row?.Place ?? keys[FleetList.MachinesKey].Place).Error(error.Message);
        }
    }

    private static List<FleetRow> Rows(ListRows list, Machine common)
    {
        KeyPath.CheckDistinct(list.Paths.Distinct().Count() < list.Paths.Count ? list.Paths.Select(path => (path, list.Place)) : []);
        if (list.Paths.Contains(KeyPath.Crews))
        {
            throw list.Place.Error($"{KeyPath.Crews.Name} belongs to the whole fleet, not to one machine");
        }

        var labels = list.Labels?.ToList();
        List<FleetRow> rows = [];
        var labelled = new Dictionary<string, Place>(StringComparer.OrdinalIgnoreCase);
        foreach (var (cells, (place, count)) in list.Cells.Zip(list.Counts))
        {
            var label = labels?[rows.Count] is { Length: > 0 } given ? given : $"Machine {rows.Count + 1}";
            if (!labelled.TryAdd(label, place))
            {
                var first = labelled[label].Line is { } line ? $", first on line {line}" : "";
                throw place.Error(
                    $"{Suggestion.Quote(label)} is listed twice{first}; give each machine a label of its own, or one row with a count");
            }

            if (rows.Count == Roster.MostMachines)
            {
                throw place.Error($"a fleet has a limit of {Phrase.Count(Roster.MostMachines)} machines");
            }

            rows.Add(new FleetRow(
                label, count is null ? 1 : (int)NumberReader.Bare(FleetList.CountKey, count, Counts), Own(list, cells, common), place));
        }

        return rows.Count > 0
            ? rows
            : throw list.Place.Error("the list of machines is empty; it needs a row, such as {label: Press, count: 5}");
    }

    // Each value is read against the machine so far, whose types and units it may rely on.
    private static List<(KeyPath, Setting)> Own(ListRows list, Node?[] cells, Machine common)
    {
        var given = list.Paths.Zip(cells).Where(cell => cell.Second is not null).OrderBy(cell => cell.First.Precedence).ToList();
        KeyPath.CheckDistinct(given.Select(cell => (cell.First, cell.Second!.Place)));
        List<(KeyPath, Setting)> own = [];
        var machine = common;
        foreach (var (path, node) in given)
        {
            var setting = path.AppliesTo(machine)
                ? SettingReader.Read(path, node!, machine)
                : throw node!.Error(path.Misfit(machine).Message);
            node!.Check(() => machine = setting.Apply(machine));
            own.Add((path, setting));
        }

        return own;
    }
}
