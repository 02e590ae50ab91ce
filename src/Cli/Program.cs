using System.Runtime.InteropServices;
using FieldPipe.Cli;

if (args is ["run", ..])
    FieldPipe.Io.Rehearsal.Start();
using var interruption = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
// SIGXFSZ: past a limit on file size, the write should fail with its cause rather than kill the process.
using var fileTooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create((PosixSignal)25, signal => signal.Cancel = true);
return (int)Application.Run(args, Terminal.OfProcess(interruption.Token));

// Parts appear whole or not at all, so a stage that is slow to notice can safely be left behind.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interruption.Cancel();
    Thread.Sleep(TimeSpan.FromSeconds(1));
    Environment.Exit((int)ExitStatus.Interrupted);
}
