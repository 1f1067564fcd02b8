using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>Where a value was written: a file and line, or an option.</summary>
internal readonly record struct Place(string Source, int? Line = null)
{
    public InputException Error(string cause) => new(cause, Source, Line);
}
