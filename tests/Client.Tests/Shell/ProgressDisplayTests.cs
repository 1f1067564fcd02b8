using PmProd.Client.Shell;
using PmProd.Reporting.Views.Scenarios;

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

        Assert.Contains(halfway, shown.Split('\r').Select(line => line.TrimEnd()));
        Assert.Matches(@"\r +\r$", shown);
        Assert.DoesNotContain('\n', shown);
        Assert.DoesNotContain('\e', shown);
    }

    [Fact]
    public void A_slow_scenario_shows_how_long_it_has_taken()
    {
        var lines = Shown(width: null, eachQuarter: 0).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal("0 of 10,000 scenarios (0%), working on the next for 10 s", lines[1]);
        Assert.InRange(lines.Length, 5, 15);
    }

    [Fact]
    public void A_warning_wipes_the_bar_and_takes_its_line()
    {
        using var screen = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(TextWriter.Null, screen, wantsJson: false) { Width = 80 };

        terminal.Redraw("bar");
        terminal.Warning("late");

        Assert.Equal("\rbar\r   \rwarning: late\n", screen.ToString());
    }

    private static string Shown(int? width, int eachQuarter = 25)
    {
        using var screen = new StringWriter();
        var clock = new SteppedClock();
        var terminal = new Terminal(TextWriter.Null, screen, wantsJson: false) { Width = width };
        using (var progress = new ProgressDisplay(terminal, "scenario", clock))
        {
            for (; clock.Quarters <= 400; clock.Quarters++)
            {
                progress.Show(clock.Quarters * eachQuarter, 10_000);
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
