using PmProd.Model.Distributions;
using PmProd.Model.Wording;

namespace PmProd.Model.Parameters;

/// <summary>The fields of a random <c>demand</c>, and which of them each type has.</summary>
internal static class DemandKeys
{
    private static readonly string[] TypeNames = ["poisson", "normal", "gamma", "negative_binomial", "uniform", "table"];

    private static readonly UnitStore Store = new(m => m.RandomDemand?.Units ?? default, (m, v) => Changed(m, d => d with { Units = v }));

    public static readonly WordKey Type = new(
        "demand.type", "demand type", "How demand varies between periods.", TypeNames,
        m => m.RandomDemand is { } demand ? NameOf(demand.Type) : null, WithType);

    public static readonly NumberKey Mean = new(
        "demand.mean", "mean demand", "The mean demand in a period, or a rate such as 14000/h.", Unit.ItemsPerPeriod,
        NumberRange.NotNegative, m => m.RandomDemand?.Mean, (m, v) => Changed(m, d => d with { Mean = v }))
    { Required = true, Store = Store };

    public static readonly NumberKey Sd = new(
        "demand.sd", "deviation of demand", "The standard deviation of a period's demand; 30000/day is that of one day's total.",
        Unit.ItemsPerPeriod, NumberRange.NotNegative, m => m.RandomDemand?.Sd, (m, v) => Changed(m, d => d with { Sd = v }))
    { Required = true, Store = Store, IsSpread = true };

    public static readonly NumberKey Min = new(
        "demand.min", "least demand", "The least demand, in whole units.", Unit.ItemsPerPeriod,
        NumberRange.NotNegative with { Whole = true }, m => m.RandomDemand?.Min, (m, v) => Changed(m, d => d with { Min = v }))
    { Required = true, Store = Store };

    public static readonly NumberKey Max = new(
        "demand.max", "most demand", "The most demand, in whole units.", Unit.ItemsPerPeriod,
        NumberRange.NotNegative with { Whole = true }, m => m.RandomDemand?.Max, (m, v) => Changed(m, d => d with { Max = v }))
    { Required = true, Store = Store };

    public static readonly ListKey Values = new(
        "demand.values", "demand values", "The demands that occur.", Unit.ItemsPerPeriod,
        NumberRange.NotNegative, m => m.RandomDemand?.Values, (m, v) => Changed(m, d => d with { Values = v }))
    { Required = true, Store = Store };

    public static readonly ListKey Probabilities = new(
        "demand.probabilities", "demand probabilities", "The chance of each value. They add up to 1.", Unit.Share,
        NumberRange.Share, m => m.RandomDemand?.Probabilities, (m, v) => Changed(m, d => d with { Probabilities = v }))
    { Required = true, Store = Store };

    public static IReadOnlyList<ModelKey> All { get; } = [Type, Mean, Sd, Min, Max, Values, Probabilities];

    public static string NameOf(DemandType type) => TypeNames[(int)type];

    public static IReadOnlyList<ModelKey> FieldsOf(string? type) => (DemandType)Array.IndexOf(TypeNames, type) switch
    {
        DemandType.Poisson => [Mean],
        DemandType.Uniform => [Min, Max],
        DemandType.Table => [Values, Probabilities],
        _ => [Mean, Sd],
    };

    public static void CheckTogether(Machine machine)
    {
        var demand = machine.RandomDemand!;
        if (machine.Demand is not null)
        {
            throw new ModelException("demand", "demand is both a constant and random; give only one");
        }

        if (demand.Type == DemandType.Table)
        {
            if (demand.Values!.Count != demand.Probabilities!.Count)
            {
                throw new ModelException(
                    Probabilities.Name,
                    $"demand has {Phrase.Count(demand.Values.Count, "value")} and {demand.Probabilities.Count} probabilities; "
                    + "give one for each value");
            }

            MachineRules.CheckChances(Probabilities.Name, Probabilities.Name, demand.Probabilities);
        }

        // Fields in different units are compared once they are both for one period.
        if (demand.Type == DemandType.Uniform && Min.UnitIn(machine) == Max.UnitIn(machine) && demand.Min > demand.Max)
        {
            throw new ModelException(
                Min.Name, $"demand.min is {Min.AmountIn(machine)}, but must be at most demand.max ({Max.AmountIn(machine)})");
        }

        if (demand is { Type: DemandType.NegativeBinomial, Units.IsEmpty: true } && demand.Sd * demand.Sd <= demand.Mean)
        {
            throw new ModelException(
                Sd.Name,
                $"demand.sd is {Phrase.Number(demand.Sd!.Value)} for a period, but a negative_binomial needs more than "
                + $"the root of its mean ({Phrase.Number(Math.Sqrt(demand.Mean!.Value))}); use poisson, or gamma for a steadier one");
        }
    }

    // The fields that both types have are kept, and a constant becomes the mean.
    private static Machine WithType(Machine machine, string? name)
    {
        var bare = ModelKeys.Demand.Clear(machine) with { RandomDemand = null };
        if (name is null)
        {
            return bare;
        }

        var kept = machine.RandomDemand
            ?? new DemandDistribution(default) { Mean = machine.Demand, Units = new GivenUnits().With(Mean.Name, machine.Units["demand"]) };
        var typed = bare with { RandomDemand = kept with { Type = (DemandType)Array.IndexOf(TypeNames, name) } };
        return All.Skip(1).Except(FieldsOf(name)).Aggregate(typed, (changed, field) => field.Clear(changed));
    }

    private static Machine Changed(Machine machine, Func<DemandDistribution, DemandDistribution> change) =>
        machine with { RandomDemand = change(machine.RandomDemand!) };
}
