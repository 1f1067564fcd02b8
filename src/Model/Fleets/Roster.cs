using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Wording;

namespace PmProd.Model.Fleets;

/// <summary>A valid fleet as the planner reads it: its machines one by one, and the kinds that they fall into, on one period.</summary>
internal sealed class Roster
{
    public const int MostMachines = 2_000;

    // The tables of all kinds are in memory together.
    private const double MostStates = 40_000_000;

    /// <exception cref="ModelException">The fleet is impossible or past a limit.</exception>
    public Roster(Fleet fleet)
    {
        CheckCounts(fleet);
        Crews = fleet.Crews;
        Seed = fleet.Seed;

        var kinds = new OrderedDictionary<string, MachineKind>();
        List<RosterEntry> entries = [];
        foreach (var machine in OnOnePeriod(fleet.Machines))
        {
            var canonical = Named(machine.Label, () => LongRun(machine.Machine).Canonical());
            var key = Convert.ToHexString(MachineFormat.Write(canonical with { Source = null }));
            if (!kinds.ContainsKey(key))
            {
                kinds[key] = Named(machine.Label, () => new MachineKind(machine.Label, canonical));
            }

            entries.AddRange(machine.Labels.Select(label => new RosterEntry(label, kinds.IndexOf(key), machine.Machine)));
        }

        Kinds = [.. kinds.Values];
        Machines = [.. entries];
        Counts = [.. entries.CountBy(entry => entry.Kind).OrderBy(kind => kind.Key).Select(kind => kind.Value)];
        CheckTogether();
    }

    public int Crews { get; }

    public int Seed { get; }

    public RosterEntry[] Machines { get; }

    /// <summary>Machines that are identical are one kind, and are solved once.</summary>
    public MachineKind[] Kinds { get; }

    /// <summary>The machines of each kind.</summary>
    public int[] Counts { get; }

    public double? PeriodHours => Kinds[0].Machine.PeriodHours;

    public double? PeriodsInYear => Comparisons.PeriodsInYear(Kinds[0].Machine);

    /// <summary>The periods in one cycle of the calendar; 1 without one.</summary>
    public int Slots => Kinds.Max(kind => kind.Dynamics.Calendar.Count);

    public double States => Kinds.Sum(kind => kind.States);

    /// <summary>A figure of each kind, added up over the machines.</summary>
    public double Total(Func<int, double> ofKind) => Counts.Select((count, kind) => count * ofKind(kind)).Sum();

    /// <summary>Says which machine a refusal is about.</summary>
    public static T Named<T>(string label, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ModelException error)
        {
            throw About(label, error);
        }
    }

    public static ModelException About(string label, ModelException error) => new(error.Key, Opening(label) + error.Message);

    /// <summary>How a refusal of one machine starts.</summary>
    public static string Opening(string label) => $"machine {label}: ";

    private static Machine LongRun(Machine machine) => machine with { Discount = 1, InterestRate = null, Practice = null };

    private static void CheckCounts(Fleet fleet)
    {
        if (fleet.Crews < 1)
        {
            throw new ModelException(FleetKeys.Crews.Name,
                $"{FleetKeys.Crews.Name} is {fleet.Crews}, but must be at least 1: with no crew nothing is ever repaired");
        }

        if (fleet.Machines.FirstOrDefault(machine => machine.Count < 1) is { } none)
        {
            throw new ModelException(FleetKeys.Machines, $"the count of {none.Label} is {none.Count}, but must be at least 1");
        }

        if (fleet.Size is < 1 or > MostMachines)
        {
            throw new ModelException(
                FleetKeys.Machines,
                $"the fleet has {Phrase.Count(fleet.Size, "machine")}, but must have 1 to {Phrase.Count(MostMachines)}");
        }

        var labels = fleet.Machines.SelectMany(machine => machine.Labels).CountBy(label => label, StringComparer.OrdinalIgnoreCase);
        if (labels.FirstOrDefault(label => label.Value > 1).Key is { } repeated)
        {
            throw new ModelException(
                FleetKeys.Machines, $"two machines are called {repeated}; give each a label of its own, or one row with a count");
        }
    }

    /// <summary>A period that is left to the product is chosen once, to suit every machine. Each has a lot of its own.</summary>
    private static IEnumerable<FleetMachine> OnOnePeriod(IReadOnlyList<FleetMachine> machines)
    {
        static bool IsOpen(Machine machine) => AutoGrid.PartsOf(machine).HasFlag(GridParts.Period);

        List<Machine> open = [];
        foreach (var machine in machines)
        {
            var settled = Named(machine.Label, () => LongRun(machine.Machine).Canonical());
            open.AddRange(IsOpen(machine.Machine) && settled.Period is not null ? [LongRun(machine.Machine)] : []);
        }

        var period = open.Count == 0 ? null : Clock.Period(AutoGrid.Share(open[0], open));
        return machines.Select(machine => machine with
        {
            Machine = AutoGrid.Settle(
                IsOpen(machine.Machine) ? ModelKeys.Period.WithAuto(machine.Machine, period!.Value) : machine.Machine),
        });
    }

    private void CheckTogether()
    {
        if (Array.Find(Kinds, kind => kind.Machine.PeriodHours != PeriodHours) is { } other)
        {
            throw new ModelException(
                ModelKeys.Period.Name,
                $"machines {Kinds[0].Label} and {other.Label} have different periods; give period once, under model");
        }

        var longest = Kinds.MaxBy(kind => kind.Dynamics.Calendar.Count)!;
        if (Array.Find(Kinds, kind => kind.Dynamics.HasCalendar && kind.Dynamics.Calendar.Count != Slots) is { } shorter)
        {
            throw new ModelException(
                ModelKeys.Calendar.Name,
                $"the calendar of {longest.Label} has {Phrase.Count(Slots, "period")} and that of {shorter.Label} has "
                + $"{Phrase.Count(shorter.Dynamics.Calendar.Count)}; a fleet's calendars must be equally long");
        }

        if (States > MostStates)
        {
            throw new ModelException(
                FleetKeys.Machines,
                $"the different machines of this fleet have {Phrase.Number(States)} states together, past the limit of "
                + $"{Phrase.Number(MostStates)}; set a longer period or a larger lot, or describe similar "
                + "machines as one row with a count");
        }
    }
}

/// <summary>One machine of a fleet.</summary>
/// <param name="Label">Its own name.</param>
/// <param name="Kind">Its place in <see cref="Roster.Kinds"/>.</param>
/// <param name="Written">Its model in the user's units, on the fleet's period.</param>
internal sealed record RosterEntry(string Label, int Kind, Machine Written);

/// <summary>A canonical machine, under the label of the first that is like it.</summary>
internal sealed class MachineKind
{
    public MachineKind(string label, Machine canonical)
    {
        Label = label;
        WithSource = canonical;
        Machine = canonical with { Source = null };
        Dynamics = DynamicsReader.Read(canonical);
        States = new GeneralSolver().Size(Dynamics).States;
        Warnings = [.. MachineCautions.About(canonical)];
    }

    public string Label { get; }

    public Machine Machine { get; }

    /// <summary>The same, still knowing how it was written, and so which steps of its grid were automatic.</summary>
    public Machine WithSource { get; }

    public MachineDynamics Dynamics { get; }

    /// <summary>The fewest that a solve has.</summary>
    public double States { get; }

    public IReadOnlyList<string> Warnings { get; }
}
