namespace PmProd.Model.Solving;

/// <summary>The solver's tolerances, all relative unless they say otherwise.</summary>
internal static class Accuracy
{
    /// <summary>What users are promised of every real result.</summary>
    public const double Promised = 1e-6;

    /// <summary>Actions this close are tied: the smallest production wins, and PM comes last.</summary>
    public const double Tie = 1e-11;

    /// <summary>Values are iterated well below <see cref="Tie"/>, so that ties are told by the model and not by the iteration.</summary>
    public const double Residual = 2e-13;

    /// <summary>What the edge of an automatic stock range may do to the values behind a reported decision.</summary>
    public const double EdgeOnDecisions = 1e-9;

    /// <summary>What that edge may do to a reported figure.</summary>
    public const double EdgeOnFigures = Promised / 10;

    /// <summary>A probability too small to show in any result.</summary>
    public const double Negligible = 1e-14;

    /// <summary>The rounding of one period's arithmetic, with room to spare.</summary>
    public const double Rounding = 8 * 1.12e-16;

    /// <summary>Absolute. Stands in for a cost that has underflowed to 0 when dividing by it.</summary>
    public const double TiniestCost = 1e-250;
}
