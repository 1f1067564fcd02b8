using PmProd.Model;

namespace PmProd.Tests.Support;

/// <summary>The worked example of Yao, Xie, Fu and Marcus (2005).</summary>
public static class Paper
{
    /// <summary>With the ranges left to the solver.</summary>
    public static Machine Untruncated { get; } = new()
    {
        Discount = 0.95,
        Demand = 1,
        Capacity = 3,
        HoldingCost = 1,
        BacklogCost = 10,
        PmCost = 50,
        CmCost = 100,
        Life = Distribution.Weibull(4, 5, 0.2),
        PmTime = Distribution.Uniform(1, 3),
        CmTime = Distribution.Uniform(1, 6),
    };

    /// <summary>With the paper's own ranges.</summary>
    public static Machine Example { get; } = Untruncated with { MaxAge = 100, Inventory = new StockRange(-40, 80) };

    /// <summary><see cref="Untruncated"/> as the start of a study file.</summary>
    public const string Yaml = """
        model:
          discount: 0.95
          demand: 1
          capacity: 3
          holding_cost: 1
          backlog_cost: 10
          cm_cost: 100
          pm_cost: 50
          life: {type: weibull, shape: 4, scale: 5, step: 0.2}
          pm_time: {type: uniform, min: 1, max: 3}
          cm_time: {type: uniform, min: 1, max: 6}

        """;
}
