using System.Globalization;
using PmProd.Studies.Files;

namespace PmProd.Studies.Service;

/// <summary>A study's name, and the revision that <c>name@2</c> asks for; null means the latest.</summary>
internal readonly record struct StudyReference(string Name, int? Revision)
{
    public static StudyReference Parse(string text) =>
        text.LastIndexOf('@') is > 0 and var at
        && int.TryParse(text.AsSpan(at + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? new StudyReference(Spelling(text[..at]), number)
            : new StudyReference(Spelling(text), null);

    /// <summary>The very revision that a status describes, whatever is submitted later.</summary>
    public static string Of(StudyStatus status) => new StudyReference(status.Name, status.Revision).ToString();

    public override string ToString() => Revision is null ? Name : $"{Name}@{Revision}";

    // The spelling under which the name was stored. One that no study could have is simply not found.
    private static string Spelling(string name) => StudyName.Fault(name.Trim()) is null ? StudyName.Check(name) : name;
}
