using PmProd.Model.Dynamics;
using PmProd.Model.Solving.Vectors;

namespace PmProd.Model.Solving;

/// <summary>A method of finding the optimal policy. <see cref="Solver"/> takes the first that supports a machine.</summary>
internal interface ISolver
{
    bool Supports(MachineDynamics dynamics);

    /// <summary>Roughly what a solve will take, found at once.</summary>
    /// <exception cref="ModelException">The machine is past a limit.</exception>
    (double States, double Bytes) Size(MachineDynamics dynamics);

    ISolved Solve(MachineDynamics dynamics, Wanted wanted, Kernel kernel, CancellationToken cancellation);

    /// <summary>A function that gives any policy's <see cref="ISolved.Cost"/> on this machine.</summary>
    Func<Policy, CancellationToken, double> Evaluator(MachineDynamics dynamics);
}

/// <summary>A solved machine. Each member needs the matching <see cref="Wanted"/> to have been asked for.</summary>
internal interface ISolved : IDisposable
{
    /// <summary>The discounted cost from start or, at a discount of 1, the long-run cost per period: infinite if there is none.</summary>
    double Cost { get; }

    /// <summary>The long-run cost per period, undiscounted; null if the backlog grows without end.</summary>
    double? CostPerPeriod { get; }

    /// <summary>What casts doubt on the two costs.</summary>
    Doubt Doubt { get; }

    PolicyTable Policy();

    /// <summary>The result fields, but for those that <see cref="Comparisons"/> adds.</summary>
    ScenarioResult Measure();

    /// <summary>The optimal and the sequential policy, with their values.</summary>
    Solution InFull(ScenarioResult result);
}

/// <summary>What must be right besides the cost. Automatic ranges are only as wide as that needs.</summary>
[Flags]
internal enum Wanted
{
    Cost = 0,
    LongRun = 1,

    /// <summary>The actions at every reported stock and age.</summary>
    Decisions = 2,

    /// <summary>The sequential policy too.</summary>
    Sequential = 4,

    EveryField = LongRun | Decisions | Sequential,
}

/// <summary>What a range that could not be widened further leaves unverified.</summary>
internal enum Doubt
{
    None,
    HighEdge,
    LowEdge,
    OldAge,
    LongRun,
}
