using System.Runtime.InteropServices;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving.General;

/// <summary>An action in every state of a space, and what each stage therefore does. For a failed stage, a stop is its repair.</summary>
internal sealed class GridPolicy : IDisposable
{
    // A level's passes go on until about this share of what entered it is still there.
    private const double LeftAfterPasses = 0.05;
    private const int MostPassedRows = 400;

    private readonly Pooled<int> storage;
    private readonly StageUse[] uses;
    private readonly Dictionary<Transitions, StageLoops?> loops = [];
    private readonly double runningPerCycle;

    public GridPolicy(StateSpace space)
    {
        Space = space;
        Levels = space.Levels;
        storage = new Pooled<int>(ActionTable.Size(space.Count, space.Stages * space.Slots));
        Actions = new ActionTable(storage.Items, space.Count, space.Slots);
        uses = new StageUse[space.Stages];

        var calendar = space.Dynamics.Calendar;
        var open = calendar.Count(period => period.Capacity > 0);
        var load = calendar.Sum(period => period.Demand.Mean) / Math.Max(calendar.Sum(period => (double)period.Capacity), 1);
        runningPerCycle = space.Rests ? open * Math.Min(load, 1) : space.Slots;
    }

    public StateSpace Space { get; }

    public ActionTable Actions { get; }

    /// <summary>The levels of wear that have actions. A given policy has none at those that it never reaches.</summary>
    public int Levels { get; set; }

    /// <summary>Whether the machine may stay in a stage for good: by idling, or by PMs that restore nothing.</summary>
    public bool CanBeTrapped =>
        uses.Any(use => use.IdlesForEver) || (Space.Dynamics.Pm.Restores == 0 && uses.Take(Space.Levels).Any(use => use.Stops));

    /// <summary>What a stage does, as of the last <see cref="Review"/> of it. One that was never reviewed does nothing.</summary>
    public StageUse this[int stage] => uses[stage];

    /// <summary>The action at each stock level.</summary>
    public Span<int> Row(int stage, int slot) => Actions.AtAge(stage, slot)[..Space.Count];

    /// <summary>
    /// Asks for the lots to make, or for a stop, in every state of a stage. The machine's own rules then have the last word.
    /// </summary>
    public void Set(int stage, Func<int, int, int> actionAtSlotAndStock)
    {
        for (var slot = 0; slot < Space.Slots; slot++)
        {
            var row = Actions.AtAge(stage, slot);
            if (Space.MustStop(stage, slot))
            {
                row.Fill(ActionTable.Pm);
                continue;
            }

            var capacity = Space.Capacity(stage, slot);
            var demand = Space.Dynamics.Calendar[slot].Demand;
            var point = Space.Dynamics.HedgingPoint;
            var mayStop = Space.MayStop(stage, slot);
            for (var level = 0; level < Space.Count; level++)
            {
                var stock = Space.Stock.Low + level;
                var asked = actionAtSlotAndStock(slot, stock);
                row[level] = asked == ActionTable.Pm && mayStop ? ActionTable.Pm
                    : point is { } target ? demand.Aim(target, stock, capacity)
                    : Math.Clamp(asked, 0, capacity);
            }
        }

        Review(stage);
    }

    /// <summary>Takes note of a change to a stage's actions.</summary>
    public void Review(int stage)
    {
        var inPlace = Space.IdlesInPlace(stage);
        var use = new StageUse { IdlesForEver = inPlace };
        for (var slot = 0; slot < Space.Slots; slot++)
        {
            var row = Row(stage, slot);
            use = new StageUse
            {
                Stops = use.Stops || row.Contains(ActionTable.Pm),
                Wears = use.Wears || row.ContainsAnyInRange(inPlace ? 1 : 0, int.MaxValue),
                Idles = use.Idles || (inPlace && row.Contains(0)),
                IdlesForEver = use.IdlesForEver && row[0] == 0,
            };
        }

        var stays = use.Wears ? Space.Wear.Step(stage, 1).Stays : 0;
        uses[stage] = use with { Passes = stays > 0 || use.IdlesForEver ? Passes(use.IdlesForEver ? Math.Max(stays, 0.9) : stays) : 0 };
    }

    public StageLoops Loops(Transitions transitions) =>
        CollectionsMarshal.GetValueRefOrAddDefault(loops, transitions, out _) ??= new StageLoops(this, transitions);

    public void Dispose() => storage.Dispose();

    private int Passes(double stays)
    {
        var needed = Math.Log(LeftAfterPasses) / (Math.Log(Math.Min(stays, 1 - 1e-9)) * runningPerCycle);
        return (int)Math.Clamp(Math.Ceiling(needed), 2, Math.Max(MostPassedRows / Space.Slots, 2));
    }
}

/// <summary>Which kinds of action a stage takes, in any of its states.</summary>
internal readonly record struct StageUse
{
    public bool Stops { get; init; }

    public bool Wears { get; init; }

    /// <summary>Whether it makes nothing and so stays as it is.</summary>
    public bool Idles { get; init; }

    /// <summary>Whether it does so at the lowest stock in every slot, and so never leaves once it is there.</summary>
    public bool IdlesForEver { get; init; }

    /// <summary>How often a sweep goes through a stage whose loops it cannot solve exactly; 0 if it can.</summary>
    public int Passes { get; init; }
}
