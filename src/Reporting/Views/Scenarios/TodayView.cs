using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Wording;

namespace PmProd.Reporting.Views.Scenarios;

/// <summary>What the Today panel needs besides the policy: how to ask a server, and what to say without one.</summary>
/// <param name="Parameter">What <c>advise</c> calls this machine's wear: age, level or reading.</param>
/// <param name="Unit">The unit to send with it; empty if it takes none.</param>
/// <param name="Period">How long a decision holds, such as "2 hours".</param>
/// <param name="FailsAt">The steps of wear at which the machine has failed for certain; null if there is no such end.</param>
/// <param name="UsualPm">Where the plan stops a new machine, in words; null if it never does.</param>
/// <param name="Risks">The chance of failing before that, from each age or level below it that the plan's table keeps.</param>
internal sealed record TodayView(string Parameter, string Unit, string Period, int? FailsAt, string? UsualPm, double[] Risks)
{
    private const int MostSweeps = 1000;

    public static TodayView Of(Machine settled, MachineDynamics dynamics, int? pmAge, int ageStride)
    {
        var (parameter, unit) = settled switch
        {
            { Condition.IsReading: true } => ("reading", ""),
            { Condition: not null } => ("level", ""),
            { Wear: WearBy.Output } => ("age", "units"),
            _ => ("age", Scale.Of(settled, Model.Parameters.Unit.Periods).Name),
        };
        var risks = RisksBefore(dynamics.Wear, pmAge ?? 0).Where((_, age) => age % ageStride == 0);
        return new TodayView(
            parameter,
            unit,
            Phrase.Period(settled),
            dynamics.Wear.Levels,
            pmAge is { } usual ? Phrase.Wear(settled, usual) : null,
            [.. risks.Select(risk => Math.Round(risk, 5))]);
    }

    // Wear mostly rises, so one sweep down from the limit is exact. A condition that can improve takes several.
    private static double[] RisksBefore(Wear wear, int limit)
    {
        var table = wear.Table(limit + 1, mostLots: 1);
        var risks = new double[limit];
        for (var sweep = 0; sweep < (wear.CanImprove ? MostSweeps : 1); sweep++)
        {
            for (var level = limit - 1; level >= 0; level--)
            {
                var step = table.Step(level, lots: 1);
                var risk = step.Fails;
                for (var next = step.First; next <= Math.Min(step.Last, limit - 1); next++)
                {
                    risk += step.Moves[next - step.First] * risks[next];
                }

                risks[level] = step.Stays < 1 ? risk / (1 - step.Stays) : 0;
            }
        }

        return risks;
    }
}
