using System.Runtime.Intrinsics;

namespace PmProd.Model.Solving.Renewal;

/// <summary>What happens to the stock over some weighted stretch of time, in lots and periods.</summary>
internal readonly struct Tally
{
    private readonly Vector256<double> lanes;

    public Tally(double stock, double backlog, double served, double lost, double unmet = 0)
        : this(Vector256.Create(stock, backlog, served, lost), unmet)
    {
    }

    private Tally(Vector256<double> lanes, double unmet)
    {
        this.lanes = lanes;
        Unmet = unmet;
    }

    public double Stock => lanes[0];

    public double Backlog => lanes[1];

    /// <summary>Periods with no backlog.</summary>
    public double Served => lanes[2];

    /// <summary>Demand that fell off the low end of the stock range.</summary>
    public double Lost => lanes[3];

    /// <summary>Demand that was not met in its own period.</summary>
    public double Unmet { get; }

    public static Tally operator +(Tally a, Tally b) => new(a.lanes + b.lanes, a.Unmet + b.Unmet);

    public static Tally operator *(double weight, Tally tally) => new(tally.lanes * weight, tally.Unmet * weight);
}
