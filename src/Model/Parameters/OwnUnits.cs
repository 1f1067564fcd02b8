namespace PmProd.Model.Parameters;

/// <summary>Gives the bare numbers of a machine a unit of time, as <see cref="Machine.In"/> describes.</summary>
internal static class OwnUnits
{
    public static Machine Give(Machine machine, Unit time, IReadOnlyCollection<string> names)
    {
        foreach (var unknown in names.Where(name => ModelKeys.Find(name) is null))
        {
            throw new ModelException(unknown, $"{unknown} is not a key of the model, such as holding_cost or demand.sd");
        }

        bool IsNamed(ModelKey key) => names.Count == 0 || names.Contains(key.Name) || names.Contains(key.Name.Split('.')[0]);

        var agesAreTimes = machine is { Wear: not WearBy.Output, Condition: null };
        IEnumerable<MeasuredKey> ages = agesAreTimes ? [ModelKeys.MaxAge, PracticeKeys.PmAge] : [];
        foreach (var key in ModelKeys.PerPeriod.Concat(ages).Where(IsNamed))
        {
            if (key.IsSet(machine) && key.UnitIn(machine) is null)
            {
                machine = key.WithUnit(machine, key.TakesRate ? Clock.RateOf(time) : time);
            }
        }

        foreach (var key in ModelKeys.All.OfType<DistributionKey>().Where(key => IsNamed(key) && (key != ModelKeys.Life || agesAreTimes)))
        {
            if (key.Get(machine) is { HasUnits: false } distribution)
            {
                machine = key.Set(machine, distribution.In(time));
            }
        }

        return !IsNamed(ModelKeys.Calendar) ? machine : CalendarKey.Change(machine, entry => entry with
        {
            Length = entry.Length with { Unit = entry.Length.Unit ?? time },
            Changes = Give(entry.Changes, time, []),
        });
    }
}
