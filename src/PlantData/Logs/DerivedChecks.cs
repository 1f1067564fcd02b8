using PmProd.Model;
using PmProd.Model.Distributions;
using PmProd.Model.Parameters;
using PmProd.Model.Wording;
using PmProd.PlantData.Fitting;
using PmProd.PlantData.Logs.Layout;
using PmProd.PlantData.Logs.Results;
using PmProd.PlantData.Logs.Stops;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace PmProd.PlantData.Logs;

/// <summary>Looks for the marks that a misread log leaves on the times derived from it, before they are fitted.</summary>
internal static class DerivedChecks
{
    public const string Trust = "--trust-times";

    private const int FewestToJudge = 5;
    private const int TimesToJudgeBy = 3000;
    private const double Unlikely = 1e-3;

    /// <summary>Refuses a time that outlasts all the others together, unless the others spread widely enough to make it likely.</summary>
    public static void RefuseOutlasting(
        LogTable log, DistributionKey key, IReadOnlyList<LoggedTime> times, Unit? unit, Func<LoggedTime, string> remedy,
            CancellationToken cancellation)
    {
        var longest = times.Count < FewestToJudge ? default : times.MaxBy(time => time.Time);
        if (times.Count < FewestToJudge || longest.Count > 1 || 2 * longest.Time < times.Sum(time => time.Time * time.Count) * (1 - 1e-9))
        {
            return;
        }

        var others = TimeSample.Of(times.Where(time => time != longest).Take(TimesToJudgeBy));
        var chance = Fit.QuickWeibull(others, cancellation)?.Distribution.LogSurvival() is { } logSurvival
            ? times.Count * Math.Exp(logSurvival(longest.Time))
            : 1;
        if (chance < Unlikely && longest.Time > 3 * others.Longest && !log.Options.TrustTimes)
        {
            throw log.Error(
                longest.Line,
                $"this {key.Label} of {Spell(longest.Time, unit)} outlasts all the others together; {remedy(longest)}. If it is true, "
                    + $"add {Trust}");
        }

        log.Caveats.Add(new Caveat.LongTime(key, longest.Line, longest.Time));
    }

    /// <summary>
    /// One stop that was entered in pieces leaves very short lives between stops of one kind. They are refused where the other
    /// lives make so many of them unlikely, since early failures look the same and only the user can tell.
    /// </summary>
    public static void RefuseShortLives(LogTable log, IReadOnlyList<LoggedTime> lives, StopList list, CancellationToken cancellation)
    {
        var timeline = list.Timeline;
        var some = lives.Where((_, i) => i % (1 + (lives.Count / TimesToJudgeBy)) == 0).OrderBy(life => life.Time).ToList();
        var typical = TypicalLife(some);
        var moments = timeline.Dates is null ? 0 : timeline.Length(15, Unit.Minutes)!.Value;
        var suspects = ((double[])[1000, 300, 100, 30, 10])
            .Select(part => some.FindAll(life => IsRepeat(life) && life.Time < typical / part))
            .Where(brief => brief.Count > 0).DistinctBy(brief => brief.Count)
            .Select(brief => (Lives: brief, Expected: ExpectedBelow(brief[^1].Time, some, typical, cancellation)))
            .Where(each => each.Lives.Count >= 3 * each.Expected
                && SpecialFunctions.GammaLowerRegularized(each.Lives.Count, each.Expected) < (each.Lives[^1].Time <= moments
                    ? 5 * Unlikely : Unlikely))
            .ToList();
        if (suspects.Count == 0)
        {
            return;
        }

        var longest = suspects.MaxBy(each => each.Lives.Count - each.Expected).Lives[^1].Time;
        var lines = lives.Where(life => IsRepeat(life) && life.Time <= longest).Select(life => life.Line).ToList();

        // Repairs that do not hold are common. Pieces are shorter still, or else are many, and stand clear of the true lives.
        // A meter stands still during a stop, so it cannot part them by much.
        var pieces = some.Count(life => IsRepeat(life) && life.Time <= longest);
        var standClear = some.Count(life => life.Time > longest && life.Time <= 2 * longest) <= pieces / 5;
        var mayBePieces = longest <= (moments > 0 ? 4 * moments : typical / 1000)
            || (!list.HasOwnMeters && pieces > Math.Max(1, some.Count / 20) && standClear);
        if (log.Options.TrustTimes || !mayBePieces)
        {
            log.NoteIf(standClear, new Caveat.ShortLives(lines, longest));
            return;
        }

        var gap = Gap(longest, timeline.Unit);
        throw log.Error(
            lines.Min(),
            $"{Phrase.Count(lines.Count, "stop")} {(lines.Count == 1 ? "comes" : "come")} within {gap} of the same machine's last, "
            + "where a usual "
            + $"life is {Spell(typical, timeline.Unit)}; if such rows are pieces of one stop, "
            + $"add --join {gap.ToString().Replace(" ", "", StringComparison.Ordinal)}, "
            + $"and if the machine did stop again, add {Trust}");
    }

    /// <summary>The length of the life in which a moment of running most likely falls. Many short lives do not move it.</summary>
    public static double TypicalLife(List<LoggedTime> sorted)
    {
        var left = sorted.Sum(life => life.Time) / 2;
        foreach (var life in sorted)
        {
            left -= life.Time;
            if (left <= 0)
            {
                return life.Time;
            }
        }

        return 0;
    }

    public static string Spell(double time, Unit? unit) => Phrase.Quantity(new Machine(), time, unit ?? Unit.OwnTime);

    private static bool IsRepeat(LoggedTime life) =>
        (life.Ending == Ending.Ended && life.Follows.HasFlag(Work.Repair)) || (life.Ending == Ending.Pm && life.Follows == Work.Pm);

    // By the longer lives alone, in the two ways that are kindest to short ones: at the low end of the fitted shape, and as
    // densely as the lives just above them, which is how it goes after a repair that leaves a machine old.
    private static double ExpectedBelow(double time, List<LoggedTime> lives, double typical, CancellationToken cancellation)
    {
        var longer = TimeSample.Of(lives.Where(life => life.Time > time).Select(life => life with { Entry = time }));
        var fit = Fit.QuickWeibull(longer, cancellation);
        var shape = Math.Max(fit?.Estimates[0].Low ?? 1, time < typical / 1000 && longer.EndCount < Fit.EnoughForWald ? 1 : 0);
        var scale = fit?.Estimates[1].Value ?? longer.Exposure / Math.Max(1, longer.EndCount);
        var above = lives.Count(life => IsRepeat(life) && life.Time > time && life.Time <= typical / 3);
        return Math.Max(lives.Count * LogTails.Hazard(-Math.Pow(time / scale, shape)), 1.5 * above * time / ((typical / 3) - time));
    }

    // Rounded up, in a unit in which it reads well.
    private static Amount Gap(double time, Unit? unit)
    {
        if (unit is not >= Unit.Seconds)
        {
            return new Amount(Digits.Round(time * 1.005, 3));
        }

        var minutes = Math.Round(Clock.Convert(new Amount(time, unit), Unit.Minutes), 4);
        return minutes < 120 ? new Amount(Math.Ceiling(minutes), Unit.Minutes) : new Amount(Math.Ceiling(minutes / 60), Unit.Hours);
    }
}
