namespace PmProd.Model;

/// <summary>Draws whole periods by inversion: the time is the first k at which Pr(T &gt; k) falls below a uniform number.</summary>
internal sealed class TimeSampler
{
    // Below the logarithm of any uniform number that a generator gives.
    private const double Unreachable = -40;

    private readonly double[] logSurvival;

    /// <param name="distribution">The time, in periods.</param>
    /// <param name="longest">Longer times are cut to this.</param>
    public TimeSampler(Distribution distribution, int longest)
    {
        var at = distribution.LogSurvival();
        logSurvival = [.. Enumerable.Range(0, longest).Select(k => at(k)).TakeWhile(value => value > Unreachable)];
    }

    public int Draw(Random random)
    {
        var level = Math.Log(1 - random.NextDouble());
        var (survived, ended) = (0, logSurvival.Length);
        while (ended - survived > 1)
        {
            var middle = (survived + ended) / 2;
            (survived, ended) = logSurvival[middle] >= level ? (middle, ended) : (survived, middle);
        }

        return ended;
    }
}
