using System.Numerics;
using System.Text.Json.Nodes;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>A range as written, <c>{from, to, step or count, spacing}</c>, with its times in one unit.</summary>
internal sealed record ValueRange(double From, double To, double? Step, double? Count, bool IsLog, Unit? Unit)
{
    /// <summary>How many values the range has, found without listing them. Both ends count, so the last step may be short.</summary>
    public BigInteger Size => Step is { } step
        ? new BigInteger(Math.Ceiling(Math.Min(Digits.Round(Distance / step, 12), double.MaxValue))) + 1
        : new BigInteger(Count!.Value);

    private double Distance => Math.Abs((double)((decimal)To - (decimal)From));

    /// <summary>The values, worked out in decimal so that each is the number that one would have typed.</summary>
    public double[] Values()
    {
        var values = new double[(int)Size];
        var from = (decimal)From;
        var span = (decimal)To - (decimal)From;
        var last = values.Length - 1;
        for (var i = 1; i < last; i++)
        {
            values[i] = IsLog
                ? Digits.Round(From * Math.Pow(To / From, (double)i / last), 12)
                : Digits.Round((double)(from + (Step is { } step ? Math.Sign(span) * (decimal)step * i : span * i / last)));
        }

        values[last] = To;
        values[0] = From;
        return values;
    }

    public JsonObject ToJson()
    {
        var json =
            new JsonObject { ["from"] = MachineJson.Write(new Amount(From, Unit)), ["to"] = MachineJson.Write(new Amount(To, Unit)) };
        if ((Step ?? Count) is { } size)
        {
            json[Step is null ? "count" : "step"] = MachineJson.Write(new Amount(size, Step is null ? null : Unit));
        }

        if (IsLog)
        {
            json["spacing"] = "log";
        }

        return json;
    }
}

internal static class RangeReader
{
    public static readonly string[] Spacings = ["linear", "log"];

    private static readonly string[] Keys = ["from", "to", "step", "count", "spacing"];

    public static ValueRange Read(KeyPath path, MapNode node, Machine model)
    {
        var entries = node.Named("range key", Keys);
        Node? Optional(string key) => entries.GetValueOrDefault(key)?.Value;
        Node Required(string key) => Optional(key) ?? throw node.Error($"the range of {path.Name} needs both from and to");

        var from = NumberReader.ForKey(path, Required("from"), model);
        var to = NumberReader.ForKey(path, Required("to"), model);
        Amount? step = Optional("step") is { } stepNode ? NumberReader.ForKey(path, stepNode, model) : null;
        var unit = CommonUnit(path, [from, to, step ?? from], node, model);
        double InUnit(Amount amount) => Convert(path, amount, unit, model);

        var range = new ValueRange(
            InUnit(from),
            InUnit(to),
            step is null ? null : Math.Abs(InUnit(step.Value)),
            Optional("count") is { } count ? NumberReader.Bare("count", count, NumberRange.AtLeastOne with { Whole = true }) : null,
            Optional("spacing") is { } spacing && ReadWord("spacing", spacing, Spacings) == "log",
            unit);
        NumberReader.CheckRange(path, new Amount(range.From, unit), Required("from"), model);
        NumberReader.CheckRange(path, new Amount(range.To, unit), Required("to"), model);
        return Fault(range, step?.Value < 0) is { } fault ? throw node.Error($"the range of {path.Name} {fault}") : range;
    }

    /// <summary>The one unit for an axis's times or rates: the smallest that any of them has. A bare number has the model's.</summary>
    public static Unit? CommonUnit(KeyPath path, IEnumerable<Amount> amounts, Node node, Machine model)
    {
        var units = amounts.Select(amount => amount.Unit).Distinct().ToList();
        units = units.Count > 1 ? [.. units.Select(unit => unit ?? path.UnitIn(model))] : units;
        return units.Count > 1 && units.Exists(unit => unit is null or Unit.Periods or Unit.PerPeriod or Unit.Items)
            ? throw node.Error($"some values of {path.Name} have a unit of time and some do not; give each one its unit")
            : units.Min();
    }

    /// <summary>An amount as a number of its axis's <see cref="CommonUnit"/>.</summary>
    public static double Convert(KeyPath path, Amount amount, Unit? unit, Machine model)
    {
        amount = amount with { Unit = amount.Unit ?? path.UnitIn(model) };
        return unit is not { } common ? amount.Value
            : Clock.IsRate(common) ? Clock.ConvertRate(amount, common, path.IsSpread)
            : Clock.Convert(amount, common);
    }

    public static string ReadWord(string name, Node node, string[] words) =>
        Suggestion.Choose(name, (node as TextNode)?.Text ?? "", words, node.Error);

    private static string? Fault(ValueRange range, bool stepsDown) => range switch
    {
        { Step: not null, Count: not null } => "takes step or count, not both",
        { Step: 0 } => "needs a step other than 0",
        { Step: not null, IsLog: true } => "needs a count, not a step, for log spacing",
        { IsLog: true } and ({ From: <= 0 } or { To: <= 0 }) => "must stay above 0 for log spacing",
        { Count: 1 } when range.From != range.To => "needs a count of at least 2 to include both ends",
        _ when stepsDown && range.From < range.To => "rises, but its step is negative",
        _ => null,
    };
}
