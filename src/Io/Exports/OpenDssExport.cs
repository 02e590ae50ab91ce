using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.Io.ExportText;

namespace FieldPipe.Io;

/// <summary>
/// Writes one case of a half-space line as an OpenDSS <c>LineCode</c>: lower triangles, in ohms and nanofarads per kilometre.
/// </summary>
internal static class OpenDssExport
{
    private const string Impedance = "phase_impedance", Capacitance = "capacitance";
    private const double PerKilometre = 1e3, NanoPerKilometre = 1e12;

    public static void Write(ExportRequest request)
    {
        if (request.Folder.Kind != "half-space")
            request.Refuse($"holds a {request.Folder.Kind} problem, and a line code needs a half-space one");
        else if (request.Folder.Table(Impedance, new()) is null)
            request.Refuse($"has no table `{Impedance}`: every conductor needs a `radius` or `gmr`, and `tables` must not leave it out");
        else if (ChosenCases.Of(request, along: null) is { } cases && cases.Matrices(Impedance) is [var phases, ..])
            Write(request, cases, phases);
    }

    private static void Write(ExportRequest request, ChosenCases cases, MatrixRows phases)
    {
        var hasCapacitance = request.Folder.Table(Capacitance, new()) is not null;
        // Left unsaid, OpenDSS would supply the capacitance of a typical overhead line.
        var c = hasCapacitance ? cases.Matrices(Capacitance)?[0].Real("c") : Matrix<double>.Build.Dense(phases.Size, phases.Size);
        if (!hasCapacitance)
            request.Notes.Add($"cmatrix is zero, since the results have no table `{Capacitance}`");
        if (c is null || phases.Complex("z") is not { } z || cases.Setting("frequency") is not { } frequency)
        {
            request.Refuse("lacks the impedance, capacitance or frequency of this case");
            return;
        }
        request.Write(writer =>
        {
            writer.Preamble('!', request, cases);
            writer.Comment('!', $"Phases in order: {string.Join(", ", phases.Names)}");
            writer.Comment('!', $"rmatrix and xmatrix are in ohm/km at {Number(frequency)} Hz, and cmatrix is in nF/km");
            // OpenDSS turns cmatrix into a susceptance as it reads it, so the frequency must come first.
            writer.WriteLine($"New LineCode.{request.Name} nphases={phases.Size} basefreq={Number(frequency)} units=km");
            writer.WriteLine($"~ rmatrix={LowerTriangle(z.Real() * PerKilometre)}");
            writer.WriteLine($"~ xmatrix={LowerTriangle(z.Imaginary() * PerKilometre)}");
            writer.WriteLine($"~ cmatrix={LowerTriangle(c * NanoPerKilometre)}");
        });
    }

    private static string LowerTriangle(Matrix<double> matrix) =>
        $"[{string.Join(" | ", matrix.ToRowArrays().Select((row, i) => string.Join(' ', row[..(i + 1)].Select(Number))))}]";
}
