using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.Studies.Designs;

namespace PmProd.Silo.Page;

/// <summary>A number of the model that the what-if view lets a reader move, in the unit that the model gives it in.</summary>
internal sealed record Slider(string Name, string Label, string Unit, double Min, double Max, double Step, double Value)
{
    private const double ShareStep = 0.01;

    // These say how time, stock and wear are counted, not what the machine is like.
    private static readonly ModelKey[] Scales = [ModelKeys.Period, ModelKeys.Lot, ModelKeys.MaxAge, ConditionKeys.Levels];

    public static IReadOnlyList<Slider> AllOf(Machine machine) =>
        [.. KeyPath.All.Where(path => CanMove(path, machine)).Select(path => Of(path, machine))];

    private static bool CanMove(KeyPath path, Machine machine) =>
        path is { IsNumber: true, Field: not "step" }
        && !Scales.Contains(path.Target)
        && path.Target.IsSet(machine)
        && path.NumberIn(machine) is not null
        && !(path.Key == ModelKeys.Discount && machine.Discount == 1);

    private static Slider Of(KeyPath path, Machine machine)
    {
        var value = path.NumberIn(machine)!.Value;
        var given = path.UnitIn(machine);
        var (measure, bareRange) = path.Measure(machine);
        var range = bareRange.For(given);
        var step = GridSteps.Of(path, machine, given, _ => [machine]).FirstOrDefault(FineStep(value, range));
        var reach = range == NumberRange.Share ? 1 : Math.Max(3 * Math.Abs(value), 10 * step);
        var (low, high) = path.Key == ModelKeys.Discount ? (1 - (8 * (1 - value)), 1 - step) : (value - reach, value + reach);

        // Counted in steps from the present value, so that a browser does not round that to another.
        var min = value - (Math.Floor(((value - Math.Max(low, range.Min)) / step) + 1e-9) * step);
        var max = value + (Math.Floor(((Math.Min(high, range.Max) - value) / step) + 1e-9) * step);
        min = Tidy(Math.Round(min / step, 6) * step);
        var least = range.Contains(min) ? min : Tidy(min + step);
        var unitName = measure == Model.Parameters.Unit.Share ? "" : Phrase.UnitName(machine, given ?? measure);
        return new Slider(path.Name, path.Label, unitName, least, Tidy(max), Tidy(step), value);
    }

    // A round step of about a twentieth of the way to the nearer end of the range: 0.001 for a discount of 0.95.
    private static double FineStep(double value, NumberRange range)
    {
        var room = Math.Min(Math.Abs(value), range.Max - value);
        return range == NumberRange.Share ? ShareStep
            : room > 0 ? Math.Pow(10, Math.Floor(Math.Log10(room * 1.001)) - 1)
            : value == 0 ? 1
            : 1e-6;
    }

    private static double Tidy(double value) => Digits.Round(value);
}
