using System.Globalization;
using MathNet.Numerics.Distributions;
using PmProd.PlantData.Fitting;

namespace PmProd.Studies.Tests;

/// <summary>A made-up stop.</summary>
internal sealed record MadeUpStop(string Machine, DateTime Start, DateTime End, bool Failed)
{
    public string Event => Failed ? "failure" : "PM";

    public string Row => $"{Machine},{MadeUp.Date(Start)},{MadeUp.Date(End)},{Event}";
}

/// <summary>Plants simulated from known parameters.</summary>
internal static class MadeUp
{
    public const string Header = "machine,start,end,event";

    public static string Date(DateTime date) => date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Log(string header, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(header));

    public static string Log(IEnumerable<MadeUpStop> stops) => Log(Header, stops.Select(stop => stop.Row));

    /// <summary>Machines that run to a Weibull failure or to a PM at 600 hours, over the same stretch of time.</summary>
    public static List<MadeUpStop> Stops(Random random, int machines, int days, double shape = 3, Func<int, double>? scale = null)
    {
        var stops = new List<MadeUpStop>();
        var origin = new DateTime(2021, 1, 4);
        for (var machine = 1; machine <= machines; machine++)
        {
            for (var up = origin; ;)
            {
                var life = Math.Max(2, Weibull.Sample(random, shape, scale?.Invoke(machine) ?? 500));
                var start = up.AddMinutes(Math.Round(60 * Math.Min(life, 600)));
                up = start.AddMinutes(Math.Round(60 * (life < 600 ? LogNormal.Sample(random, 2.3, 0.5) : 3 + random.NextDouble())));
                if (up > origin.AddDays(days))
                {
                    break;
                }

                stops.Add(new MadeUpStop($"Press {machine}", start, up, life < 600));
            }
        }

        return stops;
    }

    /// <summary>Histories under Kijima's type II model, with a Weibull life of shape 2.5 and scale 1000, and PMs at random times.</summary>
    public static List<LoggedTime> Histories(Random random, int machines, int stops, double cm, double pm)
    {
        var lives = new List<LoggedTime>();
        for (var machine = 0; machine < machines; machine++)
        {
            var age = 0.0;
            var work = Work.None;
            for (var stop = 0; stop < stops; stop++)
            {
                var life = (1000 * Math.Pow(Math.Pow(age / 1000, 2.5) - Math.Log(random.NextDouble()), 1 / 2.5)) - age;
                var due = 400 + (900 * random.NextDouble());
                lives.Add(new LoggedTime(0, $"E{machine}", Math.Min(life, due), life < due ? Ending.Ended : Ending.Pm) { Follows = work });
                age = (age + Math.Min(life, due)) * (1 - (life < due ? cm : pm));
                work = life < due ? Work.Repair : Work.Pm;
            }
        }

        return lives;
    }

    public static string RunningTotals(IEnumerable<LoggedTime> lives) =>
        Log("engine,hours,event", lives.GroupBy(life => life.Machine).SelectMany(
        history => history.Select(
            (life, i) => $"{life.Machine},{history.Take(i + 1).Sum(each => each.Time)},{(life.Ending == Ending.Pm ? "PM" : "failure")}")));

    /// <summary>Readings at uneven hours that rise from 2 by 0.01 an hour with an sd of 0.04, and return to 2 after each PM at 6.</summary>
    public static List<(int Hours, double Reading, bool IsPm)> Readings(Random random, int count, double noise)
    {
        var readings = new List<(int, double, bool)>();
        var (hours, wear) = (0, 2.0);
        while (readings.Count < count)
        {
            readings.Add((hours, wear + Normal.Sample(random, 0, noise), wear >= 6));
            var gap = random.Next(5, 40);
            hours += gap;
            wear = (wear >= 6 ? 2 : wear) + Gamma.Sample(random, gap * 0.01 * 0.01 / (0.04 * 0.04), 0.01 / (0.04 * 0.04));
        }

        return readings;
    }

    public static string Daily(IEnumerable<double> demands) =>
        Log("date,demand", demands.Select((demand, day) => $"{new DateTime(2024, 1, 1).AddDays(day):yyyy-MM-dd},{demand}"));

    /// <summary>Asserts that intervals hold the truth in 95% of trials, give or take three standard deviations.</summary>
    public static void AssertCovers(double truth, IReadOnlyCollection<Estimate> trials)
    {
        var slack = 3 * Math.Sqrt(0.95 * 0.05 / trials.Count);
        Assert.InRange(trials.Average(each => each.Low <= truth && truth <= each.High ? 1 : 0), 0.95 - slack, 0.95 + slack);
    }
}
