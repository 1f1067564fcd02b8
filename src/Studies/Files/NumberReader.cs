using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Reads the numbers of a study file.</summary>
internal static class NumberReader
{
    /// <summary>A number for this key, within the key's own range.</summary>
    public static Amount InRange(KeyPath path, Node node, Machine model)
    {
        var amount = ForKey(path, node, model);
        CheckRange(path, amount, node, model);

        // To an accountant a discount of 8% is a rate, and a factor of 0.92.
        return path.Key == ModelKeys.Discount && amount.Value < 0.3 && node is TextNode { Text: var text } && text.Contains('%')
            ? throw node.Error(
                $"discount is {Suggestion.Quote(text)}, which reads like a rate, but is a factor for one period, such as 0.95; "
                + $"give a yearly rate as interest_rate, or write {amount} if you mean that factor")
            : amount;
    }

    /// <summary>A number of the kind that this key measures, such as a time with its unit, but of any size.</summary>
    public static Amount ForKey(KeyPath path, Node node, Machine model)
    {
        var (unit, range) = path.Measure(model);
        var amount = Any(path.Name, node, range, path.IsSpread);
        var text = ((TextNode)node).Text;
        if (amount.Unit == Unit.Items && unit is Unit.Items or Unit.ItemsPerPeriod)
        {
            amount = amount with { Unit = null };
        }

        if (amount.Unit is { } given && Misfit(path, unit, given) is { } cause)
        {
            throw node.Error($"{path.Name} is {Suggestion.Quote(text)}, but {cause}");
        }

        if (text.Contains('%') && unit is not (Unit.None or Unit.Share))
        {
            var instead = path.Key == ModelKeys.PmCost ? "; for a share of cm_cost, use cost_ratio" : "";
            throw node.Error($"{path.Name} is {Suggestion.Quote(text)}, but cannot be a percentage{instead}");
        }

        return amount;
    }

    public static void CheckRange(KeyPath path, Amount amount, Node node, Machine model)
    {
        var unit = amount.Unit ?? path.UnitIn(model);
        if (path.Key == ModelKeys.Period && unit is null or Unit.Periods)
        {
            throw node.Error(
                $"period is {amount}, but needs a unit of time, as in {Phrase.Exact(amount.Value)} h or {Phrase.Exact(amount.Value)} d");
        }

        if (path.Key == ModelKeys.InterestRate && amount.Value is >= 1 and < 100)
        {
            throw node.Error($"interest_rate is {amount}, but must be above 0, up to 99%; for {amount} per cent write {amount}%");
        }

        var range = path.Measure(model).Range.For(unit);
        if (!range.Contains(amount.Value))
        {
            node.Check(() => range.Check(path.Name, amount.Value));
        }
    }

    /// <summary>A number without a unit, within a range.</summary>
    public static double Bare(string name, Node node, NumberRange range)
    {
        var amount = Any(name, node, range);
        node.Check(() => range.Check(name, amount.Value));
        return amount.Unit is null ? amount.Value : throw node.Error($"{name} is {amount}, but takes no unit");
    }

    /// <summary>A length of time with its unit.</summary>
    public static Amount Time(string name, Node node)
    {
        var amount = Any(name, node, NumberRange.Positive);
        node.Check(() => NumberRange.Positive.Check(name, amount.Value));
        return amount.Unit is { } unit && Clock.IsTime(unit)
            ? amount
            : throw node.Error($"{name} is {amount}, but must be a time, such as 8 h");
    }

    private static string? Misfit(KeyPath path, Unit measured, Unit given)
    {
        var takesRate = (path.Number ?? path.Target as MeasuredKey)?.TakesRate == true;
        var isTime = measured == Unit.OwnTime || Clock.IsTime(measured);
        var canCountOutput = path.Key == ModelKeys.Life || (measured == Unit.Periods && path.Number is not null);
        return takesRate ? Clock.IsTime(given) || given == Unit.Items ? "is not a time; write a rate with a slash, as in 40/h" : null
            : !isTime ? "is not a time or a rate, and takes no unit"
            : Clock.IsTime(given) || (given == Unit.Items && canCountOutput) ? null
            : "must be a time, such as 8 h";
    }

    private static Amount Any(string name, Node node, NumberRange range, bool isSpread = false)
    {
        if (node is not TextNode { Text: var text } scalar)
        {
            throw node.Error($"{name} must be one number, not a {(node is ListNode ? "list" : "map")}; values to try belong under sweep");
        }

        // YAML itself says that a point is a decimal point, so only a comma can be in doubt.
        var amount = AmountText.Parse(text, scalar.Mark ?? DecimalMark.Point, isSpread);
        if (scalar.Mark is null && text.Contains(',') && AmountText.Parse(text, DecimalMark.Comma, isSpread) is { } withComma)
        {
            return amount is null
                ? withComma
                : throw node.Error(
                    $"{name} is ambiguous: {Suggestion.Quote(text)} is {withComma} with a decimal comma, "
                    + $"but {amount} with a decimal point; write one of those");
        }

        var advice = scalar.TouchesComma ? $". {TextNode.CommaAdvice}"
            : text.Contains('/') ? "; a rate is for a second, minute, hour, day, week, month or year, as in 40/h or 300/8 h"
            : "";
        return amount
            ?? throw node.Error($"{name} is {(text == "" ? "empty" : Suggestion.Quote(text))}, but must be {range.Describe()}{advice}");
    }
}
