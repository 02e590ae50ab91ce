// A program outside the checkout, on the packages alone: it sweeps a wire over a ground plane into Parquet, and reads the folder back.
using FieldPipe;
using FieldPipe.Io;
using FieldPipe.TransmissionLine;

static TransmissionLineProblem WireAt(double height) => new() { Ground = true, Conductors = [new(new Shape.Circle(1e-3) { Y = height })] };

var folder = WireAt(0.01).Sweep().Vary("height", "m", [0.002, 0.01], (_, height) => WireAt(height)).WriteTo("wire").OrThrow();
var z0 = folder.Read("line").OrThrow().Real("z0")[1];
var exact = Vacuum.Eta0 / Math.Tau * Math.Acosh(10);
Console.WriteLine($"C#: {z0} ohm, against {exact} in closed form");
return Math.Abs(z0 / exact - 1 ?? 1) < 1e-9 ? 0 : 1;
