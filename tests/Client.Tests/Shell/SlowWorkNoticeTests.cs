using PmProd.Client.Shell;
using PmProd.Reporting.Views.Scenarios;

namespace PmProd.Client.Tests;

public sealed class SlowWorkNoticeTests
{
    [Fact]
    public void A_long_solve_says_ever_less_often_that_it_is_still_working()
    {
        using var screen = new StringWriter();
        using var clock = new ManualTimer();
        using var notice = new SlowWorkNotice(new Terminal(TextWriter.Null, screen, wantsJson: false), clock);
        Assert.Empty(screen.ToString());

        for (var ring = 0; ring < 5; ring++)
        {
            clock.Ring();
        }

        Assert.Equal([5, 5, 10, 20, 40, 60], clock.Pauses);
        Assert.Contains("Still working after 1 min 20 s", screen.ToString(), StringComparison.Ordinal);
    }

    private sealed class ManualTimer : TimeProvider, ITimer
    {
        public Action Ring { get; private set; } = null!;

        public List<double> Pauses { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Ring = () => callback(state);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            Pauses.Add(dueTime.TotalSeconds);
            return true;
        }

        public void Dispose()
        {
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
