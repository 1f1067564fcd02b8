namespace PmProd.Model;

/// <summary>A result together with the two policies behind it. Levels and ages index both tables alike.</summary>
/// <remarks>At a discount of 1 a value is relative: what starting in that state costs over starting new with no stock.</remarks>
public sealed class Solution
{
    // A row of stock levels for each age and period of the calendar.
    private readonly double[][] values;
    private readonly double[][] sequentialValues;

    internal Solution(ScenarioResult result, PolicyTable optimal, PolicyTable sequential, double[][] values, double[][] sequentialValues)
    {
        Result = result;
        Optimal = optimal;
        Sequential = sequential;
        this.values = values;
        this.sequentialValues = sequentialValues;
    }

    /// <summary>The result fields.</summary>
    public ScenarioResult Result { get; }

    /// <summary>The optimal joint policy: the paper's Figure 2.</summary>
    public PolicyTable Optimal { get; }

    /// <summary>The policy with PM planned first and production after it: the paper's Figure 3.</summary>
    public PolicyTable Sequential { get; }

    /// <summary>J(s,1,n) under the optimal policy, at an index into <see cref="PolicyTable.Stock"/> and an age.</summary>
    public double Value(int level, int age) => Value(level, age, 0);

    /// <summary>The same in a period of the calendar.</summary>
    public double Value(int level, int age, int calendarPeriod) => values[Row(age, calendarPeriod)][level];

    /// <summary>J(s,1,n) under the sequential policy.</summary>
    public double SequentialValue(int level, int age) => SequentialValue(level, age, 0);

    /// <summary>The same in a period of the calendar.</summary>
    public double SequentialValue(int level, int age, int calendarPeriod) => sequentialValues[Row(age, calendarPeriod)][level];

    private int Row(int age, int calendarPeriod) => (age * Optimal.CalendarPeriods) + (calendarPeriod % Optimal.CalendarPeriods);
}
