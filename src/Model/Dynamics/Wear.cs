namespace PmProd.Model.Dynamics;

/// <summary>How a machine that is up moves through its levels of wear, from 0, and fails. An age is a level too.</summary>
internal abstract class Wear(WearBy by)
{
    public WearBy By { get; } = by;

    /// <summary>Whether a period in which nothing is made leaves the machine as it is.</summary>
    public bool RestsWhenIdle => By != WearBy.Time;

    /// <summary>How many levels there are; null if age has no end.</summary>
    public abstract int? Levels { get; }

    /// <summary>Whether a level can be followed by a better one without any work.</summary>
    public virtual bool CanImprove => false;

    /// <summary>What a period of wear costs at a level.</summary>
    public virtual double OperatingCost(int level) => 0;

    public virtual double ExtraPmCost(int level) => 0;

    public virtual int Capacity(int level) => int.MaxValue;

    /// <summary>The chances for the first <paramref name="levels"/> levels, when up to <paramref name="mostLots"/> are made.</summary>
    public abstract WearTable Table(int levels, int mostLots);
}

/// <summary>What a period of wear does at each level.</summary>
internal abstract class WearTable(int levels)
{
    public int Levels { get; } = levels;

    public abstract WearStep Step(int level, int lots);
}

/// <summary>Where a period of wear leads. All its chances add up to 1.</summary>
internal readonly ref struct WearStep
{
    public required double Fails { get; init; }

    /// <summary>The level that a failure leaves.</summary>
    public required int Left { get; init; }

    /// <summary>The chance of staying at the level, which <see cref="Moves"/> leaves out.</summary>
    public required double Stays { get; init; }

    /// <summary>The level that the first of <see cref="Moves"/> is for.</summary>
    public required int First { get; init; }

    /// <summary>The chance of each next level.</summary>
    public required ReadOnlySpan<double> Moves { get; init; }

    public int Last => First + Moves.Length - 1;
}
