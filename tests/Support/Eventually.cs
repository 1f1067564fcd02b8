using System.Diagnostics;

namespace PmProd.Tests.Support;

public static class Eventually
{
    /// <summary>Only ends a test that would otherwise hang.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Asks until the answer meets a condition, and returns that answer.</summary>
    public static async Task<T> Async<T>(Func<Task<T>> ask, Func<T, bool> condition, int pauseMs = 25)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(pauseMs))
        {
            var answer = await ask();
            if (condition(answer))
            {
                return answer;
            }

            if (waited.Elapsed > Patience)
            {
                throw new TimeoutException($"The condition never held; the last answer was {answer}.");
            }
        }
    }
}
