using PmProd.Model.Parameters;

namespace PmProd.Model;

/// <summary>A stretch of a repeating calendar. Whatever it leaves null is as the machine has it.</summary>
public sealed record CalendarEntry
{
    /// <summary>How many periods the entry lasts.</summary>
    public int Periods
    {
        get => (int)Length.Value;
        init => Length = new Amount(value);
    }

    /// <summary>Constant demand in each of these periods. Give at most one of this and <see cref="RandomDemand"/>.</summary>
    public double? Demand
    {
        get => Changes.Demand;
        init => Changes = Changes with { Demand = value };
    }

    /// <summary>Random demand in each of these periods.</summary>
    public DemandDistribution? RandomDemand
    {
        get => Changes.RandomDemand;
        init => Changes = Changes with { RandomDemand = value };
    }

    /// <summary>The most that the machine makes in each of these periods.</summary>
    public double? Capacity
    {
        get => Changes.Capacity;
        init => Changes = Changes with { Capacity = value };
    }

    /// <summary>Cost of starting a PM in one of these periods.</summary>
    public double? PmCost
    {
        get => Changes.PmCost;
        init => Changes = Changes with { PmCost = value };
    }

    /// <summary>Cost of spending one of these periods in PM.</summary>
    public double? PmRunningCost
    {
        get => Changes.PmRunningCost;
        init => Changes = Changes with { PmRunningCost = value };
    }

    /// <summary>Cost of spending one of these periods in repair.</summary>
    public double? CmRunningCost
    {
        get => Changes.CmRunningCost;
        init => Changes = Changes with { CmRunningCost = value };
    }

    /// <summary>Whether a PM may start in these periods. Work under way always goes on.</summary>
    public bool AllowsPm { get; init; } = true;

    /// <summary>The length as given: a count of periods, or a time.</summary>
    internal Amount Length { get; init; } = new(1);

    /// <summary>The replaced keys, as a machine that has nothing else, to be read, checked and stored like its keys.</summary>
    internal Machine Changes { get; init; } = new();
}
