using PmProd.Model;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;

namespace PmProd.Studies.Designs;

/// <summary>The steps that a number must keep to: a lot, a period or a whole number. An automatic grid suits any value.</summary>
internal static class GridSteps
{
    /// <summary>The sizes that a value must be a multiple of; none if it can be anything.</summary>
    /// <param name="path">Where the value stands.</param>
    /// <param name="model">The machine that gets it.</param>
    /// <param name="unit">The value's unit.</param>
    /// <param name="variants">The machine with each lot, or each period, that the value has to suit.</param>
    public static IEnumerable<double> Of(KeyPath path, Machine model, Unit? unit, Func<ModelKey, IEnumerable<Machine>> variants)
    {
        var automatic = AutoGrid.PartsOf(model);
        IEnumerable<double> Periods(Unit time) => automatic.HasFlag(GridParts.Period)
            ? []
            : variants(ModelKeys.Period).Select(Clock.Period).OfType<Amount>().Select(period => Clock.Convert(period, time));

        if (path.Number is { } key && (key == ModelKeys.Demand || ModelKeys.InLots.Contains(key)))
        {
            var lots = automatic.HasFlag(GridParts.Lot) ? [] : variants(ModelKeys.Lot).Select(ModelKeys.Lot.Of);
            return unit is { } rate && Clock.IsRate(rate)
                ? lots.SelectMany(lot => Periods(Clock.TimeOf(rate)), (lot, length) => lot / length)
                : lots;
        }

        return !path.Measure(model).Range.Whole ? []
            : unit is { } given && given != Unit.Periods && Clock.IsTime(given) ? Periods(given)
            : [1];
    }
}
