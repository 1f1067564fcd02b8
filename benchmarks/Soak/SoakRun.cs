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
    private readonly Random random = new(seed);
    private readonly Tally tally = new();

    /// <summary>A folder for the silos' logs.</summary>
    public string? Logs { get; init; }

    /// <summary>The longest time between faults, and half the longest that a process is frozen. So faults overlap.</summary>
    public TimeSpan Pace { get; init; } = TimeSpan.FromSeconds(12);

    public Fault[] RandomFaults(int count) => random.GetItems(Enum.GetValues<Fault>(), count);

    /// <exception cref="TimeoutException">A study hung.</exception>
    public async Task<Tally> RunAsync(Fault[] faults, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        List<(string Study, string[] Rows)> finished = [];
        using (var cluster = await SoakCluster.StartAsync(tally, Logs, stop.Token))
        {
            var user = new SoakUser(cluster.Addresses, tally, report);
            var striking = StrikeAsync(cluster, faults, stop.Token);
            try
            {
                while (!striking.IsCompleted)
                {
                    var study = StudyFile(finished.Count);
                    finished.Add((study, await user.RunAsync($"soak-{finished.Count}", study, stop.Token)));
                    tally.Add("studies completed");
                }

                await striking;
            }
            finally
            {
                await stop.CancelAsync();
                await striking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        await CompareAsync(finished, cancellation);
        return tally;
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
        foreach (var (number, fault) in faults.Index())
        {
            await Task.Delay(Pace * random.NextDouble(), cancellation);
            var victim = random.Next();
            var duration = 2 * Pace * random.NextDouble();
            var megabytes = random.Next(64, 128);
            report($"{DateTime.UtcNow:HH:mm:ss} fault {number + 1}: {fault}");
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

    private async Task CompareAsync(List<(string Study, string[] Rows)> finished, CancellationToken cancellation)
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
}
