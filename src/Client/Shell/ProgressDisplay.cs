using System.Globalization;
using PmProd.Model.Wording;

namespace PmProd.Client.Shell;

/// <summary>Progress on standard error: a bar that redraws itself on a terminal, and a plain line now and then in a pipe.</summary>
/// <param name="terminal">Where to show it.</param>
/// <param name="noun">What is counted, in the singular.</param>
/// <param name="clock">The clock that the rate is measured by.</param>
internal sealed class ProgressDisplay(Terminal terminal, string noun, TimeProvider? clock = null) : IDisposable
{
    private const int BarWidth = 24;

    private static readonly TimeSpan RateWindow = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan SlowAfter = TimeSpan.FromSeconds(10);

    private readonly TimeProvider clock = clock ?? TimeProvider.System;
    private readonly Queue<(long Time, long Done)> recent = [];
    private (long Time, long Done)? printed;
    private (long Time, long Done)? advanced;
    private long started;
    private bool isDrawn;

    public void Show(long done, long total)
    {
        var now = clock.GetTimestamp();
        var rate = Rate(now, done);
        var share = total == 0 ? 1 : (double)done / total;
        var text = $"{Phrase.Count(done)} of {Phrase.Count(total, noun)} ({(int)(share * 100)}%)";
        if (done != advanced?.Done)
        {
            advanced = (now, done);
        }

        var standstill = clock.GetElapsedTime(advanced!.Value.Time, now);
        var isSlow = standstill >= SlowAfter && done < total;
        if (isSlow)
        {
            text += $", working on the next for {Duration(standstill)}";
        }
        else if (rate > 0 && done < total)
        {
            var left = TimeSpan.FromSeconds(Math.Min((total - done) / rate, 1e9));
            var speed = rate < 9.9 ? rate.ToString("G2", CultureInfo.InvariantCulture) : Phrase.Count((long)Math.Round(rate));
            text += $", {speed}/s, {Duration(left)} left";
        }

        if (terminal.Width is { } width)
        {
            Draw(share, text, width);
        }
        else if (IsDue(now, done, total, isSlow))
        {
            printed = (now, done);
            terminal.Note(text);
        }
    }

    public void Dispose()
    {
        if (isDrawn)
        {
            terminal.Redraw("");
        }
    }

    public static string Duration(TimeSpan time) =>
        time.TotalHours >= 1 ? $"{(long)time.TotalHours} h {time.Minutes} min"
        : time.TotalMinutes >= 1 ? $"{time.Minutes} min {time.Seconds} s"
        : $"{Math.Ceiling(time.TotalSeconds)} s";

    private void Draw(double share, string text, int width)
    {
        var room = Math.Min(BarWidth, width - text.Length - 2);
        var bar = room < 5 ? "" : new string('█', (int)(share * room)).PadRight(room, '░') + " ";
        terminal.Redraw(bar + text);
        isDrawn = true;
    }

    // Lines come every second at first, and then less often, so that a run of hours does not flood a log.
    private bool IsDue(long now, long done, long total, bool isSlow)
    {
        if (printed is not { } last)
        {
            return true;
        }

        var silence = clock.GetElapsedTime(last.Time, now).TotalSeconds;
        var pause = Math.Clamp(clock.GetElapsedTime(started, now).TotalSeconds / 10, 1, 30);
        return done == last.Done ? isSlow && silence >= Math.Max(pause, SlowAfter.TotalSeconds) : done == total || silence >= pause;
    }

    private double Rate(long now, long done)
    {
        started = recent.Count == 0 ? now : started;
        recent.Enqueue((now, done));

        // The window stretches back until it holds some progress, so that slow scenarios have a rate too.
        while (recent.Count > 2 && clock.GetElapsedTime(recent.Peek().Time, now) > RateWindow && recent.ElementAt(1).Done < done)
        {
            recent.Dequeue();
        }

        var seconds = clock.GetElapsedTime(recent.Peek().Time, now).TotalSeconds;
        return seconds > 0 ? (done - recent.Peek().Done) / seconds : 0;
    }
}
