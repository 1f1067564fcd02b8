using PmProd.Model.Distributions;
using PmProd.Model.Solving;

namespace PmProd.Model.Dynamics;

/// <summary>Wear as an age, counted in periods, running periods or lots made, with the hazards of equation (9).</summary>
/// <param name="by">What counts as a step of age.</param>
/// <param name="logSurvival">The function k => ln Pr(the life is over k steps).</param>
/// <param name="maxAge">If given, the last of this many ages fails for certain.</param>
/// <param name="repairKeepsAge">Whether repairs are minimal, so that a machine without PM ages without end.</param>
internal sealed class AgeWear(WearBy by, Func<double, double> logSurvival, int? maxAge, bool repairKeepsAge) : Wear(by)
{
    private const double EndlessAge = 1e12;

    public Func<double, double> LogSurvival { get; } = logSurvival;

    public override int? Levels => maxAge;

    /// <summary>The chance of failing in the step from this age, whatever <see cref="Levels"/> says.</summary>
    public double Hazard(double age) => Hazard(LogSurvival(age), LogSurvival(age + 1));

    /// <summary>The hazard at each of the first ages, whatever <see cref="Levels"/> says.</summary>
    public double[] Hazards(int ages)
    {
        var hazards = new double[ages];
        var before = 0.0;
        for (var age = 0; age < ages; age++)
        {
            var after = LogSurvival(age + 1);
            hazards[age] = Hazard(before, after);
            before = after;
        }

        return hazards;
    }

    /// <summary>The steps that a machine which has reached this age can expect to go on for.</summary>
    public double LifeLeft(double from)
    {
        var reached = LogSurvival(from);
        var steps = 0.0;
        for (var age = from; double.IsFinite(reached) && age < 1e200;)
        {
            // Over a block this short the hazard is all but constant, which makes the block's sum geometric.
            var block = Math.Max(1, Math.Ceiling(age / 1000));
            var start = LogSurvival(age);
            var drop = LogSurvival(age + block) - start;
            var length = drop < 0 ? LogTails.Hazard(drop) / LogTails.Hazard(drop / block) : block;
            var added = double.IsFinite(start) ? Math.Exp(start - reached) * length : 0;
            steps += added;
            age += block;
            if (added <= steps * Accuracy.Negligible)
            {
                break;
            }
        }

        return Math.Max(steps, 1);
    }

    /// <summary>The one hazard that stands for all ages from this one on. It keeps the mean life.</summary>
    public double HazardFrom(int age) => repairKeepsAge ? LastingHazard() : 1 / LifeLeft(age);

    /// <summary>Where age has no end, the table's last level stands for all older ones.</summary>
    public override WearTable Table(int levels, int mostLots)
    {
        var hazards = Hazards(levels);
        hazards[^1] = levels == maxAge ? 1 : HazardFrom(levels - 1);
        return new AgeTable(hazards, By == WearBy.Output ? Math.Max(mostLots, 1) : 1);
    }

    private static double Hazard(double before, double after) => double.IsFinite(after) ? LogTails.Hazard(Math.Min(after - before, 0)) : 1;

    // One step is lost in rounding at such an age, so the hazard is taken over many.
    private double LastingHazard() => Hazard(LogSurvival(EndlessAge) / EndlessAge, LogSurvival(2 * EndlessAge) / EndlessAge);

    private sealed class AgeTable : WearTable
    {
        private readonly int mostSteps;

        // For each age, the chances of failing and of surviving within 1, 2, ... steps.
        private readonly double[] fails;
        private readonly double[] survives;

        public AgeTable(double[] hazards, int mostSteps)
            : base(hazards.Length)
        {
            this.mostSteps = mostSteps;
            fails = new double[hazards.Length * mostSteps];
            survives = new double[fails.Length];
            for (var age = 0; age < hazards.Length; age++)
            {
                var failed = 0.0;
                var alive = 1.0;
                for (var step = 0; step < mostSteps; step++)
                {
                    var hazard = hazards[Math.Min(age + step, hazards.Length - 1)];
                    failed += alive * hazard;
                    alive *= 1 - hazard;
                    fails[(age * mostSteps) + step] = failed;
                    survives[(age * mostSteps) + step] = alive;
                }
            }
        }

        public override WearStep Step(int level, int lots)
        {
            var steps = Math.Clamp(lots, 1, mostSteps);
            var entry = (level * mostSteps) + steps - 1;
            var next = Math.Min(level + steps, Levels - 1);
            return new WearStep
            {
                Fails = fails[entry],
                Left = next,
                Stays = next == level ? survives[entry] : 0,
                First = next,
                Moves = next == level ? [] : survives.AsSpan(entry, 1),
            };
        }
    }
}
