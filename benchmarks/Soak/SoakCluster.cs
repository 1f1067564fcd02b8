using System.Text.RegularExpressions;

namespace PmProd.Soak;

/// <summary>Silos as processes on an Azurite that saves to disk, all on loopback. Those that exit are replaced.</summary>
internal sealed partial class SoakCluster : IDisposable
{
    private const int FewestSilos = 3;
    private const int MostSilos = 4;
    private const string HeapLimit = "DOTNET_GCHeapHardLimit";

    // These silos are short-lived, so recompiling all but their hottest methods would cost more than it saves.
    private readonly Workspace workspace = new()
    {
        Environment = { ["PMPROD_SOLVER_THREADS"] = "1", ["DOTNET_TC_CallCountThreshold"] = "4000" },
    };

    private readonly Lock sync = new();
    private readonly List<RunningProgram> serving = [];
    private readonly List<RunningProgram> all = [];
    private readonly Tally tally;
    private readonly string? logs;
    private Azurite azurite = null!;
    private RunningProgram? capped;
    private Timer? supervisor;

    private SoakCluster(Tally tally, string? logs)
    {
        this.tally = tally;
        this.logs = logs;
    }

    public static async Task<SoakCluster> StartAsync(Tally tally, string? logs, CancellationToken cancellation)
    {
        var cluster = new SoakCluster(tally, logs);
        try
        {
            cluster.azurite = await Azurite.StartAsync(cluster.workspace.PathOf("azurite"));
            cluster.workspace.Environment["PMPROD_CLUSTER"] = cluster.azurite.ConnectionString;
            cluster.supervisor = new Timer(_ => cluster.Supervise(), null, TimeSpan.Zero, TimeSpan.FromSeconds(1));
            var starting = Eventually.Async(() => Task.FromResult(cluster.Addresses()), ready => ready.Length == FewestSilos);
            await starting.WaitAsync(cancellation);
            return cluster;
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    /// <summary>Where the silos that have started serve HTTP.</summary>
    public string[] Addresses()
    {
        lock (sync)
        {
            return [.. serving.Select(silo => Listening().Match(silo.Transcript)).Where(url => url.Success).Select(url => url.Value)];
        }
    }

    public void KillSilo(int victim)
    {
        lock (sync)
        {
            Remove(Choose(victim)).Kill();
            Supervise();
        }
    }

    public Task FreezeSiloAsync(int victim, TimeSpan duration) => FreezeAsync(Choose(victim), duration);

    public Task KillStorageAsync() => azurite.CrashAsync();

    public Task PauseStorageAsync(TimeSpan duration) => FreezeAsync(azurite.Process, duration);

    /// <summary>Where there are enough already, the oldest is asked to leave.</summary>
    public void AddSilo()
    {
        lock (sync)
        {
            StartSilo();
            if (serving.Count > MostSilos)
            {
                Remove(serving[0]).Signal("TERM");
            }
        }
    }

    /// <summary>Replaces a silo by one with little memory. There is one such at a time.</summary>
    public void CapMemory(int victim, int megabytes)
    {
        lock (sync)
        {
            Remove(capped is not null && serving.Contains(capped) ? capped : Choose(victim)).Signal("TERM");
            workspace.Environment[HeapLimit] = $"{megabytes << 20:X}";
            capped = StartSilo();
            workspace.Environment.Remove(HeapLimit);
        }
    }

    public void Dispose()
    {
        lock (sync)
        {
            supervisor?.Dispose();
            supervisor = null;
            tally.Add("retries logged because the storage had lost rows", Logged("the storage has lost"));
            tally.Add("retries logged because a silo was short of memory", Logged("MB of memory"));
            azurite?.Dispose();
            foreach (var (number, silo) in logs is null ? [] : all.Index())
            {
                File.WriteAllText(Path.Combine(Directory.CreateDirectory(logs!).FullName, $"silo-{number}.log"), silo.Transcript);
            }

            workspace.Dispose();
        }
    }

    private static async Task FreezeAsync(RunningProgram process, TimeSpan duration)
    {
        SignalIfRunning("STOP");
        await Task.Delay(duration);
        SignalIfRunning("CONT");

        void SignalIfRunning(string signal)
        {
            if (!process.HasExited)
            {
                process.Signal(signal);
            }
        }
    }

    [GeneratedRegex(@"(?<=Listening on )\S+")]
    private static partial Regex Listening();

    private int Logged(string cause) =>
        all.Sum(silo => silo.Transcript.Split('\n').Count(line => line.Contains("and the next is in") && line.Contains(cause)));

    private RunningProgram Choose(int victim)
    {
        lock (sync)
        {
            return serving[victim % serving.Count];
        }
    }

    private RunningProgram Remove(RunningProgram silo)
    {
        serving.Remove(silo);
        return silo;
    }

    private void Supervise()
    {
        lock (sync)
        {
            tally.Add("silos that exited by themselves, and were replaced", serving.RemoveAll(silo => silo.HasExited));
            while (supervisor is not null && serving.Count < FewestSilos)
            {
                StartSilo();
            }
        }
    }

    private RunningProgram StartSilo()
    {
        var silo = workspace.Start("serve", "--urls", "http://127.0.0.1:0");
        serving.Add(silo);
        all.Add(silo);
        return silo;
    }
}
