namespace PmProd.Model;

/// <summary>The lowest and the highest stock, both included.</summary>
/// <param name="Low">The deepest backlog, as a negative stock.</param>
/// <param name="High">The highest stock.</param>
public readonly record struct StockRange(double Low, double High);
