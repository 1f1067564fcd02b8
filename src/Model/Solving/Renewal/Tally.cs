using System.Runtime.Intrinsics;

namespace PmProd.Model;

/// <summary>What happens to the stock over some weighted stretch of time, in lots and periods. One vector, so it sums in one step.</summary>
internal readonly struct Tally
{
    private readonly Vector256<double> lanes;

    public Tally(double stock, double backlog, double served, double lost) => lanes = Vector256.Create(stock, backlog, served, lost);

    private Tally(Vector256<double> lanes) => this.lanes = lanes;

    public double Stock => lanes[0];

    public double Backlog => lanes[1];

    /// <summary>Periods with no backlog.</summary>
    public double Served => lanes[2];

    /// <summary>Demand that fell off the low end of the stock range.</summary>
    public double Lost => lanes[3];

    public static Tally operator +(Tally a, Tally b) => new(a.lanes + b.lanes);

    public static Tally operator *(double weight, Tally tally) => new(tally.lanes * weight);
}
