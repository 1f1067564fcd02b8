using System.Text.RegularExpressions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Tables;
using PmProd.Studies;

namespace PmProd.PlantData.Logs.Layout;

/// <summary>Tells the machine of each row, by its name and, where one name serves at several sites, by its site.</summary>
internal sealed partial class MachineNames
{
    private readonly LogTable log;
    private readonly List<int> sites;
    private readonly Dictionary<string, string> bySpelling = [];
    private readonly Dictionary<string, string> byIdentity = [];

    private MachineNames(LogTable log, int? column, List<int> sites) => (this.log, Column, this.sites) = (log, column, sites);

    /// <summary>Null if the log names no machines.</summary>
    public int? Column { get; }

    /// <summary>The site columns. They group machines even where they are not needed to tell them apart.</summary>
    public IReadOnlyList<int> Sites => sites;

    /// <summary>Claims the columns. Where <paramref name="mustChoose"/> is false, the first of several that could serve is taken.</summary>
    public static MachineNames Take(LogTable log, bool mustChoose = true)
    {
        // A number and a name part the rows alike, and either will do. "Machine type" beside them would join different machines.
        int Count(int column) => log.Rows.Select(row => row[column].Text).Distinct().DistinctBy(MachineIdentity).Count();
        bool NamesOne(int column) => (log.Values(column).Count > 1 || Clock.FindUnit(log.Rows[0][column].Text) is null)
            && !TitleWords.IsOfAKind(log.TitleOf(column)) && !TitleWords.NamesALife(log.TitleOf(column))
            && log.TitleOf(column).Unit is null;

        var candidates = log.Candidates(LogRole.Machine, NamesOne).DistinctBy(Count).Take(mustChoose ? int.MaxValue : 1);
        if (log.Take(LogRole.Machine, "machine", [.. candidates]) is not { } column)
        {
            return new MachineNames(log, null, []);
        }

        RefuseUnitsOfMeasure(log, column);
        bool IsSite(int other) => log.IsNamed(LogRole.Site) || ColumnContent.HasFewValues(log, other);
        var sites = log.Candidates(LogRole.Site, IsSite);
        sites.ForEach(site => log.Claim(site, "site of the machine"));
        var names = new MachineNames(log, column, [.. sites.Where(site => log.IsNamed(LogRole.Site) || log.Values(site).Count > 1)]);
        var count = log.Rows.Where(row => !row[column].IsEmpty).Select(names.Of).Distinct().Count();
        log.Claim(column, $"machine ({Phrase.Count(count)} in all)");
        return names;
    }

    /// <summary>A name without case and spaces. Punctuation counts, since 1.11 is not 11.1.</summary>
    public static string Identity(string name) => string.Concat(name.Where(letter => !char.IsWhiteSpace(letter))).ToLowerInvariant();

    /// <summary>The row's machine, in the spelling that it first had; empty if the row or the log names none.</summary>
    public string Of(Row row)
    {
        if (Column is not { } column)
        {
            return "";
        }

        var spelling = sites.Count == 0 ? row[column].Text : string.Join(" / ", sites.Append(column).Select(part => row[part].Text));
        if (!bySpelling.TryGetValue(spelling, out var name))
        {
            var identity = MachineIdentity(spelling);
            byIdentity.TryAdd(identity, spelling);
            name = byIdentity[identity];
            bySpelling[spelling] = name;
        }

        return name;
    }

    /// <summary>As <see cref="Of"/>, where a row that could be any machine's would break a history.</summary>
    public string Required(Row row)
    {
        var empty = Column is { } column && row[column].IsEmpty ? column : sites.FirstOrDefault(site => row[site].IsEmpty, -1);
        return empty < 0 ? Of(row) : throw log.Error(
            row.Line,
            $"{log.TitleOf(empty).Text} is empty; every row needs its machine. Fill it in, "
                + $"or leave such rows out with {log.Option("--drop", empty, "")}");
    }

    // P-01, P_1 and p 1 are one machine.
    private static string MachineIdentity(string name) => Padding().Replace(Identity(name), "");

    // Under "Unit" stand machines, which are numbered or lettered, or else units of measure.
    private static void RefuseUnitsOfMeasure(LogTable log, int column)
    {
        var values = log.Values(column);
        if (!log.IsNamed(LogRole.Machine) && TitleWords.Rank(LogRole.UnitColumn, log.TitleOf(column)) is not null
            && values.Count is > 1 and <= 4 && values.Any(text => text.Length > 1) && !values.Any(text => text.Any(char.IsDigit)))
        {
            throw log.Error(
                $"{log.Title(column)} has {RowFilters.Listed(values)}; if those are machines, add {log.Option(LogRole.Machine, column)}, "
                + $"and if they are units of measure, convert the numbers to one, or add {log.Option("--only", column, "VALUE")}");
        }
    }

    [GeneratedRegex(@"(?<=\p{L})[-_.#]+(?=\p{L})|(?<=^|\p{L})[-_.#]*0*(?=[0-9])")]
    private static partial Regex Padding();
}
