using System.Runtime.InteropServices;

namespace FieldPipe.Cli;

/// <summary>What the process does on a signal.</summary>
/// <remarks>
/// Nothing here is ever disposed. The runtime hands a signal over on another thread, some time after it arrived, and kills the process
/// if the handler has gone by then.
/// </remarks>
internal static class Signals
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static readonly CancellationTokenSource Interruption = new();
    private static readonly List<PosixSignalRegistration> Handlers = [];

    /// <summary>Handles signals for the rest of the process's life. Ctrl-C and SIGTERM cancel the token.</summary>
    public static CancellationToken Handle()
    {
        Handlers.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop));
        Handlers.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop));
        // SIGXFSZ: past a limit on file size, the write should fail with its cause rather than kill the process.
        if (!OperatingSystem.IsWindows())
            Handlers.Add(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        return Interruption.Token;
    }

    /// <summary>Parts appear whole or not at all, so a stage that is slow to notice can safely be left behind.</summary>
    private static void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        Interruption.Cancel();
        Thread.Sleep(TimeSpan.FromSeconds(1));
        Environment.Exit((int)ExitStatus.Interrupted);
    }
}
