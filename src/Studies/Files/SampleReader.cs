using System.Numerics;
using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies.Designs;

namespace PmProd.Studies.Files;

/// <summary>Reads a study's <c>sample</c>.</summary>
internal static class SampleReader
{
    public static readonly string[] Methods = [LatinHypercubeDesign.Method, SaltelliDesign.Method];

    private static readonly string[] Keys = ["method", "count", "seed", "ranges"];

    public static SampleDesign Read(Node node, Machine model, ICollection<string> notes)
    {
        var entries = (node as MapNode ?? throw node.Error($"sample must give {Phrase.List(Keys)}")).Named("sample key", Keys);
        Node Required(string key) => entries.GetValueOrDefault(key)?.Value ?? throw node.Error($"sample needs {key}");

        var isSobol = ReadMethod(Required("method")) == SaltelliDesign.Method;
        var count = NumberReader.Bare("count", Required("count"), new NumberRange(1, double.MaxValue, Whole: true));
        var seed = entries.TryGetValue("seed", out var given)
            ? (long)NumberReader.Bare("seed", given.Value, NumberRange.Any with { Whole = true })
            : 1;
        var ranges = AxisReader.Entries("ranges", Required("ranges"), model);
        if (ranges.Count == 0)
        {
            throw Required("ranges").Error("ranges is empty; a sample needs at least one");
        }

        if (isSobol && 2 * ranges.Count > SobolSequence.Dimensions)
        {
            throw Required("ranges")
                .Error($"a sobol sample has a limit of {SobolSequence.Dimensions / 2} ranges; use lhs, or fewer ranges");
        }

        if (new BigInteger(count) * (isSobol ? ranges.Count + 2 : 1) is var total && total > StudyLimits.Scenarios)
        {
            throw Required("count")
                .Error(StudyLimits.TooManyScenarios(total) + (isSobol ? $"; sobol takes {ranges.Count + 2} for each of count" : ""));
        }

        var axes = ReadAxes(ranges, model, notes);
        return isSobol ? new SaltelliDesign(model, axes, (int)count, seed) : new LatinHypercubeDesign(model, axes, (int)count, seed);
    }

    private static string ReadMethod(Node node) => Suggestion.Plain((node as TextNode)?.Text ?? "") switch
    {
        "latinhypercube" => LatinHypercubeDesign.Method,
        "saltelli" => SaltelliDesign.Method,
        _ => RangeReader.ReadWord("method", node, Methods),
    };

    private static Axis[] ReadAxes(List<(KeyPath Path, Node Node, Machine Model)> entries, Machine model, ICollection<string> notes)
    {
        var ranges = entries.Select(entry => AxisReader.AsRange(entry.Path, entry.Node) is { } map
            ? RangeReader.Read(entry.Path, map, entry.Model)
            : null).ToList();
        var listed = ranges.Where(range => range is { Step: not null } or { Count: not null }).Sum(range => (double)range!.Size);
        if (listed > StudyLimits.Scenarios)
        {
            throw entries[0].Node.Error(
                $"the ranges list more than {Phrase.Count(StudyLimits.Scenarios)} values, which is the limit; leave out step and count");
        }

        // Lists come first, because an interval's values must suit every lot and period that they give.
        var lists = entries.Zip(ranges, (entry, range) => range is { Step: null, Count: null }
            ? null
            : AxisReader.ReadLevels(entry.Path, entry.Node, entry.Model)).ToList();
        foreach (var pair in lists.OfType<NumberAxis>().Where(axis => axis is { Range: null, Factor.Levels.Count: 2 }))
        {
            var from = pair.Spell(pair.Factor.Levels![0]);
            var to = pair.Spell(pair.Factor.Levels[1]);
            notes.Add(
                $"the sample takes {pair.Path.Name} to be either {from} or {to}; for all values between, write {{from: {from}, to: {to}}}");
        }

        return
        [
            .. entries.Select(
                (entry, i) => lists[i] ?? Interval(entry.Path, entry.Node, entry.Model, ranges[i]!, key => Variants(key, model, lists))),
        ];
    }

    private static IEnumerable<Machine> Variants(ModelKey key, Machine model, List<Axis?> lists) =>
        lists.Find(axis => axis?.Path.Key == key) is { } varied
            ? varied.Factor.Levels!.Select(level => varied.Apply(model, level))
            : [model];

    private static IntervalAxis Interval(
        KeyPath path, Node node, Machine model, ValueRange range, Func<ModelKey, IEnumerable<Machine>> variants)
    {
        if (path.Key == ModelKeys.Lot)
        {
            throw node.Error("lot must divide capacity, so it cannot take any value in a range; list its values");
        }

        var quantum = CommonMultiple(GridSteps.Of(path, model, range.Unit ?? path.UnitIn(model), variants), node);
        return new IntervalAxis(path, model, range, quantum) is { IsEmpty: false } axis
            ? axis
            : throw node.Error($"{path.Name} must be a multiple of {Phrase.Exact(quantum!.Value)}, but its range holds none");
    }

    private static double? CommonMultiple(IEnumerable<double> sizes, Node node) => sizes.Aggregate(
        (double?)null,
        (common, size) => common is not { } known ? size
            : Enumerable.Range(1, 10_000).Select(times => (double?)Digits.Round(times * known))
                .FirstOrDefault(multiple => MachineRules.IsMultiple(multiple!.Value, size))
                ?? throw node.Error("no value in this range suits every lot or period in the sample"));
}
