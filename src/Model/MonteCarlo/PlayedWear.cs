using PmProd.Model.Dynamics;

namespace PmProd.Model.MonteCarlo;

/// <summary>One machine's wear, as chance plays it out.</summary>
internal abstract class PlayedWear
{
    public int Level { get; private set; }

    public static PlayedWear Of(Wear wear, Random luck) => wear is AgeWear age ? new ByAge(age, luck) : new ByLevel(wear, luck);

    public virtual void StartAt(int level) => Level = level;

    /// <summary>Plays a period of wear in which these lots are made. A failure leaves the level that the repair starts from.</summary>
    public abstract bool Survives(int lots);

    /// <summary>What is left of a life is drawn whole, from its survival function, so none of the solver's hazards are used.</summary>
    private sealed class ByAge(AgeWear wear, Random luck) : PlayedWear
    {
        private const int MostTabulated = 1 << 20;

        private readonly List<double> logSurvival = [];
        private readonly int end = wear.Levels ?? Lots.Most;
        private double failsBelow;

        public override void StartAt(int level)
        {
            Level = level;
            failsBelow = LogSurvival(level) + Math.Log(1 - luck.NextDouble());
        }

        public override bool Survives(int lots)
        {
            var reached = Level + (wear.By == WearBy.Output ? lots : 1);
            Level = Math.Min(reached, end - 1);
            return reached < end && LogSurvival(reached) > failsBelow;
        }

        private double LogSurvival(int age)
        {
            while (logSurvival.Count <= age && age < MostTabulated)
            {
                logSurvival.Add(wear.LogSurvival(logSurvival.Count));
            }

            return age < MostTabulated ? logSurvival[age] : wear.LogSurvival(age);
        }
    }

    private sealed class ByLevel(Wear wear, Random luck) : PlayedWear
    {
        private readonly WearTable table = wear.Table(wear.Levels!.Value, mostLots: 1);

        public override bool Survives(int lots)
        {
            var step = table.Step(Level, lots);
            var draw = luck.NextDouble() - step.Fails;
            if (draw < 0)
            {
                Level = step.Left;
                return false;
            }

            draw -= step.Stays;
            for (var move = 0; draw >= 0 && move < step.Moves.Length; move++)
            {
                draw -= step.Moves[move];
                Level = step.First + move;
            }

            return true;
        }
    }
}
