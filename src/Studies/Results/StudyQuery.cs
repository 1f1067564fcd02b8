using System.Text.Json.Serialization;

namespace PmProd.Studies;

/// <summary>A question about a study, answered next to its results. Question and answer both travel as JSON.</summary>
/// <typeparam name="TAnswer">The answer's type.</typeparam>
public abstract record StudyQuery<TAnswer>
{
    private protected StudyQuery()
    {
    }

    /// <summary>Whether the answer's sentences name inputs and results by their labels, as the page does, and not by their keys.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Labels { get; init; }
}
