using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using PmProd.Reporting.Fits;
using PmProd.Reporting.Views.Scenarios;
using static PmProd.Tests.Support.Mangling;

namespace PmProd.Studies.Tests;

/// <summary>Whatever is done to a log, reading it ends in a fit or a message, never in a crash or a hang.</summary>
public sealed class MangledLogTests
{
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
