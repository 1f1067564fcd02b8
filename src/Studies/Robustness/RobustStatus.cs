namespace PmProd.Studies;

/// <summary>Which regret the one policy for all scenarios should minimise.</summary>
internal enum RobustObjective
{
    Max,
    Mean,
}

/// <summary>Progress of the search for one policy, in scenario evaluations.</summary>
internal sealed record RobustStatus(StudyState State, long Done, long Total);
