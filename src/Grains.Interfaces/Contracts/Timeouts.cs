namespace PmProd.Grains.Interfaces.Contracts;

/// <summary>For calls that may outlast Orleans's 30 seconds. They still fail at once when the called silo is declared dead.</summary>
internal static class Timeouts
{
    /// <summary>A pass over a whole study or store.</summary>
    public const string Long = "02:00:00";

    /// <summary>A solve, which may wait behind others that take minutes each.</summary>
    public const string Solve = "1.00:00:00";
}
