using PmProd.Model;
using PmProd.Model.Parameters;
using PmProd.Studies.Files;

namespace PmProd.Studies.Designs;

/// <summary>Any number between two ends, for a sample.</summary>
internal sealed class IntervalAxis : NumberAxis
{
    // Short of what Math.Pow may get differently on another platform, and ample for ten million distinct values.
    private const int KeptDigits = 12;

    private readonly bool isLog;
    private readonly double? quantum;
    private readonly double low;
    private readonly double high;

    /// <summary>With a <paramref name="quantum"/>, such as a lot or a whole period, only its multiples are drawn.</summary>
    public IntervalAxis(KeyPath path, Machine model, ValueRange range, double? quantum)
        : base(path, model, range.Unit, null)
    {
        isLog = range.IsLog;
        this.quantum = quantum;
        Range = range.ToJson();
        low = Math.Min(range.From, range.To);
        high = Math.Max(range.From, range.To);
        if (quantum is { } size)
        {
            low = Math.Ceiling(Digits.Round(low / size, KeptDigits));
            high = Math.Floor(Digits.Round(high / size, KeptDigits));
        }
    }

    public bool IsEmpty => low > high;

    public override double Pick(double position) => quantum is { } size
        ? Digits.Round(Math.Min(Math.Floor(Between(high + 1, position)), high) * size)
        : Math.Clamp(Between(high, position), low, high);

    private double Between(double end, double position) =>
        Digits.Round(isLog ? low * Math.Pow(end / low, position) : low + ((end - low) * position), KeptDigits);
}
