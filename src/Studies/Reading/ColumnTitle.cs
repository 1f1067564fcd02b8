using System.Text.RegularExpressions;
using PmProd.Model;

namespace PmProd.Studies;

/// <summary>
/// A column's title, parted into a name and what it says of the values: <c>Time (h)</c>, <c>time_hours</c>, <c>rate [%]</c>.
/// </summary>
/// <param name="Text">The whole title.</param>
/// <param name="Name">The title without its remark.</param>
/// <param name="Remark">What stood in brackets, or a unit of time at the end; empty if nothing did.</param>
internal sealed partial record ColumnTitle(string Text, string Name, string Remark)
{
    public Unit? Unit { get; } = Clock.FindUnit(Remark is ['i' or 'I', 'n', ' ', .. var unit] ? unit : Remark);

    public static ColumnTitle Of(string text)
    {
        var narrow = text.Length > 200 ? "" : Letters.Narrow(text);
        var parts = Bracketed().Match(narrow) is { Success: true } bracketed ? bracketed : Suffixed().Match(narrow);
        var (name, remark) = (parts.Groups["name"].Value.Trim(), parts.Groups["remark"].Value.Trim());
        return parts.Success && (parts.Groups["bracket"].Success || Clock.FindUnit(remark) is not null)
            ? new(text, name, remark)
            : new(text, text, "");
    }

    [GeneratedRegex(@"^(?<name>[^(\[]+)(?<bracket>[(\[])(?<remark>[^)\]]*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(?<name>.+?)([\s_]+in)?([\s_/,-]+|(?<=[a-z])(?=[A-Z]))(?<remark>[A-Za-z]+)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Suffixed();
}
