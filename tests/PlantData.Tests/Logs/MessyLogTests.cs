using PmProd.PlantData.Fitting;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Studies.Tests.LogText;
using static PmProd.Studies.Tests.MadeUp;

namespace PmProd.Studies.Tests;

/// <summary>Whatever mess is made of a clean log, it gives the same times or is refused. It never gives other times.</summary>
public sealed class MessyLogTests
{
    private static readonly (string Title, string Done, string Cancelled)[] Statuses =
        [("status", "CLOSED", "CANCELLED"), ("Systemstatus", "TECO", "DLFL"), ("Stav", "hotovo", "zrušeno"), ("状態", "完了", "取消"),
            ("Q7", "90", "99")];

    [Fact]
    public void A_messy_log_of_stops_gives_the_clean_times_or_a_refusal() => AssertSameOrRefused(random =>
    {
        bool Sometimes() => random.Next(3) == 0;
        var clean = Stops(random, machines: random.Next(2, 4), days: random.Next(120, 250), shape: 1.5 + (3 * random.NextDouble()));
        var (shift, gap) = (Sometimes() ? 8 : 24, Sometimes() ? 10 : random.Next(2));
        var stops = Sometimes() ? clean.SelectMany(stop => Split(stop, shift, TimeSpan.FromMinutes(gap))) : clean;
        var secondOrders = clean.Where(_ => Sometimes()).Select(stop => stop with { Start = stop.Start + ((stop.End - stop.Start) / 2) });
        stops = Sometimes() ? stops.SelectMany(stop => Enumerable.Repeat(stop, random.Next(1, 3))) : stops;
        stops = Sometimes() ? stops.Concat(secondOrders) : stops;
        var rows = stops.Select(stop => stop.Row).ToList();
        var (header, advice) = (Header, "--join 10min");
        if (Sometimes())
        {
            rows.Add($"Press 1,{Date(clean.Max(stop => stop.End).AddDays(random.Next(100, 4000)))},,PM");
        }

        if (Sometimes())
        {
            var (title, done, cancelled) = Statuses[random.Next(Statuses.Length)];
            var calledOff = clean.Take(random.Next(1, 5))
                .Select(stop => stop with { Start = stop.End.AddDays(4), End = stop.End.AddDays(5) });
            header += $",{title}";
            advice += $" --drop {title}={cancelled}";
            rows = [.. rows.Select(row => $"{row},{done}"), .. calledOff.Select(stop => $"{stop.Row},{cancelled}")];
        }

        if (Sometimes())
        {
            var title = Sometimes() ? "Závod" : "plant";
            header = $"{title},{header}";
            advice += $" --site {title}";
            rows = rows.ConvertAll(row => $"Site {row[6]},Press{row[7..]}");
        }

        if (Sometimes())
        {
            var titles = Sometimes() ? "Zakázka,Mechanik,Cena" : "order no,technician,cost";
            header += $",{titles}";
            advice += $" --ignore {titles.Split(',')[1]}";
            rows = [.. rows.Select((row, i) => $"{row},{40_000 + i},T{random.Next(3)},{random.Next(100, 9000)}.50")];
        }

        var pages = rows.OrderBy(_ => random.Next()).Chunk(Sometimes() ? 15 : rows.Count).Select(page => Log(header, page));
        return (Log(clean), string.Join('\n', pages), advice);
    });

    [Fact]
    public void A_messy_log_of_lives_gives_the_clean_times_or_a_refusal() => AssertSameOrRefused(random =>
    {
        string Any(params string[] titles) => titles[random.Next(titles.Length)];
        string Shuffled(string header, IEnumerable<string> rows) => Log(header, rows.OrderBy(_ => random.Next()));
        var lives = Enumerable.Range(0, random.Next(20, 60))
            .Select(_ => (Hours: 30 * random.Next(1, 30), Failed: Math.Sign(random.Next(4))))
            .ToList();
        var (count, machine) = (Any("n", "Qty", "No. of parts", "počet", "w"), Any("machine", "Motor", "stroj"));
        var tallied = lives.CountBy(life => life).Select(each => $"{each.Key.Hours},{each.Key.Failed},{each.Value}");
        var inMixedUnits = lives.Select(
            (life, i) => i % 2 == 0 ? $"{life.Hours},HRS,{life.Failed}" : $"{life.Hours * 60},Min,{life.Failed}");
        var repeated = lives.SelectMany((life, i) => Enumerable.Repeat($"X{i},{life.Hours},{life.Failed}", random.Next(1, 3)));
        var totals = lives.Chunk(5).SelectMany(
            (history, number) => history.Select((life, i) => $"M{number},{history.Take(i + 1).Sum(each => each.Hours)},{life.Failed}"));
        var (messy, advice) = random.Next(4) switch
        {
            0 => (Shuffled($"hours,failed,{count}", tallied), $"--count \"{count}\""),
            1 => (Shuffled($"time,{Any("UoM", "jednotka")},failed", inMixedUnits), ""),
            2 => (Shuffled($"{Any("serial no", "S/N", "Výrobní číslo")},hours,failed", repeated), ""),
            _ => (Log($"{machine},hours,failed", totals), $"--cumulative --machine {machine} --pm 0"),
        };
        return (Log("hours,failed", lives.Select(life => $"{life.Hours},{life.Failed}")), messy, advice);
    });

    private static IEnumerable<MadeUpStop> Split(MadeUpStop stop, int hours, TimeSpan gap)
    {
        var start = stop.Start;
        for (var cut = start.Date.AddHours(hours * (1 + (start.Hour / hours))); cut < stop.End; cut = cut.AddHours(hours))
        {
            if (cut - gap > start)
            {
                yield return stop with { Start = start, End = cut - gap };
                start = cut;
            }
        }

        yield return stop with { Start = start };
    }

    /// <summary>The advice is all that a user who knows the mess could answer. With it there must be a fit, and the right one.</summary>
    private static void AssertSameOrRefused(Func<Random, (string Clean, string Messy, string Advice)> make)
    {
        const int Trials = 60;
        static List<(string, double, bool)> Times(string text, string advice) =>
        [
            .. Fit(text, Typed($"--type exponential --by none {advice}")).Keys.SelectMany(key => key.Times.SelectMany(
                time => Enumerable.Repeat((key.Key.Name, Math.Round(time.Time, 6), time.Ending == Ending.Ended), time.Count))).Order(),
        ];

        var refused = 0;
        for (var seed = 0; seed < Trials; seed++)
        {
            var (clean, messy, advice) = make(new Random(seed));
            List<(string, double, bool)> found;
            try
            {
                found = Times(messy, "");
            }
            catch (InputException refusal)
            {
                refused++;
                Assert.Contains(advice.Split(' '), word => word.StartsWith('-') && refusal.Cause.Contains(word));
                found = Times(messy, advice);
            }

            Assert.True(Times(clean, "").SequenceEqual(found), $"Seed {seed} gives other times:\n{messy}");
        }

        // Refusing everything would help nobody.
        Assert.InRange(refused, 1, Trials * 3 / 5);
    }
}
