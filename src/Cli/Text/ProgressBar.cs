using System.Diagnostics;

namespace FieldPipe.Cli;

/// <summary>Shows how far long work has come, on the error stream: a bar on a terminal, and otherwise a plain line now and then.</summary>
/// <remarks>It draws from a thread of its own, so that the clock moves during one long case and short work costs nothing.</remarks>
internal sealed class ProgressBar : IProgress<SweepProgress>, IDisposable
{
    private const int BarWidth = 20;

    /// <summary>With wrapping off, a narrow window cuts the line short instead of filling with copies of it.</summary>
    private const string Cyan = "\e[36m", Plain = "\e[0m", NoWrap = "\e[?7l", Wrap = "\e[?7h";

    private readonly Terminal terminal;
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim finished = new();
    private readonly Thread painter;
    private readonly Lock gate = new();
    private SweepProgress progress;
    private int drawn;

    /// <param name="terminal">Where it goes.</param>
    /// <param name="interval">The time between updates, and before the first; by default, what suits the terminal.</param>
    public ProgressBar(Terminal terminal, TimeSpan? interval = null)
    {
        this.terminal = terminal;
        painter = new(() => Paint(interval)) { IsBackground = true };
        painter.Start();
    }

    private bool IsLive => terminal.IsWatched && terminal.Variable("TERM") != "dumb";

    public void Report(SweepProgress value)
    {
        lock (gate)
            progress = value;
    }

    public void Dispose()
    {
        finished.Set();
        painter.Join();
        finished.Dispose();
    }

    /// <summary>As in "25% of 4,000 cases, 1 min 30 s left".</summary>
    public static string Words(SweepProgress progress, TimeSpan elapsed) => progress.Done == 0
        ? $"solving, {Duration(elapsed.TotalSeconds)} so far"
        : $"{100 * progress.Done / progress.Total}% of {Engineering.Count(progress.Total, "case")}, "
            + $"{Duration(elapsed.TotalSeconds * (progress.Total - progress.Done) / progress.Done)} left";

    private static string Duration(double seconds) => (long)Math.Ceiling(seconds) switch
    {
        < 60 and var whole => $"{whole} s",
        < 3600 and var whole => $"{whole / 60} min {whole % 60} s",
        var whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    private void Paint(TimeSpan? interval)
    {
        var (first, next) = IsLive ? (700, 200) : (10_000, 30_000);
        for (var wait = first; !finished.Wait((int?)interval?.TotalMilliseconds ?? wait); wait = next)
            Write(Frame());
        if (drawn > 0)
            Write($"\r{new string(' ', drawn)}\r");
    }

    private string Frame()
    {
        SweepProgress now;
        lock (gate)
            now = progress;
        var words = Words(now, Stopwatch.GetElapsedTime(start));
        if (!IsLive)
            return words + Environment.NewLine;
        var filled = now.Done == 0 ? 0 : (int)(BarWidth * now.Done / now.Total);
        var bar = new string('█', filled).PadRight(BarWidth, '░');
        drawn = Math.Max(drawn, BarWidth + 1 + words.Length);
        words = words.PadRight(drawn - BarWidth - 1);
        return string.IsNullOrEmpty(terminal.Variable("NO_COLOR")) ? $"\r{NoWrap}{Cyan}{bar}{Plain} {words}{Wrap}" : $"\r{bar} {words}";
    }

    private void Write(string text)
    {
        try
        {
            terminal.Error.Write(text);
        }
        catch (IOException)
        {
            // A terminal that has gone away must not end the run.
        }
    }
}
