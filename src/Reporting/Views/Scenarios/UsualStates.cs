using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.MonteCarlo;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>
/// Where a machine lives under a policy, so that charts can spend their room there. One seeded history finds it, whichever solver
/// found the policy.
/// </summary>
/// <param name="Stock">The stocks, in lots, of all but the rarest periods.</param>
/// <param name="Typical">The median stock, in lots.</param>
/// <param name="Oldest">The greatest age or level reached.</param>
internal sealed record UsualStates(StockLevels Stock, int Typical, int Oldest)
{
    private const int FewestPeriods = 2000;
    private const int MostPeriods = 200_000;
    private const int EnoughStops = 60;
    private const double Rare = 0.002;

    public static UsualStates Of(MachineDynamics dynamics, Policy policy)
    {
        var machine = new PlayedMachine(dynamics, seed: 1);
        var stocks = new List<int>();
        var stops = 0;
        var oldest = 0;
        while (stocks.Count < (stops < EnoughStops ? MostPeriods : FewestPeriods))
        {
            var played = machine.Play(machine.MoveUnder(policy));
            stocks.Add((int)Math.Clamp(played.Stock, -Lots.Most, Lots.Most));
            stops += played.StartedWork ? 1 : 0;
            oldest = played.Status is PlayedStatus.Up or PlayedStatus.InPm ? Math.Max(oldest, played.Level) : oldest;
        }

        stocks.Sort();
        return new UsualStates(new StockLevels(Quantile(Rare), Quantile(1 - Rare)), Quantile(0.5), oldest);

        int Quantile(double share) => stocks[(int)(share * (stocks.Count - 1))];
    }
}
