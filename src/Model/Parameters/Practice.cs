using PmProd.Model.Parameters;

namespace PmProd.Model;

/// <summary>What the plant does today, against which the optimal policy's saving is measured.</summary>
public sealed record Practice
{
    /// <summary>PM starts in the first allowed period from this age or level. Without it the machine runs to failure.</summary>
    public double? PmAge { get; init; }

    /// <summary>In place of <see cref="PmAge"/> where the condition is a reading: PM starts from this reading.</summary>
    public double? PmReading { get; init; }

    /// <summary>The stock that production aims at. Without it production is the best there is around the PM age.</summary>
    public double? Hold { get; init; }

    internal GivenUnits Units { get; init; }
}
