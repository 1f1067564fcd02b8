using MathNet.Numerics;

namespace PmProd.Model;

/// <summary>The least that a machine needs, worked out in microseconds and before anything is allocated.</summary>
/// <param name="Ages">The ages to cover.</param>
/// <param name="Shown">The stock levels whose decisions are reported.</param>
/// <param name="Outage">The demand that falls due, in lots, during an unusually long PM or repair.</param>
internal sealed record ProblemSize(Horizon Ages, StockLevels Shown, int Outage)
{
    // Reported curves reach at least this many periods of demand to either side of an empty stock.
    private const int ShownPeriods = 20;

    // A sweep of this many states takes about a tenth of a millisecond.
    private const double CheapStates = 400_000;

    /// <exception cref="ModelException">The machine is past a limit.</exception>
    public static ProblemSize Of(Machine canonical)
    {
        var lot = ModelKeys.Lot.Of(canonical);
        var (demand, capacity) = (Math.Round(ModelKeys.Demand.Of(canonical) / lot), Math.Round(ModelKeys.Capacity.Of(canonical) / lot));
        var point = Math.Round((canonical.HedgingPoint ?? 0) / lot);
        var outage = demand * Math.Max(Downtime.Unusual(ModelKeys.PmTime, canonical), Downtime.Unusual(ModelKeys.CmTime, canonical));
        var reach = Math.Max(ShownPeriods * demand, 2 * outage);
        var (low, high) = canonical.Inventory is { } range
            ? (Math.Round(range.Low / lot), Math.Round(range.High / lot))
            : (Math.Min(point, 0) - reach, Math.Max(point, 0) + reach);
        var levels = high - low + 1 + (canonical.Inventory is null ? outage : 0);
        var ages = canonical.MaxAge is { } last
            ? new Horizon(last, last, last)
            : Horizon.Untruncated(ModelKeys.Life.Of(canonical).LogSurvival(), ModelKeys.Discount.Of(canonical), Math.Ceiling(CheapStates / levels));

        // A sweep also covers the levels that one period's demand and production can step off the range.
        var swept = Math.Max(levels, Math.Min(capacity, demand + levels));
        if (swept * ages.Swept > Limits.States || Math.Max(Math.Max(capacity, swept), Math.Abs(point)) > Limits.States)
        {
            throw TooLarge(canonical, Math.Max(swept, Math.Max(capacity, Math.Abs(point))), ages.Swept);
        }

        return new ProblemSize(ages, new StockLevels((int)low, (int)high), (int)Math.Min(outage, Limits.States));
    }

    private static ModelException TooLarge(Machine machine, double levels, double ages)
    {
        var lot = ModelKeys.Lot.Of(machine);
        double[] quantities =
        [
            ModelKeys.Demand.Of(machine), ModelKeys.Capacity.Of(machine), machine.HedgingPoint ?? 0,
            machine.Inventory?.Low ?? 0, machine.Inventory?.High ?? 0,
        ];
        var common = Euclid.GreatestCommonDivisor([.. quantities.Select(quantity => (long)Math.Round(quantity / lot))]);
        var (key, remedy) = (common > 1 && levels / common * ages <= Limits.States, levels > ages) switch
        {
            (true, _) => ("lot", $"set lot: {Phrase.Exact(common * lot)}"),
            (_, true) when machine.Inventory is not null => ("inventory", "narrow inventory, or leave it out"),
            (_, true) => ("lot", "set a larger lot, and round demand and capacity to multiples of it"),
            _ when machine.MaxAge is not null => ("max_age", "lower max_age, or leave it out"),
            _ => ("life", "count time in longer periods, or set max_age"),
        };
        return new ModelException(
            key,
            $"this machine needs {Phrase.Number(levels)} stock levels by {Phrase.Number(ages)} ages, "
            + $"past the limit of {Phrase.Count(Limits.States)} levels times ages; {remedy}");
    }
}
