namespace PmProd.Model.Solving.Renewal;

/// <summary>What a sweep optimises.</summary>
/// <param name="Grid">The machine on its stock range.</param>
/// <param name="LossCharge">The cost of each lot that falls off the low end of the range; 0 is the paper's clamp.</param>
/// <param name="IsJoint">Whether PM is optimised too, or only production, with PM at <paramref name="Limit"/> as in equation (10).</param>
/// <param name="Limit">The PM age in deep backlog; null for never.</param>
internal sealed record Problem(StockGrid Grid, double LossCharge, bool IsJoint, int? Limit)
{
    /// <summary>The age from which PM is forced.</summary>
    public int PmAge { get; } = IsJoint ? int.MaxValue : Limit ?? int.MaxValue;
}
