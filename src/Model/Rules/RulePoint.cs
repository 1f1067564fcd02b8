namespace PmProd.Model;

/// <summary>A <see cref="SimpleRule"/> as a search moves it: stocks in whole lots, and some very high age for "never".</summary>
internal readonly record struct RulePoint(int Hold, int BuildAge, int BuildTo, int PmAge, bool PmWhenBuilt = true)
{
    // Each number alone; then, since the best stocks and ages go together, a stock and an age at once.
    private static readonly RulePoint[] FixedAgeDirections = [new(0, 0, 0, 1), new(1, 0, 0, 0), new(1, 0, 0, 1), new(1, 0, 0, -1)];

    private static readonly RulePoint[] BuildingDirections =
    [
        new(0, 1, 0, 0), new(0, 0, 1, 0), new(1, 0, 0, 0), new(0, 0, 0, 1), new(0, -1, 1, 0),
        new(0, 1, 1, 0), new(1, 0, 1, 0), new(1, 1, 0, 0), new(0, 1, 0, 1), new(1, 1, 1, 0),
    ];

    /// <summary>The points one step away. Unless it <paramref name="builds"/>, only the held stock and the last PM age move.</summary>
    public IEnumerable<RulePoint> Neighbours(int stockStep, int ageStep, bool builds)
    {
        foreach (var way in builds ? BuildingDirections : FixedAgeDirections)
        {
            yield return Moved(way, stockStep, ageStep);
            yield return Moved(way, -stockStep, -ageStep);
        }
    }

    private RulePoint Moved(RulePoint way, int stock, int age) => this with
    {
        Hold = Hold + (way.Hold * stock),
        BuildAge = BuildAge + (way.BuildAge * age),
        BuildTo = BuildTo + (way.BuildTo * stock),
        PmAge = PmAge + (way.PmAge * age),
    };
}
