namespace PmProd.Model.Parameters;

/// <summary>The steps in which a machine's time, stock and reading are counted.</summary>
[Flags]
internal enum GridParts
{
    None = 0,
    Period = 1,
    Lot = 2,
    Levels = 4,
}
