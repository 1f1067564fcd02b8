namespace PmProd.Model;

/// <summary>A machine as the solver sees it: quantities in whole lots, and its three random times as tables.</summary>
internal sealed class Plant
{
    /// <param name="machine">The machine.</param>
    /// <param name="kernel">The vector width to use, if not the widest.</param>
    /// <param name="policiesAreGiven">Whether policies are only costed, which needs no age that a machine never reaches.</param>
    public Plant(Machine machine, Kernel? kernel = null, bool policiesAreGiven = false)
    {
        var given = machine.Canonical();
        Kernel = kernel ?? Kernel.Widest;
        Discount = ModelKeys.Discount.Of(given);
        Lot = ModelKeys.Lot.Of(given);
        Size = ProblemSize.Of(given);
        Demand = ToLots(ModelKeys.Demand.Of(given));
        Capacity = ToLots(ModelKeys.Capacity.Of(given));
        Holding = ModelKeys.HoldingCost.Of(given) * Lot;
        Backlog = ModelKeys.BacklogCost.Of(given) * Lot;
        HedgingPoint = given.HedgingPoint is { } point ? ToLots(point) : null;
        Clamp = given.Inventory is { } range ? new StockLevels(ToLots(range.Low), ToLots(range.High)) : null;
        Life = new Lifetime(ModelKeys.Life.Of(given), policiesAreGiven ? Size.Ages.Reachable() : Size.Ages);
        Pm = new Downtime(ModelKeys.PmTime, given, ModelKeys.PmCost.Of(given), ModelKeys.PmRunningCost.Of(given));
        Cm = new Downtime(ModelKeys.CmTime, given, ModelKeys.CmCost.Of(given), ModelKeys.CmRunningCost.Of(given));
        Discounted = new Weights(this, Discount);
    }

    public Kernel Kernel { get; }

    public ProblemSize Size { get; }

    public double Discount { get; }

    public double Lot { get; }

    public int Demand { get; }

    public int Capacity { get; }

    /// <summary>Cost of a lot in stock for a period.</summary>
    public double Holding { get; }

    /// <summary>Cost of a lot of backlog for a period.</summary>
    public double Backlog { get; }

    public int? HedgingPoint { get; }

    /// <summary>The user's stock range; null if the problem is untruncated.</summary>
    public StockLevels? Clamp { get; }

    public Lifetime Life { get; }

    public Downtime Pm { get; }

    public Downtime Cm { get; }

    public Weights Discounted { get; }

    public Weights Undiscounted => field ??= new Weights(this, 1);

    /// <summary>Cost of a lot of backlog that is never made up: the most that one more lot of backlog can cost.</summary>
    public double BacklogForever => Backlog / (1 - Discount);

    /// <summary>Production under the hedging point, at a stock in lots.</summary>
    public int HedgedProduction(int point, int stock) => Math.Clamp(point - stock + Demand, 0, Capacity);

    public double ToUnits(double lots) => Lots.ToUnits(lots, Lot);

    private int ToLots(double quantity) => (int)Math.Round(quantity / Lot);
}

/// <summary>The stock levels from <paramref name="Low"/> to <paramref name="High"/> lots. Rows index them from 0.</summary>
internal readonly record struct StockLevels(int Low, int High)
{
    public int Count => High - Low + 1;

    /// <summary>The index of an empty stock, where the machine starts.</summary>
    public int Start => -Low;
}
