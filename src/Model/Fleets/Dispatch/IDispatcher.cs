using PmProd.Model.Fleets.Pricing;
using PmProd.Model.MonteCarlo;

namespace PmProd.Model.Fleets.Dispatch;

/// <summary>Decides, period by period, which machines get the free crews and what the others make. One serves one history.</summary>
internal interface IDispatcher
{
    /// <summary>Gives a move to every machine that is not in work. No crew is left free while a failed machine waits.</summary>
    void Decide(ReadOnlySpan<MemberState> machines, Span<Move> moves);
}

/// <summary>What is known of a machine at the start of a period.</summary>
/// <param name="Status">Up, failed or in work.</param>
/// <param name="Stock">In lots.</param>
/// <param name="Level">Its age or level of wear.</param>
/// <param name="Slot">The period of its calendar.</param>
/// <param name="Spent">The periods that its PM or repair has taken so far.</param>
internal readonly record struct MemberState(PlayedStatus Status, long Stock, int Level, int Slot, int Spent)
{
    public bool IsInWork => Status is PlayedStatus.InPm or PlayedStatus.InRepair;

    public bool HasFailed => Status == PlayedStatus.Failed;

    public int In(MachineGuide guide) => guide.Find(HasFailed, Level, Slot, Stock);
}
