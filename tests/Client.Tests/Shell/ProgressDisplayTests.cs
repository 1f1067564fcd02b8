namespace PmProd.Client.Tests;

public sealed class ProgressDisplayTests
{
    [Fact]
    public void A_pipe_gets_a_few_plain_lines_with_rate_and_time_left()
    {
        var lines = Shown(width: null).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(["0 of 10,000 scenarios (0%)", "100 of 10,000 scenarios (1%), 100/s, 1 min 39 s left"], lines[..2]);
        Assert.Equal("10,000 of 10,000 scenarios (100%)", lines[^1]);
        Assert.InRange(lines.Length, 10, 40);
    }

    [Theory]
    [InlineData(100, "████████████░░░░░░░░░░░░ 5,000 of 10,000 scenarios (50%), 100/s, 50 s left")]
    [InlineData(20, "5,000 of 10,000 sce")]
    public void A_terminal_gets_one_line_that_fits_and_is_wiped_at_the_end(int width, string halfway)
    {
        var shown = Shown(width);

        Assert.Contains($"\r{halfway}\e[K", shown, StringComparison.Ordinal);
        Assert.EndsWith("\r\e[K", shown, StringComparison.Ordinal);
        Assert.DoesNotContain('\n', shown);
    }

    private static string Shown(int? width)
    {
        using var screen = new StringWriter();
        var clock = new SteppedClock();
        var terminal = new Terminal(TextWriter.Null, screen, wantsJson: false) { Width = width };
        using (var progress = new ProgressDisplay(terminal, "scenario", clock))
        {
            for (; clock.Quarters <= 400; clock.Quarters++)
            {
                progress.Show(clock.Quarters * 25, 10_000);
            }
        }

        return screen.ToString();
    }

    private sealed class SteppedClock : TimeProvider
    {
        public long Quarters { get; set; }

        public override long TimestampFrequency => 4;

        public override long GetTimestamp() => Quarters;
    }
}
