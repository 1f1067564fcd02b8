using PmProd.Model;

namespace PmProd.Studies.Files;

/// <summary>What a study file describes without its design: one machine, or else a fleet.</summary>
/// <param name="Machine">The model, on its grid.</param>
/// <param name="Fleet">The fleet.</param>
/// <param name="HasList">Whether the file also lists scenarios.</param>
internal sealed record Subject(Machine? Machine, Fleet? Fleet, bool HasList)
{
    /// <exception cref="InputException">It is a fleet.</exception>
    public Machine OneMachine => Machine
        ?? throw new InputException(
            "this needs one machine, but the study is a fleet, which can be solved, run, simulated or given a work list");

    /// <exception cref="InputException">It is one machine.</exception>
    public Fleet WholeFleet => Fleet ?? throw new InputException("the study has no fleet section");
}
