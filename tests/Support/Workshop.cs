namespace PmProd.Tests.Support;

/// <summary>A fleet in a plant's own units that is small enough to plan in a moment.</summary>
public static class Workshop
{
    /// <summary>What its machines have in common, on lines 1 to 13.</summary>
    public const string Common = """
        model:
          period: 8 h
          lot: 10
          demand: 10
          capacity: 20
          holding_cost: 0.1
          lost_sale_cost: 4
          max_stock: 50
          pm_cost: 8
          cm_cost: 40
          pm_time: {type: fixed, value: 16 h}
          cm_time: {type: uniform, min: 24 h, max: 40 h}
          life: {type: weibull, shape: 3, scale: 160 h}

        """;

    /// <summary>Two saws and a lathe share one crew.</summary>
    public const string Yaml = Common + """
        fleet:
          crews: 1
          machines:
            - {label: Saw, count: 2}
            - {label: Lathe, pm_cost: 12, lost_sale_cost: 30}

        """;

    /// <summary>Two machines have failed, and the lathe loses far more by waiting.</summary>
    public const string Today = """
        label,status,stock,age (h)
        Saw 1,failed,0,
        Saw 2,up,0,8
        Lathe,failed,0,
        """;
}
