using PmProd.Model.Dynamics;
using PmProd.Model.Solving;

namespace PmProd.Model.Tests;

public class SideWorkTests
{
    [Fact]
    public void A_part_gives_the_same_bits_on_its_own_thread()
    {
        var plant = (SeededPlants.Mix(1) with { Practice = new Practice { PmAge = 2 } }).Canonical();
        Baseline? Solve(CancellationToken cancellation) => Baseline.Of(plant, MachineDynamics.Of(plant), cancellation);

        using var beside = new SideWork<Baseline?>(Solve, hasThread: true, default);
        using var after = new SideWork<Baseline?>(Solve, hasThread: false, default);

        Assert.NotNull(after.Result);
        Assert.Equal(after.Result, beside.Result);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_refusal_reaches_whoever_asks_for_the_result(bool hasThread)
    {
        using var part = new SideWork<int>(_ => throw new ModelException("lot", "too fine"), hasThread, default);

        Assert.Equal("lot", Assert.Throws<ModelException>(() => part.Result).Key);
    }

    [Fact]
    public void A_part_that_is_given_up_has_ended_once_it_is_disposed()
    {
        using var started = new ManualResetEventSlim();
        var hasEnded = false;
        bool RunUntilStopped(CancellationToken cancellation)
        {
            started.Set();
            hasEnded = cancellation.WaitHandle.WaitOne();
            return hasEnded;
        }

        using (new SideWork<bool>(RunUntilStopped, hasThread: true, default))
        {
            started.Wait();
        }

        Assert.True(hasEnded);
    }
}
