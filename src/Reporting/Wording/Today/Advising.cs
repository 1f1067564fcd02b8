using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Policies;
using PmProd.Model.Solving.General;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies;
using PmProd.Studies.Designs;
using PmProd.Studies.States;

namespace PmProd.Reporting.Wording.Today;

/// <summary>From states as the plant gives them to advice, with one solve for each machine.</summary>
internal static class Advising
{
    public static Advice One(Machine machine, CurrentState state, CancellationToken cancellation)
    {
        machine.Validate();
        var settled = AutoGrid.Settle(machine);
        var dynamics = MachineDynamics.Of(settled);
        return Advise(settled, dynamics, [Place(state, settled, dynamics)], cancellation)[0];
    }

    /// <summary>Rows name the machines of the study's list. If it has no list, every row is a machine like its model.</summary>
    /// <param name="study">The study.</param>
    /// <param name="stateFile">The path of the file of states.</param>
    /// <param name="sets">Changes to every machine.</param>
    /// <param name="at">The place in the calendar, for rows that give none.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AdviceList Each(Study study, string stateFile, IReadOnlyList<string> sets, string? at, CancellationToken cancellation)
    {
        var design = MachinesOf(study);
        List<string> notes = [.. study.Notes];
        return Each(design, StateFile.Read(stateFile, notes), sets, at, notes, cancellation);
    }

    /// <summary>The study's list, or else its model alone.</summary>
    public static Design MachinesOf(Study study)
    {
        study.Design.RequireMachines("advice for machines one by one; ask for the fleet's");
        return study.Design.Kind == DesignKind.List ? study.Design : new GridDesign(study.Model, []);
    }

    public static AdviceList Each(
        Design design, IReadOnlyList<StateRow> rows, IReadOnlyList<string> sets, string? at, List<string> notes,
        CancellationToken cancellation)
    {
        var scenarios = design.Kind == DesignKind.List ? Match(design, rows, notes) : new int[rows.Count];

        // Every row is checked before the first solve.
        var groups = Enumerable.Range(0, rows.Count).GroupBy(row => scenarios[row]).Select(group =>
        {
            var machine = StateFile.OnLine(rows[group.First()].Place, () => ScenarioLabels.MachineAt(design, group.Key, sets));
            var dynamics = MachineDynamics.Of(machine);
            var placed = group.Select(row => rows[row])
                .Select(row => StateFile.OnLine(row.Place, () => Place(row.State with { At = row.State.At ?? at }, machine, dynamics)));
            return (Rows: group.ToList(), Machine: machine, Dynamics: dynamics, Placed: placed.ToList());
        }).ToList();

        var advice = new Advice[rows.Count];
        foreach (var group in groups)
        {
            var answers = StateFile.OnLine(
                rows[group.Rows[0]].Place, () => Advise(group.Machine, group.Dynamics, group.Placed, cancellation));
            foreach (var (row, answer) in group.Rows.Zip(answers))
            {
                advice[row] = answer with { Label = design.Label(scenarios[row]) ?? rows[row].Label ?? $"machine {row + 1}" };
            }
        }

        return new AdviceList(AdviceWording.Summary(advice), advice, notes);
    }

    // By label where both files have labels, and otherwise row for row.
    private static int[] Match(Design list, IReadOnlyList<StateRow> rows, List<string> notes)
    {
        if (!list.HasLabels || rows.All(row => row.Label is null))
        {
            return rows.Count == list.Count
                ? [.. Enumerable.Range(0, rows.Count)]
                : throw new InputException(
                    $"this has {Phrase.Count(rows.Count, "row")} for {Phrase.Count(list.Count, "machine")}; "
                    + "give a row for each in the list's order, or give both files a column titled label",
                    rows[0].Place.Source);
        }

        HashSet<int> seen = [];
        int[] scenarios = [.. rows.Select(Find)];
        var missing = Enumerable.Range(0, list.Count).Except(seen).Select(list.NameOf).ToList();
        if (missing.Count > 0)
        {
            notes.Add($"{rows[0].Place.Source} has no row for {Sentence.Some(missing)}");
        }

        return scenarios;

        int Find(StateRow row)
        {
            var scenario = ScenarioLabels.Labelled(list, row.Label ?? throw row.Place.Error("this row has no label"), row.Place.Error);
            return seen.Add(scenario) ? scenario : throw row.Place.Error($"{Suggestion.Quote(row.Label)} has a row already");
        }
    }

    private static Placed Place(CurrentState state, Machine machine, MachineDynamics dynamics)
    {
        List<string> notes = [];
        return Enum.IsDefined(state.Status)
            ? new Placed(state, state.OnGrid(machine, dynamics, notes), notes)
            : throw new InputException($"{state.Status} is not a status", "status");
    }

    private static List<Advice> Advise(Machine machine, MachineDynamics dynamics, List<Placed> states, CancellationToken cancellation)
    {
        var up = states.Where(state => state.Given.Status == MachineStatus.Up).Select(state => state.OnGrid).ToList();
        using var advisor = up.Count == 0 ? null : Solve(machine, dynamics, up, cancellation);
        var cautions = MachineCautions.About(machine).ToList();
        return states.ConvertAll(state => state.Given.Status == MachineStatus.Up
            ? AdviceWording.Of(machine, dynamics, state.OnGrid, advisor!.At(state.OnGrid)) with { Notes = [.. state.Notes, .. cautions] }
            : AdviceWording.OfStopped(state.Given.Status));
    }

    private static Advisor Solve(Machine machine, MachineDynamics dynamics, List<UpState> states, CancellationToken cancellation)
    {
        try
        {
            var shown = dynamics.Size.Shown;
            var highest = Math.Max(shown.High, states.Max(state => state.Stock));
            var levels = highest - (double)Math.Min(shown.Low, states.Min(state => state.Stock));
            var ages = new AgeRange(dynamics).Covering(states.Max(state => state.Level));
            return levels * ages * dynamics.Calendar.Count <= Limits.States
                ? new Advisor(dynamics, states, cancellation)
                : throw dynamics.Size.TooLarge(levels, ages);
        }
        catch (ModelException error) when (states.FindIndex(IsFarOut) is >= 0 and var far)
        {
            var stock = Phrase.Quantity(machine, dynamics.ToUnits(states[far].Stock), Unit.Items);
            throw new ModelException(
                error.Key, $"to reach a stock of {stock} at {Phrase.Wear(machine, states[far].Level)}, {error.Message}");
        }

        bool IsFarOut(UpState state) =>
            state.Stock < dynamics.Size.Shown.Low || state.Stock > dynamics.Size.Shown.High || state.Level > new AgeRange(dynamics).Least;
    }

    private sealed record Placed(CurrentState Given, UpState OnGrid, List<string> Notes);
}
