using PmProd.Model.Dynamics;
using PmProd.Model.Solving;
using PmProd.Model.Solving.General;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Tests;

/// <summary>What saves the general solver sweeps must save them, and change no answer.</summary>
public class ShortcutTests
{
    private const int Length = 64;

    [Fact]
    public void What_GMRES_remembers_halves_its_steps_on_like_equations()
    {
        using var gmres = new Gmres(Kernel.Widest, CancellationToken.None) { MapWork = 1e6 };

        var first = StepsToSolve(gmres, turning: 0.9, seed: 1);
        var second = StepsToSolve(gmres, turning: 0.901, seed: 2);

        Assert.InRange(second, 1, first / 2);
    }

    [Theory]
    [InlineData(WearBy.Time, false)]
    [InlineData(WearBy.Running, false)]
    [InlineData(WearBy.Running, true)]
    public void Values_and_flows_that_skip_passes_give_the_same_proven_cost(WearBy wear, bool hasWeekends)
    {
        var machine = Paper.Example with
        {
            Discount = 1,
            Life = null,
            MaxAge = null,
            Wear = wear,
            Condition = Condition.Gamma(failsAt: 10, mean: 0.01, sd: 0.05) with { Levels = 20 },
            Calendar = hasWeekends ? [new() { Periods = 5 }, new() { Periods = 2, Capacity = 0, Demand = 0 }] : null,
        };

        using var solved = new RangeFinder(MachineDynamics.Of(machine), Wanted.EveryField, Kernel.Widest, default).Optimize();

        Assert.NotNull(solved.Iteration.Sweep.Loops.For(stage: 5));
        Assert.InRange(solved.Proven!.ErrorBound, 0, 1e-8 * solved.Cost);
        Agree.Relatively(solved.Cost, solved.LongRun.Cost, 1e-9);
    }

    /// <summary>Solves x - turning * (x turned by one place) = b, which takes GMRES a step for each place.</summary>
    private static int StepsToSolve(Gmres gmres, double turning, int seed)
    {
        var random = new Random(seed);
        double[] wanted = [.. Enumerable.Range(0, Length).Select(_ => random.NextDouble())];
        var x = new double[Length];
        var steps = -1;
        Apply(wanted, x);

        gmres.Solve(Apply, x, 1e-10);

        Assert.All(Enumerable.Range(0, Length), i => Assert.Equal(wanted[i], x[i], 1e-8));
        return steps;

        void Apply(ReadOnlySpan<double> vector, Span<double> result)
        {
            steps++;
            for (var i = 0; i < Length; i++)
            {
                result[i] = vector[i] - (turning * vector[(i + 1) % Length]);
            }
        }
    }
}
