using MathNet.Numerics;
using PmProd.Model.Parameters;
using PmProd.Model.Solving;
using PmProd.Model.Wording;

namespace PmProd.Model.Dynamics;

/// <summary>The least stock range that a machine needs, worked out in microseconds and before anything is allocated.</summary>
internal sealed class ProblemSize
{
    // Reported curves reach at least this many periods of demand to either side of an empty stock.
    private const int ShownPeriods = 20;

    private readonly Machine machine;
    private readonly double lot;
    private readonly double outage;
    private readonly double point;
    private readonly double slots;

    private ProblemSize(Machine canonical, double point)
    {
        machine = canonical;
        this.point = point;
        lot = ModelKeys.Lot.Of(canonical);
        slots = canonical.Calendar?.Sum(entry => entry.Length.Value) ?? 1;

        var demand = Digits.Round(canonical.MeanDemand / lot, 12);
        outage = Math.Ceiling(demand * Math.Max(UnusualStop(ModelKeys.PmTime), UnusualStop(ModelKeys.CmTime)));
        var reach = Math.Max(Math.Ceiling(ShownPeriods * demand), 2 * outage);
        var lowest = canonical.Inventory?.Low ?? -canonical.MaxBacklog;
        var highest = canonical.Inventory?.High ?? canonical.MaxStock;
        var low = Math.Round((lowest / lot) ?? (Math.Min(point, 0) - reach));
        var high = Math.Round((highest / lot) ?? (Math.Max(point, 0) + reach));
        Shown = new StockLevels(Lots.Nearest(low, 1).Value, Lots.Nearest(high, 1).Value);
        Levels = high - low + 1 + (lowest is null ? outage : 0);
    }

    /// <summary>The stock levels whose decisions are reported.</summary>
    public StockLevels Shown { get; }

    /// <summary>The demand that falls due, in lots, during an unusually long PM or repair.</summary>
    public int Outage => (int)Math.Min(outage, Limits.States);

    /// <summary>The fewest stock levels that a solve covers.</summary>
    public double Levels { get; }

    /// <exception cref="ModelException">A stop can last too long to tabulate.</exception>
    public static ProblemSize Of(Machine canonical) =>
        new(canonical, Math.Round((canonical.HedgingPoint ?? 0) / ModelKeys.Lot.Of(canonical)));

    /// <summary>The size when production aims at this stock, in lots.</summary>
    public ProblemSize Around(int target) => new(machine, target);

    /// <summary>The states of a solve with this many ages or levels of wear.</summary>
    /// <exception cref="ModelException">They are past the limit.</exception>
    public double States(double ages)
    {
        var capacity = Math.Round(ModelKeys.Capacity.Of(machine) / lot);

        // A sweep also covers the levels that one period's demand and production can step off the range.
        var swept = Math.Max(Levels, Math.Min(capacity, Math.Ceiling(machine.MeanDemand / lot) + Levels));
        var widest = Math.Max(swept, Math.Max(capacity, Math.Abs(point)));
        var states = swept * ages * slots;
        return Math.Max(states, widest) <= Limits.States ? states : throw TooLarge(widest, ages);
    }

    /// <summary>The refusal of a solve on this many stock levels and ages, with the remedy that helps most.</summary>
    public ModelException TooLarge(double levels, double ages)
    {
        var common = CommonLots();
        var (key, remedy) = (common > 1 && levels / common * ages * slots <= Limits.States, levels > Math.Max(ages, slots)) switch
        {
            (true, _) => ("lot", $"set lot: {Phrase.Exact(common * lot)}"),
            (_, true) when machine.Inventory is not null => ("inventory", "narrow inventory, or leave it out"),
            (_, true) => ("lot", "set a larger lot, and round demand and capacity to multiples of it"),
            _ when slots > ages => ("calendar", "count time in longer periods, or shorten the calendar"),
            _ when machine.Condition is not null => ("condition", "give the condition fewer levels, or set a larger lot"),
            _ when machine.MaxAge is not null => ("max_age", "lower max_age, or leave it out"),
            _ when machine.Wear == WearBy.Output => ("lot", "set a larger lot, or set max_age"),
            _ => ("life", "count time in longer periods, or set max_age"),
        };
        var calendar = slots > 1 ? $" by {Phrase.Number(slots)} periods of its calendar" : "";
        return new ModelException(
            key,
            $"this machine needs {Phrase.Number(levels)} stock levels by {Phrase.Number(ages)} ages{calendar}, "
            + $"past the limit of {Phrase.Count(Limits.States)} levels times ages; {remedy}");
    }

    /// <summary>The most lots that divide every quantity, so that a lot that much larger loses nothing.</summary>
    private long CommonLots()
    {
        if (machine.Demand is not { } demand || machine.Calendar is not null || machine.Condition?.Capacity is not null)
        {
            return 1;
        }

        double[] quantities =
        [
            demand, ModelKeys.Capacity.Of(machine), machine.HedgingPoint ?? 0, machine.Practice?.Hold ?? 0,
            machine.Inventory?.Low ?? machine.MaxBacklog ?? 0, machine.Inventory?.High ?? machine.MaxStock ?? 0,
        ];
        return Euclid.GreatestCommonDivisor([.. quantities.Select(quantity => (long)Math.Round(quantity / lot))]);
    }

    /// <summary>The length that only one stop in a hundred exceeds.</summary>
    private double UnusualStop(DistributionKey key)
    {
        var logSurvival = key.Of(machine).LogSurvival();
        return logSurvival(Limits.StopPeriods) <= Math.Log(1e-9)
            ? Horizon.FirstAge(periods => logSurvival(periods) <= Math.Log(0.01))
            : throw new ModelException(
                key.Name,
                $"{key.Name} can last past the limit of {Phrase.Count(Limits.StopPeriods)} periods; "
                + "count time in longer periods, or narrow it");
    }
}
