using PmProd.Model.Wording;
using PmProd.Studies;

namespace PmProd.PlantData.Tables;

/// <summary>What settles a table that could be read in two ways, as the user typed it; null for what was left open.</summary>
/// <param name="Spell">How this user gives an option, from its name and value: <c>--decimal comma</c> or <c>decimal: comma</c>.</param>
internal sealed record TableOptions(Func<string, string, string> Spell)
{
    public static IReadOnlyList<string> Marks { get; } = ["point", "comma"];

    /// <summary>One of <see cref="Marks"/>.</summary>
    public string? Decimal { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    public DecimalMark? Mark => Decimal switch
    {
        null => null,
        "." => DecimalMark.Point,
        "," => DecimalMark.Comma,
        _ => Enum.Parse<DecimalMark>(
            Suggestion.Choose("decimal mark", Decimal, Marks, cause => new InputException(cause)), ignoreCase: true),
    };

    public string Either(string option, IEnumerable<string> values) => Phrase.List(values.Select(value => Spell(option, value)), "or");
}
