using PmProd.Model;

namespace PmProd.Studies;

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
        var amount = Any(path.Name, node, range);
        var text = ((TextNode)node).Text;
        if (amount.Unit is not null && unit != Unit.OwnTime && !Clock.IsTime(unit))
        {
            throw node.Error($"{path.Name} is {Suggestion.Quote(text)}, but is not a time and takes no unit");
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

        // A time in hours can only be held to a range in periods once the period is known.
        var range = unit is null or Unit.Periods ? path.Measure(model).Range : NumberRange.Positive;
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

    private static Amount Any(string name, Node node, NumberRange range)
    {
        if (node is not TextNode { Text: var text } scalar)
        {
            throw node.Error($"{name} must be one number, not a {(node is ListNode ? "list" : "map")}; values to try belong under sweep");
        }

        // YAML itself says that a point is a decimal point, so only a comma can be in doubt.
        var amount = NumberText.Parse(text, scalar.Mark ?? DecimalMark.Point);
        if (scalar.Mark is null && text.Contains(',') && NumberText.Parse(text, DecimalMark.Comma) is { } withComma)
        {
            return amount is null ? withComma : throw node.Error($"{name} is ambiguous: {NumberText.Ambiguity(text)}; write one of those");
        }

        var advice = scalar.TouchesComma ? $". {TextNode.CommaAdvice}" : "";
        return amount
            ?? throw node.Error($"{name} is {(text == "" ? "empty" : Suggestion.Quote(text))}, but must be {range.Describe()}{advice}");
    }
}
