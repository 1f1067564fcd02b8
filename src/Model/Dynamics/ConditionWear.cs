namespace PmProd.Model.Dynamics;

/// <summary>Wear as an observed level that moves at random. A failure leaves the last level.</summary>
/// <param name="by">Which periods bring wear.</param>
/// <param name="condition">A canonical machine's condition.</param>
/// <param name="lot">The units in a lot.</param>
internal sealed class ConditionWear(WearBy by, Condition condition, double lot) : Wear(by)
{
    public override int? Levels => condition.LevelCount;

    public override bool CanImprove => Chances.Improves;

    private LevelTable Chances => field ??= new LevelTable(condition.Rows());

    public override double OperatingCost(int level) => condition.OperatingCost?[level] ?? 0;

    public override double ExtraPmCost(int level) => condition.ExtraPmCost?[level] ?? 0;

    public override int Capacity(int level) => condition.Capacity is { } most ? Lots.Within(most[level], lot) : int.MaxValue;

    public override WearTable Table(int levels, int mostLots) => Chances;

    private sealed class LevelTable : WearTable
    {
        private readonly double[][] rows;
        private readonly double[] stays;
        private readonly (int First, int Count)[] moves;

        /// <param name="rows">For each level, the chance of each next level, and last of failure.</param>
        public LevelTable(double[][] rows)
            : base(rows.Length)
        {
            this.rows = rows;
            stays = new double[Levels];
            moves = new (int, int)[Levels];
            for (var level = 0; level < Levels; level++)
            {
                var row = rows[level].AsSpan(0, Levels);
                stays[level] = row[level];
                row[level] = 0;
                var first = row.IndexOfAnyExcept(0.0);
                moves[level] = first < 0 ? (level, 0) : (first, row.LastIndexOfAnyExcept(0.0) - first + 1);
                Improves |= moves[level].First < level;
            }
        }

        public bool Improves { get; }

        public override WearStep Step(int level, int lots) => new()
        {
            Fails = rows[level][Levels],
            Left = Levels - 1,
            Stays = stays[level],
            First = moves[level].First,
            Moves = rows[level].AsSpan(moves[level].First, moves[level].Count),
        };
    }
}
