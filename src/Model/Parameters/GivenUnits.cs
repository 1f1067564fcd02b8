namespace PmProd.Model.Parameters;

/// <summary>The units that a record's numbers were given in, by key. A bare number has no entry.</summary>
internal readonly record struct GivenUnits
{
    private readonly ValueList<(string Key, Unit Unit)>? units;

    private GivenUnits(List<(string Key, Unit Unit)> units) => this.units = units.Count == 0 ? null : ValueList.Of(units);

    public bool IsEmpty => units is null;

    public Unit? this[string key] => units?.Where(given => given.Key == key).Select(given => (Unit?)given.Unit).FirstOrDefault();

    public GivenUnits With(string key, Unit? unit)
    {
        if (this[key] == unit)
        {
            return this;
        }

        var changed = units?.Where(given => given.Key != key).ToList() ?? [];
        if (unit is not null)
        {
            changed.Add((key, unit.Value));
            changed.Sort((one, other) => string.CompareOrdinal(one.Key, other.Key));
        }

        return new GivenUnits(changed);
    }
}
