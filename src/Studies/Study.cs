using PmProd.Model;

namespace PmProd.Studies;

/// <summary>A study as read from its file: a base machine and the scenarios around it. It refers to no other file.</summary>
internal sealed record Study(string Name, Machine Model, Design Design)
{
    /// <summary>What reading the files had to assume, such as a code page, for the user to check.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The machine in whose units figures about the whole study are worded. If the period varies, they stay in periods.</summary>
    public Machine Units => Design.Factors.Any(factor => factor.Name == ModelKeys.Period.Name) ? Model with { Period = null } : Model;
}
