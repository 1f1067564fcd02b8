using PmProd.Model;
using PmProd.Studies;

namespace PmProd.Silo;

/// <summary>A number of the model that the what-if view lets a reader move, in the unit that the model gives it in.</summary>
internal sealed record Slider(string Name, string Label, string Unit, double Min, double Max, double Step, double Value)
{
    // These say how time and stock are counted, not what the machine is like.
    private static readonly ModelKey[] Scales = [ModelKeys.Period, ModelKeys.Lot, ModelKeys.MaxAge];

    public static IReadOnlyList<Slider> AllOf(Machine machine)
    {
        var canonical = machine.Canonical();
        return [.. KeyPath.All
            .Where(path => path.IsNumber && path.Key.IsSet(machine) && !Scales.Contains(path.Key) && path.Field != "step" && path.NumberIn(machine) is not null)
            .Select(path => Of(path, machine, canonical))];
    }

    private static Slider Of(KeyPath path, Machine machine, Machine canonical)
    {
        var (value, (unit, range)) = (path.NumberIn(machine)!.Value, path.Measure(machine));
        var step = unit is Model.Unit.Items or Model.Unit.ItemsPerPeriod ? ModelKeys.Lot.Of(machine)
            : range.Whole ? value / path.NumberIn(canonical)!.Value
            : FineStep(value, range);
        var reach = Math.Max(3 * Math.Abs(value), 10 * step);
        var (low, high) = path.Key == ModelKeys.Discount ? (1 - (8 * (1 - value)), 1) : (value - reach, value + reach);

        // Counted in steps from the present value, so that a browser does not round that to another.
        var min = value - (Math.Floor(((value - Math.Max(low, range.Min)) / step) + 1e-9) * step);
        var max = value + (Math.Floor(((Math.Min(high, range.Max) - value) / step) + 1e-9) * step);
        min = Math.Round(min / step, 6) * step;
        var unitName = unit == Model.Unit.Share ? "" : Phrase.UnitName(machine, path.UnitIn(machine) ?? unit);
        return new Slider(path.Name, path.Label, unitName, Tidy(range.Contains(Tidy(min)) ? min : min + step), Tidy(max), Tidy(step), value);
    }

    // A round step of about a twentieth of the way to the nearer end of the range: 0.001 for a discount of 0.95.
    private static double FineStep(double value, NumberRange range) =>
        Math.Min(Math.Abs(value), range.Max - value) is > 0 and var room ? Math.Pow(10, Math.Floor(Math.Log10(room * 1.001)) - 1) : value == 0 ? 1 : 1e-6;

    private static double Tidy(double value) => Digits.Round(value);
}
