namespace PmProd.Model;

/// <summary>A result together with the two policies behind it. Levels and ages index both tables alike.</summary>
public sealed class Solution
{
    private readonly double[][] values;
    private readonly double[][] sequentialValues;

    internal Solution(GridSolution solved, ScenarioResult result)
    {
        Result = result;
        solved.Sequential.Conclude();
        Optimal = new PolicyTable(solved, solved.Joint.Actions);
        Sequential = new PolicyTable(solved, solved.Sequential.Actions);
        (values, sequentialValues) = (new double[Optimal.Ages][], new double[Optimal.Ages][]);
        var shown = ^Optimal.Stock.Count..;
        solved.VisitValues((age, optimal, sequential) =>
        {
            if (age < Optimal.Ages)
            {
                (values[age], sequentialValues[age]) = ([.. optimal.Span[shown]], [.. sequential.Span[shown]]);
            }
        });
    }

    /// <summary>The result fields.</summary>
    public ScenarioResult Result { get; }

    /// <summary>The optimal joint policy: the paper's Figure 2.</summary>
    public PolicyTable Optimal { get; }

    /// <summary>The policy with PM planned first and production after it: the paper's Figure 3.</summary>
    public PolicyTable Sequential { get; }

    /// <summary>J(s,1,n) under the optimal policy, at an index into <see cref="PolicyTable.Stock"/> and an age.</summary>
    public double Value(int level, int age) => values[age][level];

    /// <summary>J(s,1,n) under the sequential policy.</summary>
    public double SequentialValue(int level, int age) => sequentialValues[age][level];
}
