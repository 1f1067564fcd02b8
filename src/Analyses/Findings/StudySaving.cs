using PmProd.Analyses.Statistics;
using PmProd.Model.Results;
using PmProd.Model.Solving;
using PmProd.Studies.Results;

namespace PmProd.Analyses.Findings;

/// <summary>Gathers one kind of saving over the scenarios that have it.</summary>
/// <param name="saving">The saving's field.</param>
/// <param name="costName">The field of the optimal policy's cost over the same span.</param>
/// <param name="keepsLargest">Whether to note the scenarios that save most.</param>
internal sealed class StudySaving(ResultField saving, string costName, bool keepsLargest)
{
    private const int MostNamed = 3;

    private readonly List<(int Scenario, double Amount)> largest = [];
    private Moments amounts;
    private Moments shares;

    public ResultField Field => saving;

    public string CostName => costName;

    public Moments Amounts => amounts;

    /// <summary>The savings as shares of what the other way costs.</summary>
    public Moments Shares => shares;

    public IReadOnlyList<(int Scenario, double Amount)> Largest => largest;

    public void Add(ResultBlock block, int row)
    {
        var amount = block.Columns[saving.Name][row];
        if (!double.IsFinite(amount))
        {
            return;
        }

        amounts.Add(amount);
        shares.Add(amount / Math.Max(block.Columns[costName][row] + amount, Accuracy.TiniestCost));
        if (keepsLargest && amount > 0)
        {
            largest.Insert(largest.Count(other => other.Amount >= amount), (block.First + row, amount));
            largest.RemoveRange(Math.Min(MostNamed, largest.Count), Math.Max(largest.Count - MostNamed, 0));
        }
    }
}
