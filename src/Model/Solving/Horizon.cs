namespace PmProd.Model.Solving;

/// <summary>Which ages a solve covers. The last swept age fails for certain.</summary>
/// <param name="Swept">Ages in a sweep.</param>
/// <param name="Trusted">Ages far enough from that certain failure for their decisions to be those of the real machine.</param>
/// <param name="Shown">Ages that a machine reaches, as far as they are trusted.</param>
/// <param name="HasTail">Whether a machine may well outlive the trusted ages, with a hazard that no longer rises.</param>
internal readonly record struct Horizon(double Swept, double Trusted, double Shown, bool HasTail = false)
{
    /// <summary>About the smallest chance that a double can hold.</summary>
    public const double LogImpossible = -700;

    private static readonly double LogNegligible = Math.Log(Accuracy.Negligible);

    /// <summary>
    /// Covers every age that a machine reaches with more than a negligible chance. While the hazard rises, PM can first pay
    /// at a still higher age, so such ages are examined too as far as they are cheap. Once it stops rising, the policy
    /// settles, and a very long life is followed only as far as the discount can see.
    /// </summary>
    /// <param name="logSurvival">The life.</param>
    /// <param name="discount">The discount factor.</param>
    /// <param name="cheapAges">How many ages cost next to nothing to sweep.</param>
    public static Horizon Untruncated(Func<double, double> logSurvival, double discount, double cheapAges)
    {
        var logDiscount = Math.Log(discount);
        var reached = FirstAge(age => logSurvival(age) <= LogNegligible);
        var trusted = reached;
        if (HazardRisesAfter(logSurvival, reached))
        {
            trusted = Math.Max(reached, FirstAge(age => age >= cheapAges || logSurvival(age) <= LogImpossible));
        }
        else if (reached > cheapAges)
        {
            trusted = FirstAge(age => age >= reached || (age >= cheapAges && !HazardRisesAfter(logSurvival, age)));
        }

        var atEnd = logSurvival(trusted);
        var margin = double.IsFinite(atEnd)
            ? FirstAge(more => logSurvival(trusted + more) - atEnd + (more * logDiscount) <= Math.Log(Accuracy.Tie / 10))
            : 0;
        return new Horizon(trusted + margin, trusted, Math.Min(reached, trusted), HasTail: trusted < reached);
    }

    /// <summary>Without the ages that only serve to find decisions.</summary>
    public Horizon Reachable() => HasTail ? this : this with { Swept = Shown, Trusted = Shown };

    /// <summary>The first whole age from 1 at which a condition that stays true holds; an absurd age if there is none.</summary>
    public static double FirstAge(Func<double, bool> holds)
    {
        var before = 0.0;
        var from = 1.0;
        for (; from < 1e15 && !holds(from); from *= 2)
        {
            before = from;
        }

        while (from - before > 1)
        {
            var middle = Math.Floor((before + from) / 2);
            (before, from) = holds(middle) ? (before, middle) : (middle, from);
        }

        return from;
    }

    public static bool HazardRisesAfter(Func<double, double> logSurvival, double age)
    {
        var now = logSurvival(age) - logSurvival(age * 1.5);
        var later = logSurvival(age * 1.5) - logSurvival(age * 2);
        return !double.IsFinite(later) || later > now * (1 + 1e-9);
    }
}
