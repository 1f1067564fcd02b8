using System.Collections.Immutable;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;

namespace PmProd.Model;

/// <summary>
/// A random time: a life, or how long a PM or a repair takes. The continuous types are cut into periods of length
/// <c>step</c> by the paper's equation (8), so every time lasts at least one period.
/// </summary>
public sealed class Distribution : IEquatable<Distribution>
{
    private readonly Amount?[] values;

    /// <summary>A distribution of this type with no field given yet.</summary>
    internal Distribution(DistributionType type)
        : this(type, new Amount?[type.Fields.Count], [])
    {
    }

    private Distribution(DistributionType type, Amount?[] values, ImmutableArray<double> probabilities)
    {
        Type = type;
        this.values = values;
        Probabilities = probabilities;
    }

    internal DistributionType Type { get; }

    /// <summary>For a table, the chances of 1, 2, ... periods; otherwise empty.</summary>
    internal ImmutableArray<double> Probabilities { get; }

    /// <summary>A field as given, or its default; null if it has neither or the type lacks it.</summary>
    internal double? this[string field] => Type.IndexOf(field) is >= 0 and var i ? values[i]?.Value ?? Type.Fields[i].Default : null;

    /// <summary>The fields that differ from their default, each with the unit that it was given in.</summary>
    internal IEnumerable<(DistributionField Field, Amount Amount)> Given =>
        Type.Fields.Zip(values).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!.Value));

    internal bool HasUnits => Array.Exists(values, value => value?.Unit is not null);

    /// <summary>A Weibull time; a shape above 1 means wear.</summary>
    public static Distribution Weibull(double shape, double scale, double step = 1) =>
        new Distribution(DistributionTypes.Weibull).With("shape", shape).With("scale", scale).With("step", step);

    /// <summary>An exponential time, which does not age.</summary>
    public static Distribution Exponential(double mean, double step = 1) =>
        new Distribution(DistributionTypes.Exponential).With("mean", mean).With("step", step);

    /// <summary>A time whose logarithm is normal with deviation <paramref name="sigma"/>.</summary>
    public static Distribution Lognormal(double median, double sigma, double step = 1) =>
        new Distribution(DistributionTypes.Lognormal).With("median", median).With("sigma", sigma).With("step", step);

    /// <summary>A gamma time, of mean shape times scale.</summary>
    public static Distribution Gamma(double shape, double scale, double step = 1) =>
        new Distribution(DistributionTypes.Gamma).With("shape", shape).With("scale", scale).With("step", step);

    /// <summary>A geometric time on 1, 2, ... periods.</summary>
    public static Distribution Geometric(double mean) => new Distribution(DistributionTypes.Geometric).With("mean", mean);

    /// <summary>Each whole number of periods from <paramref name="min"/> to <paramref name="max"/> is as likely.</summary>
    public static Distribution Uniform(int min, int max) => new Distribution(DistributionTypes.Uniform).With("min", min).With("max", max);

    /// <summary>Always the same number of periods.</summary>
    public static Distribution Fixed(int value) => new Distribution(DistributionTypes.Fixed).With("value", value);

    /// <summary>The chances of 1, 2, ... periods, which add up to 1.</summary>
    public static Distribution Table(params IEnumerable<double> probabilities) =>
        new(DistributionTypes.Table, [], [.. probabilities]);

    /// <inheritdoc/>
    public bool Equals(Distribution? other) =>
        other is not null && Type == other.Type && values.SequenceEqual(other.values) && Probabilities.SequenceEqual(other.Probabilities);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Distribution);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Type.Name);
        foreach (var value in Type.Fields.Select(field => this[field.Name] ?? 0).Concat(Probabilities))
        {
            hash.Add(value);
        }

        return hash.ToHashCode();
    }

    /// <summary>A short name for tables and axes, such as <c>uniform(min=1, max=3)</c>.</summary>
    public override string ToString()
    {
        var given = Given.Select(given => $"{given.Field.Name}={given.Amount}");
        return $"{Type.Name}({string.Join(", ", given.Concat(Probabilities.Select(Phrase.Exact)))})";
    }

    internal Distribution With(string field, double value) => With(field, new Amount(value));

    /// <summary>
    /// A copy with one field set, and the field that it replaces cleared. A bare number keeps the unit of what it replaces.
    /// </summary>
    internal Distribution With(string field, Amount amount)
    {
        var index = Type.IndexOf(field);
        if (index < 0)
        {
            throw new ModelException(null, $"a {Type.Name} distribution has no field {field}");
        }

        amount = amount with { Unit = amount.Unit ?? UnitOf(field) };
        Amount?[] changed = [.. values];
        changed[index] = amount.Unit is null && amount.Value == Type.Fields[index].Default ? null : amount;
        if (Type.Fields[index].Alternative is { } replaced)
        {
            changed[Type.IndexOf(replaced)] = null;
        }

        return new Distribution(Type, changed, Probabilities);
    }

    /// <summary>A distribution of another type that keeps the fields which both types have.</summary>
    internal Distribution As(DistributionType type) =>
        type == Type
            ? this
            : Given.Where(given => type.IndexOf(given.Field.Name) >= 0)
                .Aggregate(new Distribution(type), (changed, given) => changed.With(given.Field.Name, given.Amount));

    /// <summary>The unit that a field, or the field that stands in its place, was given in.</summary>
    internal Unit? UnitOf(string field) =>
        Type.IndexOf(field) is >= 0 and var i
            ? values[i]?.Unit ?? (Type.Fields[i].Alternative is { } other ? values[Type.IndexOf(other)]?.Unit : null)
            : null;

    /// <summary>The same distribution with its times counted in periods, where they were given in hours or days.</summary>
    internal Distribution InPeriods(string key, Amount? period)
    {
        if (!HasUnits)
        {
            return this;
        }

        period = StepAsPeriod(key, period);
        var converted = Counted((field, amount) => Clock.ToPeriods($"{key}.{field.Name}", amount, period, field.Range));
        converted.Check(key);
        return converted;
    }

    /// <summary>A life in units made, cut into lots.</summary>
    internal Distribution InLots(double lot) => Counted((_, amount) => amount.Value).With("step", lot);

    /// <summary>The same numbers, with those that are times taken to be in a unit.</summary>
    internal Distribution In(Unit unit) => Given.Where(given => given.Field.Unit != Unit.None)
        .Aggregate(this, (changed, given) => changed.With(given.Field.Name, given.Amount with { Unit = unit }));

    /// <summary>A copy with no unit and no step, in which each time is the bare number that <paramref name="count"/> makes of it.</summary>
    internal Distribution Counted(Func<DistributionField, Amount, double> count) =>
        Given.Where(given => given.Field.Name != "step").Aggregate(
            new Distribution(Type),
            (counted, given) => counted.With(
                given.Field.Name, given.Field.Unit == Unit.None ? given.Amount.Value : count(given.Field, given.Amount)));

    /// <summary>The function k => ln Pr(T &gt; k periods). Logarithms keep the far tail from turning into 0/0.</summary>
    internal Func<double, double> LogSurvival() =>
        HasUnits ? throw new InvalidOperationException("Take the distribution from the canonical machine.") : Type.LogSurvival(this);

    internal void Check(string key)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var field = Type.Fields[i];
            if ((values[i]?.Value ?? field.Default) is { } value)
            {
                if (!field.Range.Contains(value))
                {
                    field.Range.For(values[i]?.Unit).Check($"{key}.{field.Name}", value);
                }

                if (field is { Unit: not Unit.None, Name: not "step" } && values[i] is { Unit: null } bare && HasUnits)
                {
                    var name = $"{key}.{field.Name}";
                    throw new ModelException(name, $"{name} has no unit, but another time in {key} has; give each a unit, as in {bare} h");
                }
            }
            else if (field.Alternative is null || this[field.Alternative] is null)
            {
                var name = $"{key}.{field.Name}";
                throw new ModelException(
                    name, field.Alternative is null ? $"{name} is missing" : $"{name} (or {key}.{field.Alternative}) is missing");
            }
        }

        // Times in different units are compared once they are counted in periods.
        if (!HasUnits)
        {
            Type.CheckTogether?.Invoke(this, key);
        }
    }

    // Beside times with units, a step can only be another way to give the period.
    private Amount? StepAsPeriod(string key, Amount? period)
    {
        if (Type.IndexOf("step") is not (>= 0 and var i) || values[i] is not { } step)
        {
            return period;
        }

        return step.Unit is not (null or Unit.Periods) && (period is not { } given || Clock.Convert(step, given.Unit!.Value) == given.Value)
            ? step
            : throw new ModelException($"{key}.step", $"{key}.step is {step}, but times with units are cut by period; leave the step out");
    }
}
