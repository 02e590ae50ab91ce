using FieldPipe.Cli;

if (args is ["run", ..])
    FieldPipe.Io.Rehearsal.Start();
return (int)Application.Run(args, Terminal.OfProcess(Signals.Handle()));
