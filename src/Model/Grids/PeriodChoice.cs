using MathNet.Numerics;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;

namespace PmProd.Model.Grids;

/// <summary>Chooses the longest round period that is short beside a plant's stops and life, and that its calendar is made of.</summary>
internal static class PeriodChoice
{
    private const double PeriodsInRepair = 3;
    private const double PeriodsInPm = 2;
    private const double PeriodsInLife = 60;

    // Past this many periods in a life a solve gets slow, and stops are too rare for their shape to matter much.
    private const double AffordableLife = 400;

    // Likewise for the periods in a calendar beside a condition's levels, and for those times the periods in a life.
    private const double AffordableCycle = 42;
    private const double AffordableLifeByCycle = 1500;

    // What the stock of batches may add to the cost, and how far a period is shortened for that.
    private const double BatchShareOfCost = 0.015;
    private const double AffordableLifeInBatches = 120;
    private const double MostPeriodsInStop = 8;

    // Past these shares of the cost, in the stock of batches or against one period's random demand, the grid's error nears 2%.
    // A much slower solve is then worth having.
    private const double MostBatchShare = 0.035;
    private const double MostSafetyShare = 0.04;
    private const double MostPeriodsInLife = 700;

    // With fewer units made in a period, a part of one is too large to pass over.
    private const double ManyUnits = 12;

    // Each in seconds, the longest first.
    private static readonly double[] RoundPeriods =
    [
        .. new double[] { 28, 14, 7, 4, 2, 1 }.Select(days => days * 86_400),
        .. new double[] { 12, 8, 6, 4, 3, 2, 1.5, 1 }.Select(hours => hours * 3600),
        .. new double[] { 45, 30, 20, 15, 10, 6, 5, 3, 2, 1 }.Select(minutes => minutes * 60),
        30, 20, 15, 10, 5, 2, 1,
    ];

    /// <param name="machines">Valid machines with an automatic period.</param>
    /// <param name="chosen">A period that was chosen before, which stays if it can. If not, the new one is shorter.</param>
    public static Amount For(IReadOnlyList<Machine> machines, Amount? chosen)
    {
        foreach (var machine in machines)
        {
            CheckNothingCountsPeriods(machine);
        }

        var plants = machines.Select(machine => PlantScales.Of(machine, new Amount(1, Unit.Seconds))).ToList();
        var longest = plants.Min(plant => Math.Min(plant.Life, Math.Min(plant.Pm, plant.Repair))) * (1 + 1e-12);
        var shifts = plants.SelectMany(plant => plant.Machine.Calendar ?? []).Select(entry => entry.Length.Value).Distinct().ToList();
        bool Fits(double seconds) => seconds <= longest && shifts.TrueForAll(shift => Divides(seconds, shift));
        bool MakesWholeLots(double seconds) => plants.TrueForAll(
            plant => ModelKeys.Lot.IsAuto(plant.Machine) || Divides(ModelKeys.Lot.Of(plant.Machine), plant.Capacity * seconds));

        var wanted = chosen is { } before ? Clock.Convert(before, Unit.Seconds) : plants.Min(Wanted);
        if (chosen is not null && Fits(wanted) && MakesWholeLots(wanted))
        {
            return chosen.Value;
        }

        var fitting = Candidates(Math.Min(wanted, longest), shifts, plants[0]).Where(Fits).ToList();
        if (fitting.Count == 0)
        {
            throw new ModelException("period", "no period of a second or more suits this plant's stops and calendar; give a period");
        }

        // A period a little shorter is worth having if the stops of set length are then whole periods.
        var suitable = fitting.Where(MakesWholeLots).DefaultIfEmpty(fitting[0]).ToList();
        var lengths = machines.SelectMany(SetLengths).Distinct().ToList();
        var round = suitable.FirstOrDefault(
            seconds => seconds > 0.6 * suitable[0] && lengths.TrueForAll(length => Divides(seconds, length)), suitable[0]);
        return Spelled(chosen is null && shifts.Count == 0 ? ForWholeUnits(plants, round, Math.Min(wanted, longest)) : round);
    }

    /// <summary>A number of seconds in the largest unit that it is a whole number of, up to days, or else more than one of.</summary>
    public static Amount Spelled(double seconds)
    {
        Amount In(Unit unit) => new(Clock.Convert(new Amount(seconds, Unit.Seconds), unit), unit);
        Amount[] times = [In(Unit.Days), In(Unit.Hours), In(Unit.Minutes)];
        return times.Where(time => double.IsInteger(time.Value) && time.Value < 1000).Concat(times.Where(time => time.Value >= 1))
            .FirstOrDefault(In(Unit.Seconds));
    }

    private static double Wanted(PlantScales plant)
    {
        var forStops = Math.Min(plant.Repair / PeriodsInRepair, plant.Pm / PeriodsInPm);
        var accurate = Math.Min(Math.Max(forStops, plant.Life / AffordableLife), ForBatches(plant));
        var needed = Math.Min(accurate, Math.Max(ForDearStock(plant), plant.Life / MostPeriodsInLife));
        return Math.Min(Math.Max(needed, AffordableInCalendar(plant)), plant.Life / PeriodsInLife);
    }

    // A plant that sells a few whole units should be told its stock in whole units, even if the period is then not round.
    private static double ForWholeUnits(List<PlantScales> plants, double round, double longest)
    {
        var capacity = plants[0].Capacity;
        var units = Math.Floor(capacity * longest);
        var counts = plants.TrueForAll(plant => plant.CountsUnits && plant.Capacity == capacity && ModelKeys.Lot.IsAuto(plant.Machine));
        return counts && units is >= 1 and < ManyUnits && !Divides(1, capacity * round) ? Digits.Round(units / capacity) : round;
    }

    // Production answers demand only once a period, so stock has to cover a period's standard deviation.
    private static double ForDearStock(PlantScales plant)
    {
        var forSafety = Math.Pow(plant.StockCosting(MostSafetyShare), 2) / plant.Variance;
        var forBatches = plant.RunsInBatches ? 2 * plant.StockCosting(MostBatchShare) / plant.Demand : double.PositiveInfinity;
        return plant.Variance > 0 ? Math.Min(forSafety, forBatches) : forBatches;
    }

    // Running in whole periods holds about half a period's demand in stock, which a finer grid would save.
    private static double ForBatches(PlantScales plant)
    {
        var affordable = plant.Machine.Condition is null
            ? plant.Life / AffordableLifeInBatches
            : Math.Min(plant.Pm, plant.Repair) / MostPeriodsInStop;
        return plant.RunsInBatches
            ? Math.Max(2 * plant.StockCosting(BatchShareOfCost) / plant.Demand, affordable)
            : double.PositiveInfinity;
    }

    private static double AffordableInCalendar(PlantScales plant)
    {
        var cycle = plant.Machine.Calendar?.Sum(entry => entry.Length.Value) ?? 0;
        return plant.Machine.Condition is null ? Math.Sqrt(plant.Life * cycle / AffordableLifeByCycle) : cycle / AffordableCycle;
    }

    // Round periods first, as long as one is near. Then parts of the calendar's own step, and the times that whole lots take.
    private static IEnumerable<double> Candidates(double wanted, List<double> shifts, PlantScales plant)
    {
        var step = shifts.Count == 0
            ? 0
            : Euclid.GreatestCommonDivisor([.. shifts.Select(shift => (long)Math.Round(Math.Min(shift, 1e15)))]);
        var parts = Enumerable.Range(0, 12).Select(more => step / (Math.Ceiling(step / wanted) + more)).Where(double.IsInteger);
        var oneLot = ModelKeys.Lot.Of(plant.Machine) / plant.Capacity;
        var lots = ModelKeys.Lot.IsAuto(plant.Machine) ? [] : new[] { Digits.Round(Math.Max(1, Math.Floor(wanted / oneLot)) * oneLot) };
        var round = RoundPeriods.Where(seconds => seconds <= wanted * 1.001).ToList();
        return round.Where(seconds => seconds > wanted / 2.5).Concat(parts).Concat(lots).Concat(round).Where(seconds => seconds > 0);
    }

    private static IEnumerable<double> SetLengths(Machine machine) =>
        new[] { machine.PmTime!, machine.CmTime! }
            .Where(time => time.Type == DistributionTypes.Fixed || time.Type == DistributionTypes.Uniform)
            .SelectMany(time => time.Given).Select(given => Clock.Convert(given.Amount, Unit.Seconds));

    private static bool Divides(double part, double whole) => MachineRules.IsMultiple(Digits.Round(whole / part, 11), 1);

    // Whatever is given for one period has no meaning until the period has a length.
    private static void CheckNothingCountsPeriods(Machine machine)
    {
        CheckRates(machine);
        if (machine.Discount < 1)
        {
            throw Bare("discount", "give a yearly interest_rate in its place");
        }

        if (machine.Condition?.Transitions is not null)
        {
            throw Bare("condition.transitions", "give a condition of type gamma");
        }

        var agesAreTimes = machine is { Wear: not WearBy.Output, Condition: null };
        foreach (var key in ModelKeys.All.OfType<DistributionKey>().Where(key => key != ModelKeys.Life || agesAreTimes))
        {
            var times = key.Of(machine).Given.Where(given => given.Field.Unit != Unit.None).ToList();
            if (times.Count == 0 || times.Exists(given => given.Amount.Unit is null or Unit.Periods || given.Field.Name == "step"))
            {
                throw Bare(key.Name, times.Count == 0 ? "give another type" : "give its times a unit, as in 4 h, and no step");
            }
        }

        foreach (var key in agesAreTimes ? [ModelKeys.MaxAge, PracticeKeys.PmAge] : Array.Empty<NumberKey>())
        {
            if (key.AmountIn(machine) is { Unit: null or Unit.Periods, Value: > 0 })
            {
                throw Bare(key.Name, "give it a unit, as in 400 h");
            }
        }

        CalendarKey.Change(machine, entry =>
        {
            CheckRates(entry.Changes);
            return entry.Length.Unit is null or Unit.Periods ? throw Bare("its length", "give it as a time, as in for: 8 h") : entry;
        });
    }

    private static void CheckRates(Machine machine)
    {
        foreach (var key in ModelKeys.PerPeriod)
        {
            if (key.UnitIn(machine) is null && key.NumbersIn(machine).FirstOrDefault(value => value != 0) is not 0 and var value)
            {
                throw Bare(key.Name, $"give it as a rate, as in {new Amount(value, Unit.PerHour)} or {new Amount(value, Unit.PerDay)}");
            }
        }
    }

    private static ModelException Bare(string name, string remedy) => new(
        name, $"{name} is given by the period, but the period is automatic and has no set length; {remedy}, or give a period such as 8 h");
}
