using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.Io.ExportText;

namespace FieldPipe.Io;

/// <summary>
/// Writes <c>s_parameters</c> over frequency as Touchstone (IBIS Open Forum, 2009): version 2.0 in a .ts file, else version 1.
/// </summary>
internal static class TouchstoneExport
{
    private const string Table = "s_parameters", Frequency = "frequency";
    private const string NoValues = "has no values of `s` (null); the table `cases` says why";
    private const int PairsPerLine = 4;

    public static void Write(ExportRequest request)
    {
        if (request.Folder.Table(Table, new()) is null)
            request.Refuse($"has no table `{Table}`: lines with `length` and `frequency`, and plates with an unloaded port, write one");
        else if (ChosenCases.Of(request, along: Frequency) is { } cases && cases.Matrices(Table) is { } matrices
            && Points(request, cases, matrices) is { } points
            && References(request, cases, matrices[0].Size) is { } references
            && FitsExtension(request, references.Length))
            Write(request, cases, new(points, references, matrices[0].Names));
    }

    private static void Write(ExportRequest request, ChosenCases cases, Network network)
    {
        var isVersion2 = Path.GetExtension(request.Path).Equals(".ts", StringComparison.OrdinalIgnoreCase);
        if (!isVersion2 && network.References.Distinct().Count() > 1)
        {
            request.Notes.Add($"S is renormalised from {string.Join(" and ", network.References.Select(Number))} ohm to "
                + $"{Number(network.References[0])} ohm at every port, since version 1 has one reference; "
                + "name the file .ts to keep each port's own");
            network = network.RenormalisedTo(network.References[0]);
        }
        request.Write(writer =>
        {
            writer.Preamble('!', request, cases);
            WriteHeader(writer, network, isVersion2);
            foreach (var (frequency, s) in network.Points)
                WritePoint(writer, frequency, s);
            if (isVersion2)
                writer.WriteLine("[End]");
        });
    }

    /// <summary>Frequencies must rise strictly: in a two-port file, one that does not would start the noise data.</summary>
    private static SortedDictionary<double, Matrix<Complex>>? Points(ExportRequest request, ChosenCases cases, List<MatrixRows> matrices)
    {
        var points = new SortedDictionary<double, Matrix<Complex>>();
        for (var index = 0; index < cases.Count; index++)
            if (cases.Setting(Frequency, index) is { } frequency && matrices[index].Complex("s") is { } s)
                points[frequency] = s;
            else
                return Refused<SortedDictionary<double, Matrix<Complex>>>(request, NoValues);
        return points;
    }

    private static double[]? References(ExportRequest request, ChosenCases cases, int ports)
    {
        double?[] found = request.Folder.Kind == "tapered-line"
            ? [AtEnd("start"), AtEnd("end")]
            : [.. Enumerable.Repeat(cases.Setting("port_impedance"), ports)];
        return request.Faults.Count == 0 && !found.Contains(null)
            ? Array.ConvertAll(found, reference => reference!.Value)
            : Refused<double[]>(request, "does not record the impedance of its ports");

        double? AtEnd(string end) => cases.Setting($"{end}.port_impedance") ?? cases.Setting($"{end}.impedance");
    }

    /// <summary>Readers of version 1 take the number of ports from the file's name, so a wrong one would scramble the data.</summary>
    private static bool FitsExtension(ExportRequest request, int ports)
    {
        var extension = Path.GetExtension(request.Path).ToLowerInvariant();
        if (extension is ['.', 's', .. var digits, 'p'] && int.TryParse(digits, out var named) && named != ports)
            return request.Faults.Add("--out", $"names a {named}-port file, but this network has {ports}: end it in .s{ports}p or .ts");
        if (extension != ".ts" && extension != $".s{ports}p")
            request.Notes.Add($"most readers need the name to end in .s{ports}p");
        return true;
    }

    private static void WriteHeader(TextWriter writer, Network network, bool isVersion2)
    {
        var ports = network.References.Length;
        if (isVersion2)
            writer.WriteLine("[Version] 2.0");
        writer.WriteLine($"# Hz S RI R {Number(network.References[0])}");
        if (isVersion2)
            writer.WriteLine($"[Number of Ports] {ports}");
        for (var port = 0; port < ports; port++)
            writer.Comment('!', $"Port[{port + 1}] = {network.Names[port]}");
        if (!isVersion2)
            return;
        if (ports == 2)
            writer.WriteLine("[Two-Port Data Order] 21_12");
        writer.WriteLine($"[Number of Frequencies] {network.Points.Count}");
        // scikit-rf 0.15 drops the first reference unless they have a line of their own.
        writer.WriteLine($"[Reference]\n{string.Join(' ', network.References.Select(Number))}");
        writer.WriteLine("[Network Data]");
    }

    /// <summary>Two ports go by columns on one line (11, 21, 12, 22). Any other number go by rows, each starting a line.</summary>
    internal static void WritePoint(TextWriter writer, double frequency, Matrix<Complex> s)
    {
        var lines = s.RowCount == 2 ? [s.ToColumnMajorArray()] : s.ToRowArrays().SelectMany(row => row.Chunk(PairsPerLine));
        writer.Write(Number(frequency));
        foreach (var line in lines)
            writer.WriteLine(string.Concat(line.Select(entry => $" {Number(entry.Real)} {Number(entry.Imaginary)}")));
    }

    private static T? Refused<T>(ExportRequest request, string cause) where T : class
    {
        request.Refuse(cause);
        return null;
    }

    private sealed record Network(IReadOnlyDictionary<double, Matrix<Complex>> Points, double[] References, string?[] Names)
    {
        /// <summary>At each port the new waves are k (a − Γb) and k (b − Γa), with Γ = (R − Z)/(R + Z) and k = (R + Z)/2√(RZ).</summary>
        public Network RenormalisedTo(double r)
        {
            var (gamma, k) = (Diagonal(z => (r - z) / (r + z)), Diagonal(z => (r + z) / (2 * Math.Sqrt(r * z))));
            var points = Points.ToDictionary(at => at.Key, at => k * (at.Value - gamma) * (k - k * gamma * at.Value).Inverse());
            return new(new SortedDictionary<double, Matrix<Complex>>(points), [.. References.Select(_ => r)], Names);
        }

        private Matrix<Complex> Diagonal(Func<double, Complex> ofReference) =>
            Matrix<Complex>.Build.DenseOfDiagonalArray([.. References.Select(ofReference)]);
    }
}
