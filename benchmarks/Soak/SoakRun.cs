namespace PmProd.Soak;

internal enum Fault
{
    KillSilo,
    FreezeSilo,
    KillStorage,
    PauseStorage,
    AddSilo,
    CapMemory,
}

/// <summary>Runs one study after another on a cluster while faults strike it, and then compares their rows with a clean run's.</summary>
internal sealed class SoakRun(int seed, Action<string> report)
{
    /// <summary>Faults come in storms, in which they overlap. Between storms the cluster must complete its study.</summary>
    private const int FaultsInAStorm = 10;

    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(2);

    /// <summary>Long enough that some frozen silos are voted dead, and others not.</summary>
    private static readonly TimeSpan LongestFreeze = TimeSpan.FromSeconds(16);

    private readonly Random random = new(seed);
    private readonly Tally tally = new();

    /// <summary>A folder for the silos' logs.</summary>
    public string? Logs { get; init; }

    public Fault[] RandomFaults(int count) => random.GetItems(Enum.GetValues<Fault>(), count);

    /// <exception cref="TimeoutException">A study hung.</exception>
    public async Task<Tally> RunAsync(Fault[] faults, CancellationToken cancellation)
    {
        List<FinishedStudy> finished = [];
        using (var cluster = await SoakCluster.StartAsync(tally, Logs, cancellation))
        {
            var user = new SoakUser(cluster.Addresses, tally, report);
            foreach (var storm in faults.Chunk(FaultsInAStorm))
            {
                finished.AddRange(await WeatherAsync(cluster, user, storm, cancellation));
            }
        }

        await CompareAsync(finished, cancellation);
        return tally;
    }

    /// <summary>Keeps a study under way for as long as the storm lasts, and waits for the last to complete.</summary>
    private async Task<List<FinishedStudy>> WeatherAsync(SoakCluster cluster, SoakUser user, Fault[] storm, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        List<FinishedStudy> finished = [];
        var striking = StrikeAsync(cluster, storm, stop.Token);
        try
        {
            while (!striking.IsCompleted)
            {
                var number = tally[Tally.Studies];
                var study = StudyFile(number);
                finished.Add(new FinishedStudy(study, await user.RunAsync($"soak-{number}", study, stop.Token)));
                tally.Add(Tally.Studies);
            }

            await striking;
            return finished;
        }
        finally
        {
            await stop.CancelAsync();
            await striking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Mostly new and cheap scenarios, with some that every study shares, one impossible, and one of about 80 MB.</summary>
    private string StudyFile(int number)
    {
        var costs = new Random((seed * 100_000) + number);
        string[] rows =
        [
            .. Enumerable.Range(0, 100).Select(_ => $"pm_cost: {10 + (80 * costs.NextDouble())}"),
            .. Enumerable.Range(10, 18).Select(cost => $"pm_cost: {cost}"),
            "capacity: 1",
            $"pm_cost: {40 + costs.NextDouble()}, inventory: [-10000, 10000], max_age: 100",
        ];
        costs.Shuffle(rows);
        return $"{Paper.Yaml}scenarios:\n{string.Concat(rows.Select(row => $"  - {{{row}}}\n"))}";
    }

    private async Task StrikeAsync(SoakCluster cluster, Fault[] faults, CancellationToken cancellation)
    {
        List<Task> lasting = [];
        foreach (var fault in faults)
        {
            await Task.Delay(LongestGap * random.NextDouble(), cancellation);
            var victim = random.Next();
            var duration = LongestFreeze * random.NextDouble();
            var megabytes = random.Next(64, 128);
            report($"{DateTime.UtcNow:HH:mm:ss} {fault}");
            tally.Add($"fault: {fault}");
            switch (fault)
            {
                case Fault.KillSilo:
                    cluster.KillSilo(victim);
                    break;
                case Fault.FreezeSilo:
                    lasting.Add(cluster.FreezeSiloAsync(victim, duration));
                    break;
                case Fault.KillStorage:
                    await cluster.KillStorageAsync();
                    break;
                case Fault.PauseStorage:
                    lasting.Add(cluster.PauseStorageAsync(duration / 2));
                    break;
                case Fault.AddSilo:
                    cluster.AddSilo();
                    break;
                case Fault.CapMemory:
                    cluster.CapMemory(victim, megabytes);
                    break;
            }
        }

        await Task.WhenAll(lasting);
    }

    private async Task CompareAsync(List<FinishedStudy> finished, CancellationToken cancellation)
    {
        using var folder = new Workspace { Environment = { ["PMPROD_RATE_LIMIT"] = "10000" } };
        var listening = await folder.Start("serve", "--urls", "http://127.0.0.1:0").PrintsAsync(@"Listening on (\S+)");
        var user = new SoakUser(() => [listening.Groups[1].Value], new Tally(), report) { AskEvery = TimeSpan.FromMilliseconds(50) };
        foreach (var (number, (study, rows)) in finished.Index())
        {
            var clean = await user.RunAsync($"clean-{number}", study, cancellation);
            tally.Add(Tally.RowsCompared, clean.Length);
            tally.Add(Tally.RowsDiffering, Math.Abs(clean.Length - rows.Length) + clean.Zip(rows).Count(pair => pair.First != pair.Second));
        }
    }

    private sealed record FinishedStudy(string File, string[] Rows);
}
