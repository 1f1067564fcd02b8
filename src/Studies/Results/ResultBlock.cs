using PmProd.Model;
using PmProd.Model.Results;

namespace PmProd.Studies.Results;

/// <summary>The results of consecutive scenarios, by column. Inputs are not stored: the design derives them.</summary>
/// <param name="First">The number of the first scenario.</param>
/// <param name="Errors">For each row, why it failed; null if it was solved.</param>
/// <param name="Columns">The selected result fields by name. NaN stands for null, and fills failed rows.</param>
internal sealed record ResultBlock(int First, string?[] Errors, IReadOnlyDictionary<string, double[]> Columns)
{
    public int Count => Errors.Length;

    /// <summary>For each row, its warnings; null unless selected.</summary>
    public IReadOnlyList<string>[]? Warnings { get; init; }

    /// <summary>For each row, its curve (null if it failed); null unless selected.</summary>
    public ControlLimits?[]? Curves { get; init; }

    /// <summary>
    /// For each row, its <see cref="ScenarioResult.CalendarLimits"/>; null unless curves are selected and some row has them.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int?>>?[]? CalendarLimits { get; init; }
}

/// <summary>Which parts of a study's results to read. Reading less is faster.</summary>
/// <param name="Fields">Names from <see cref="ResultFields"/>.</param>
/// <param name="Warnings">Whether to read warnings.</param>
/// <param name="Curves">Whether to read control-limit curves.</param>
/// <param name="From">Blocks that end before this scenario are skipped.</param>
internal sealed record ResultSelection(IReadOnlyList<string> Fields, bool Warnings = false, bool Curves = false, int From = 0);
