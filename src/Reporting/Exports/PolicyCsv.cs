using PmProd.Analyses.Robustness;
using PmProd.Model;
using PmProd.Model.Dynamics;
using PmProd.Model.Grids;
using PmProd.Model.Parameters;
using PmProd.Model.Rules;
using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.Reporting.Exports;

/// <summary>
/// A policy as a row for each stock level, age and period of the calendar: start a PM, produce a quantity, or stay idle.
/// The first four columns are the same for every machine. After them come the calendar's period, and the user's own units.
/// </summary>
internal static class PolicyCsv
{
    private delegate double? Production(int level, int age, int slot);

    public static void Write(Machine machine, PolicyTable policy, Stream stream)
    {
        Write(machine, policy.Stock, policy.Ages, Made, stream);

        double? Made(int level, int age, int slot) => policy.IsPm(level, age, slot) ? null : policy.Production(level, age, slot);
    }

    /// <summary>A solved policy over its own stock and ages; a rule as the file's model would carry it out, over that model's.</summary>
    public static void Write(Study study, Candidate candidate, Stream stream, CancellationToken cancellation)
    {
        var machine = RegretMeter.HomeOf(study, candidate);
        if (candidate.Rule?.ToRule() is not { } rule)
        {
            Write(machine, Solver.OptimalPolicy(machine, cancellation), stream);
            return;
        }

        var follower = new PolicyFollower(machine);
        var dynamics = follower.Dynamics;
        var table = SearchStart.HasOptimum(dynamics, cancellation) ? Solver.OptimalPolicy(machine, cancellation) : null;
        var stock = table?.Stock ?? dynamics.Size.Shown.InUnits(dynamics.Lot);
        var ages = dynamics.Wear is ConditionWear condition ? condition.Levels!.Value
            : Math.Max(table?.Ages ?? 0, (rule.PmAge ?? rule.WindowAge ?? rule.BuildAge ?? 0) + 1);
        Write(machine, stock, ages, (level, age, slot) => follower.Production(rule, stock[level], age, slot), stream);
    }

    /// <summary>Writes any policy, given by its <paramref name="production"/>, which is null for PM.</summary>
    private static void Write(Machine machine, IReadOnlyList<double> stock, int ages, Production production, Stream stream)
    {
        var dynamics = MachineDynamics.Of(machine);
        var more = MoreColumns(AutoGrid.Settle(machine), dynamics.HasCalendar).ToList();
        using var csv = new CsvOutput(stream);
        csv.Row(["inventory", "age", "action", "production", .. more.Select(column => column.Name)]);
        for (var slot = 0; slot < dynamics.Calendar.Count; slot++)
        {
            for (var level = 0; level < stock.Count; level++)
            {
                for (var age = 0; age < ages; age++)
                {
                    var made = production(level, age, slot);
                    csv.Number(stock[level]);
                    csv.Number(age);
                    csv.Text(made is null ? "pm" : made > 0 ? "produce" : "idle");
                    csv.Number(made ?? 0);
                    foreach (var column in more)
                    {
                        csv.Number(column.Value(age, slot));
                    }

                    csv.EndRow();
                }
            }
        }
    }

    private static IEnumerable<(string Name, Func<int, int, double> Value)> MoreColumns(Machine machine, bool hasCalendar)
    {
        var wear = Scale.Of(machine, Unit.Age);
        if (machine.Condition is { IsReading: true })
        {
            yield return (wear.Name, (age, _) => wear.Convert(age));
        }
        else if (machine is { Wear: WearBy.Output } or { Condition: null, PeriodHours: not null })
        {
            yield return ($"age ({wear.Name})", (age, _) => wear.Convert(age));
        }

        if (hasCalendar)
        {
            yield return ("calendar_period", (_, slot) => slot);
        }

        if (hasCalendar && machine.PeriodHours is not null)
        {
            var time = Scale.Of(machine, Unit.Periods);
            yield return ($"calendar_time ({time.Name})", (_, slot) => time.Convert(slot));
        }
    }
}
