using PmProd.Model.Grids;

namespace PmProd.Model.Parameters;

/// <summary>Turns a machine as its user wrote it into the one spelling that solvers and the scenario hash read.</summary>
internal static class CanonicalForm
{
    private const int DefaultLevels = 50;

    /// <exception cref="ModelException">The machine is impossible or past a limit.</exception>
    public static Machine Of(Machine written)
    {
        MachineRules.Check(written);
        var source = AutoGrid.Settle(written);
        var period = Clock.Period(source);
        var counted = WithDefaults(InSteps(Rates.PerPeriod(source, period), period));

        // Sizes are facts of a plant that is given in its own units, so they need not suit its lot.
        var canonical = source.Automatic != GridParts.None || source.HasRates ? GridFit.Of(counted, source) : counted;
        var isAdjusted = source.Automatic != GridParts.None || canonical != counted || source is { Condition: not null, MaxAge: not null };
        QuantityRules.Check(canonical);
        return isAdjusted ? canonical with { Source = source } : canonical;
    }

    /// <summary>How many levels a machine's reading is cut into.</summary>
    public static double LevelsOf(Machine machine) => ConditionKeys.GivenLevels(machine) ?? machine.Condition!.Levels ?? DefaultLevels;

    private static Machine InSteps(Machine machine, Amount? period)
    {
        var lot = ModelKeys.Lot.Of(machine);
        var isAuto = ModelKeys.Period.IsAuto(machine);
        Distribution InPeriods(DistributionKey key) => isAuto
            ? Durations.KeepingMean(key, machine, period!.Value)
            : key.Of(machine).InPeriods(key.Name, period);

        var counted = machine with
        {
            Life = machine.Life is null ? null : machine.Wear == WearBy.Output ? machine.Life.InLots(lot) : InPeriods(ModelKeys.Life),
            PmTime = InPeriods(ModelKeys.PmTime),
            CmTime = InPeriods(ModelKeys.CmTime),
            MaxAge = machine.Condition is null ? MaxAge(machine, period) : null,
            Condition = machine.Condition is { IsReading: true } reading
                ? reading with { Levels = LevelsOf(machine) }
                : machine.Condition,
        };
        if (machine.Practice is { } practice)
        {
            counted = counted with { Practice = new Practice { PmAge = PmAge(counted, period), Hold = practice.Hold } };
        }

        return CalendarKey.Change(
            counted, entry => entry with { Length = new Amount(Clock.ToPeriods("for", entry.Length, period, NumberRange.Periods)) });
    }

    private static double? MaxAge(Machine machine, Amount? period)
    {
        var key = ModelKeys.MaxAge;
        if (key.AmountIn(machine) is not { } age)
        {
            return null;
        }

        var steps = age.Unit == Unit.Items || ModelKeys.Period.IsAuto(machine)
            ? Math.Max(1, Math.Round(StepsOf(key, machine, period)))
            : Clock.ToPeriods(key.Name, age, period, key.Range);
        key.Range.Check(key.Name, steps);
        return steps;
    }

    // The first step at or past the practice's age. On a grid that the product chose, the nearest.
    private static double? PmAge(Machine machine, Amount? period)
    {
        if (machine is { Practice.PmReading: { } reading, Condition: { } condition })
        {
            var level = Digits.Round((reading - (condition.From ?? 0)) / condition.LevelWidth, 12);
            return Math.Clamp(Math.Ceiling(level), 0, condition.LevelCount);
        }

        if (machine.Practice!.PmAge is null)
        {
            return null;
        }

        var steps = Math.Min(StepsOf(PracticeKeys.PmAge, machine, period), Limits.States);
        return ModelKeys.Period.IsAuto(machine) ? Math.Round(steps, MidpointRounding.AwayFromZero) : Math.Ceiling(steps);
    }

    private static double StepsOf(NumberKey key, Machine machine, Amount? period) => key.AmountIn(machine)!.Value switch
    {
        { Unit: Unit.Items } made => Digits.Round(made.Value / ModelKeys.Lot.Of(machine), 13),
        var age => Clock.ToPeriods(key.Name, age, period, NumberRange.NotNegative),
    };

    private static Machine WithDefaults(Machine machine) => machine with
    {
        Discount = machine.Discount ?? (machine.InterestRate is null ? 1 : Clock.Discount(machine)),
        InterestRate = null,
        Period = machine.PeriodHours,
        Units = machine.Period is null ? default : new GivenUnits().With(ModelKeys.Period.Name, Unit.Hours),
        Automatic = GridParts.None,
        PmCost = machine.PmCost ?? machine.CostRatio * machine.CmCost,
        CostRatio = null,
        BacklogCost = machine.BacklogCost ?? 0,
        LostSaleCost = machine.LosesSales ? machine.LostSaleCost ?? 0 : null,
        MaxBacklog = machine.LosesSales ? machine.MaxBacklog ?? 0 : null,
        PmRunningCost = ModelKeys.PmRunningCost.Of(machine),
        CmRunningCost = ModelKeys.CmRunningCost.Of(machine),
        PmRestores = ModelKeys.PmRestores.Of(machine),
        CmRestores = ModelKeys.CmRestores.Of(machine),
        Lot = ModelKeys.Lot.Of(machine),
    };
}
