using System.Diagnostics;

namespace ActorCps.Cli;

/// <summary>A progress bar on one line of standard error, if that is a terminal. Notes are printed above it.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 24;

    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);
    private static readonly Lock Gate = new();
    private static int shownLength;

    private readonly bool isVisible = !Console.IsErrorRedirected;
    private (long At, double Done)? first;
    private long drawnAt;

    public static void Note(string text)
    {
        lock (Gate)
        {
            Draw("");
            Console.Error.WriteLine(text);
        }
    }

    /// <param name="done">The share that is done, from 0 to 1.</param>
    /// <param name="describe">Says what is going on; called only when the line is drawn.</param>
    public void Show(double done, Func<string> describe)
    {
        if (!isVisible || Stopwatch.GetElapsedTime(drawnAt) < Refresh)
        {
            return;
        }

        lock (Gate)
        {
            drawnAt = Stopwatch.GetTimestamp();
            first ??= (drawnAt, done);
            var spent = Stopwatch.GetElapsedTime(first.Value.At).TotalSeconds;
            var seconds = spent * (1 - done) / (done - first.Value.Done);
            var left = spent < 1 || !double.IsFinite(seconds) ? ""
                : seconds < 120 ? $"{seconds:0} s left  "
                : $"{seconds / 60:0} min left  ";
            var filled = (int)(Math.Clamp(done, 0, 1) * BarWidth);
            var line = $"[{new string('#', filled)}{new string('-', BarWidth - filled)}] {100 * done,3:0}%  {left}{describe()}";
            Draw(line[..Math.Min(line.Length, Output.TerminalWidth - 1)]);
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            Draw("");
        }
    }

    private static void Draw(string line)
    {
        if (line.Length + shownLength > 0)
        {
            Console.Error.Write($"\r{line.PadRight(shownLength)}\r");
            shownLength = line.Length;
        }
    }
}
