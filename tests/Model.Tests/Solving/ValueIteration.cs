namespace PmProd.Model.Tests;

/// <summary>
/// The paper's value iteration, equations (11) to (15), over every state and with no cleverness: the cross-check of the
/// production solver. It needs a machine with <c>max_age</c> and <c>inventory</c>, in lots of 1.
/// </summary>
internal sealed class ValueIteration
{
    private readonly Machine machine;
    private readonly int? pmAge;
    private readonly double beta;
    private readonly int d;

    // Hazards, named as in the paper: f of failing, p of finishing a PM, r of finishing a repair.
    private readonly double[] f;
    private readonly double[] p;
    private readonly double[] r;

    // J(s,1,n), J(s,2,n) and J(s,0,n), indexed by [s - Low, n].
    private readonly double[,] up;
    private readonly double[,] inPm;
    private readonly double[,] inCm;

    /// <param name="given">The machine.</param>
    /// <param name="pmAge">For the sequential policy, equation (10), the age of PM; null to optimise PM too.</param>
    public ValueIteration(Machine given, int? pmAge = null)
    {
        (machine, this.pmAge) = (given.Canonical(), pmAge);
        (beta, d) = (machine.Discount!.Value, (int)machine.Demand!.Value);
        (Low, High) = ((int)machine.Inventory!.Value.Low, (int)machine.Inventory.Value.High);
        (f, p, r) = (Hazards(machine.Life!, (int)machine.MaxAge!.Value), Hazards(machine.PmTime!), Hazards(machine.CmTime!));
        (up, inPm, inCm) = (Zeros(f), Zeros(p), Zeros(r));

        // Each step shrinks the error by beta.
        for (var error = 1.0; error > 1e-14; error *= beta)
        {
            var nextInCm = Next(r, (s, n) => Down(s, n, r, inCm, machine.CmRunningCost!.Value));
            var nextInPm = Next(p, (s, n) => Down(s, n, p, inPm, machine.PmRunningCost!.Value));
            (up, inPm, inCm) = (Next(f, (s, n) => Math.Min(QPm(s, n), BestQ(s, n))), nextInPm, nextInCm);
        }
    }

    public int Low { get; }

    public int High { get; }

    public int Ages => f.Length;

    /// <summary>J(s,1,n).</summary>
    public double J(int s, int n) => At(up, s, n);

    /// <summary>Equation (14): the cost of starting PM.</summary>
    public double QPm(int s, int n) =>
        n < pmAge ? double.PositiveInfinity : machine.PmCost!.Value + Down(s, 0, p, inPm, machine.PmRunningCost!.Value);

    /// <summary>Equation (15): the cost of making u.</summary>
    public double Q(int s, int n, int u)
    {
        var allowed = !(n >= pmAge) && (machine.HedgingPoint is not { } z || u == Math.Clamp(z - s + d, 0, machine.Capacity!.Value));
        return allowed
            ? G(s) + (beta * f[n] * (machine.CmCost!.Value + At(inCm, s + u - d, 0))) + (beta * (1 - f[n]) * At(up, s + u - d, n + 1))
            : double.PositiveInfinity;
    }

    /// <summary>Equation (9). Without a length, the table ends where the time is all but over.</summary>
    private static double[] Hazards(Distribution time, int? length = null)
    {
        var logSurvival = time.LogSurvival();
        length ??= Enumerable.Range(1, 10_000).First(k => logSurvival(k) < -30);
        var hazards = Enumerable.Range(0, length.Value).Select(n => 1 - Math.Exp(logSurvival(n + 1) - logSurvival(n)));
        return [.. hazards.Select(hazard => double.IsNaN(hazard) ? 1 : hazard).SkipLast(1), 1];
    }

    /// <summary>Equation (1).</summary>
    private double G(int s) => s >= 0 ? machine.HoldingCost!.Value * s : machine.BacklogCost!.Value * -s;

    /// <summary>Equations (11) and (12): a period in repair or in PM.</summary>
    private double Down(int s, int n, double[] finishes, double[,] still, double runningCost) =>
        G(s) + runningCost + (beta * finishes[n] * At(up, s - d, 0)) + (beta * (1 - finishes[n]) * At(still, s - d, n + 1));

    private double BestQ(int s, int n)
    {
        var best = double.PositiveInfinity;
        for (var u = 0; u <= machine.Capacity; u++)
        {
            best = Math.Min(best, Q(s, n, u));
        }

        return best;
    }

    // Stock is clamped. The state after the last n has no chance, so any value serves.
    private double At(double[,] values, int s, int n) => values[Math.Clamp(s, Low, High) - Low, Math.Min(n, values.GetLength(1) - 1)];

    private double[,] Zeros(double[] phases) => new double[High - Low + 1, phases.Length];

    private double[,] Next(double[] phases, Func<int, int, double> value)
    {
        var next = Zeros(phases);
        for (var s = Low; s <= High; s++)
        {
            for (var n = 0; n < phases.Length; n++)
            {
                next[s - Low, n] = value(s, n);
            }
        }

        return next;
    }
}
