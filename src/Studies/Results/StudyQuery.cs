namespace PmProd.Studies;

/// <summary>A question about a study, answered next to its results. Question and answer both travel as JSON.</summary>
/// <typeparam name="TAnswer">The answer's type.</typeparam>
public abstract record StudyQuery<TAnswer>
{
    private protected StudyQuery()
    {
    }
}
