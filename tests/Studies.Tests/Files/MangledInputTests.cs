using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using PmProd.Model;

namespace PmProd.Studies.Tests;

/// <summary>Whatever is done to a file, reading it ends in a sound result or a message, never in a crash or a hang.</summary>
public sealed class MangledInputTests
{
    private const int Rounds = 400;

    // Only ends a test that would otherwise hang.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly string[] Splinters =
    [
        .. "\t|\n|\r|\0|\"|'|,|;|:|: |- |#|[|]|{|}|&a |*a|<<: |!!x |? |%|---\n|\\u|\\ud800|\uFEFF|é|€|+|>|null|none|[]|{}".Split('|'),
        .. "0|-1|1e308|1e-320|1e15|99999999999999999999|.nan|-.inf|0,5|1,000| h| periods| years|31/02/2025|9999-12-31|24:00".Split('|'),
        .. "life.type|table|period|lot|from|count|log|PM|failure|total".Split('|'),
    ];

    [Theory]
    [InlineData("examples/study.yaml")]
    [InlineData("examples/sample.yaml")]
    [InlineData("examples/units.yaml")]
    [InlineData("benchmarks/benchmark-study.json")]
    public Task A_mangled_study_is_read_or_refused(string path)
    {
        var lines = File.ReadLines(Repository.File(path)).Where(line => !line.TrimStart().StartsWith('#'));
        var sound = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        return Survives(random => Mangle(sound, random), bytes => Use(StudyFile.Parse(Encoding.UTF8.GetString(bytes), "study")));
    }

    [Fact]
    public async Task A_mangled_scenario_list_is_read_or_refused()
    {
        using var workspace = new Workspace();
        var study = workspace.Write("machines.yaml", File.ReadAllText(Repository.File("examples/machines.yaml")));
        var sound = File.ReadAllBytes(Repository.File("examples/machines.csv"));
        await Survives(random => Mangle(sound, random), bytes =>
        {
            File.WriteAllBytes(workspace.PathOf("machines.csv"), bytes);
            Use(StudyFile.Load(study));
        });
    }

    [Theory]
    [InlineData("examples/press-log.csv")]
    [InlineData("examples/bearing-lives.csv")]
    public Task A_mangled_log_is_fitted_or_refused(string path)
    {
        var sound = Encoding.UTF8.GetBytes(string.Join('\n', File.ReadLines(Repository.File(path)).Take(16)));
        return Survives(random => Mangle(sound, random), Fit);
    }

    [Fact]
    public Task A_mangled_workbook_is_fitted_or_refused()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell("A1").InsertData(new object[][] { ["time", "event"], [5, "F"], [8, "F"], [9, "S"] });
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        var sound = saved.ToArray();
        return Survives(random => random.Next(4) == 0 ? Mangle(sound, random) : MangleOnePart(sound, random), Fit);
    }

    private static void Fit(byte[] bytes) => Assert.NotEmpty(FitJson.Write(LogText.Fit(bytes, new LogOptions())).ToJsonString());

    private static void Use(Study study)
    {
        StudyText.AssertSurvivesStorage(study, scenarios: 3);
        var last = Record.Exception(() => Solver.CheckSize(study.Design.MachineAt(study.Design.Count - 1)));
        Assert.True(last is null or ModelException, last?.ToString());
    }

    private static Task Survives(Func<Random, byte[]> mangle, Action<byte[]> read) => Task.Run(() =>
    {
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var bytes = mangle(new Random(seed));
            var error = Record.Exception(() => read(bytes));
            Assert.True(error is null or InputException, $"Seed {seed}: {error}\n{Encoding.UTF8.GetString(bytes)}");
            refused += error is null ? 0 : 1;
        }

        // Both outcomes must occur, or the mangling is too mild or too harsh to test anything.
        Assert.InRange(refused, Rounds / 50, Rounds - (Rounds / 50));
    }).WaitAsync(Patience);

    private static byte[] Mangle(byte[] bytes, Random random)
    {
        for (var changes = random.Next(1, 3); changes > 0 && bytes.Length > 0; changes--)
        {
            var (at, splinter) = (random.Next(bytes.Length), Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
            var end = Math.Min(bytes.Length, at + random.Next(1, 30));
            var number = at + Math.Max(0, bytes.AsSpan(at).IndexOfAnyInRange((byte)'0', (byte)'9'));
            var afterNumber = number + bytes.Skip(number).TakeWhile(digit => digit is >= (byte)'0' and <= (byte)'9' or (byte)'.').Count();
            bytes = random.Next(9) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                4 or 5 => [.. bytes[..at], .. splinter, .. bytes[at..]],
                _ => [.. bytes[..number], .. splinter, .. bytes[afterNumber..]],
            };
        }

        return bytes;
    }

    private static byte[] MangleOnePart(byte[] workbook, Random random)
    {
        using var copy = new MemoryStream();
        copy.Write(workbook);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            var parts = archive.Entries.Where(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal)).ToList();
            using var part = parts[random.Next(parts.Count)].Open();
            var content = new byte[part.Length];
            part.ReadExactly(content);
            part.SetLength(0);
            part.Write(Mangle(content, random));
        }

        return copy.ToArray();
    }
}
