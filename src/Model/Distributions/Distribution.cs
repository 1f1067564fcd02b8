using System.Collections.Immutable;

namespace PmProd.Model;

/// <summary>
/// A random time: a life, or how long a PM or a repair takes. The continuous types are cut into periods of length
/// <c>step</c> by the paper's equation (8), so every time lasts at least one period.
/// </summary>
public sealed class Distribution : IEquatable<Distribution>
{
    private readonly double?[] values;

    /// <summary>A distribution of this type with no field given yet.</summary>
    internal Distribution(DistributionType type)
        : this(type, new double?[type.Fields.Count], [])
    {
    }

    private Distribution(DistributionType type, double?[] values, ImmutableArray<double> probabilities) =>
        (Type, this.values, Probabilities) = (type, values, probabilities);

    internal DistributionType Type { get; }

    /// <summary>For a table, the chances of 1, 2, ... periods; otherwise empty.</summary>
    internal ImmutableArray<double> Probabilities { get; }

    /// <summary>A field as given, or its default; null if it has neither or the type lacks it.</summary>
    internal double? this[string field] => Type.IndexOf(field) is >= 0 and var i ? values[i] ?? Type.Fields[i].Default : null;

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
        other is not null && Type == other.Type && Type.Fields.All(field => this[field.Name].Equals(other[field.Name]))
        && Probabilities.SequenceEqual(other.Probabilities);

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
        var given = Type.Fields.Where(field => this[field.Name] != field.Default).Select(field => $"{field.Name}={Phrase.Exact(this[field.Name]!.Value)}");
        return $"{Type.Name}({string.Join(", ", given.Concat(Probabilities.Select(Phrase.Exact)))})";
    }

    /// <summary>A copy with one field set, and the field that it replaces cleared.</summary>
    internal Distribution With(string field, double value)
    {
        var index = Type.IndexOf(field);
        if (index < 0)
        {
            throw new ModelException(null, $"a {Type.Name} distribution has no field {field}");
        }

        double?[] changed = [.. values];
        changed[index] = value;
        if (Type.Fields[index].Alternative is { } replaced)
        {
            changed[Type.IndexOf(replaced)] = null;
        }

        return new Distribution(Type, changed, Probabilities);
    }

    /// <summary>The function k => ln Pr(T &gt; k periods). Logarithms keep the far tail from turning into 0/0.</summary>
    internal Func<double, double> LogSurvival() => Type.LogSurvival(this);

    internal void Check(string key)
    {
        foreach (var field in Type.Fields)
        {
            var name = $"{key}.{field.Name}";
            if (this[field.Name] is { } value)
            {
                field.Range.Check(name, value);
            }
            else if (field.Alternative is null || this[field.Alternative] is null)
            {
                throw new ModelException(name, field.Alternative is null ? $"{name} is missing" : $"{name} (or {key}.{field.Alternative}) is missing");
            }
        }

        Type.CheckTogether?.Invoke(this, key);
    }
}
