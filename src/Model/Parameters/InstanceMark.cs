namespace PmProd.Model.Parameters;

/// <summary>
/// Marks one instance of a record. It does not hold for a copy made by <c>with</c>, and is no part of the record's value.
/// </summary>
internal readonly record struct InstanceMark(object? Instance)
{
    public bool IsOn(object instance) => ReferenceEquals(Instance, instance);

    public bool Equals(InstanceMark other) => true;

    public override int GetHashCode() => 0;
}
