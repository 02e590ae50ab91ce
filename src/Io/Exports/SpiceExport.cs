using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using static FieldPipe.Io.ExportText;

namespace FieldPipe.Io;

/// <summary>Writes one case of a transmission line as a SPICE subcircuit: a ladder of R, L, K, C and controlled sources.</summary>
/// <remarks>ngspice's own lossy lines would not do: LTRA has one conductor and no G beside L, and CPL is for transients.</remarks>
internal static class SpiceExport
{
    private const string Table = "matrices";
    private const double DefaultLength = 1, WorstError = 0.05;

    /// <summary>An element this much smaller than the largest of its sort is rounding error, and is left out.</summary>
    private const double Negligible = 1e-12;

    public static void Write(ExportRequest request)
    {
        if (request.Folder.Kind != "transmission-line")
            request.Refuse($"holds a {request.Folder.Kind} problem, and a subcircuit needs a transmission-line one");
        else if (ChosenCases.Of(request, along: null) is { } cases && cases.Matrices(Table) is [var rows, ..]
            && LadderOf(request, cases, rows) is { } ladder && IsAccurate(request, ladder))
            request.Write(writer =>
            {
                writer.Preamble('*', request, cases);
                Describe(writer, ladder, rows.Names);
                WriteLine(writer, ladder, request.Name);
                WriteSection(writer, ladder, request.Name);
            });
    }

    private static Ladder? LadderOf(ExportRequest request, ChosenCases cases, MatrixRows rows)
    {
        var (r, l) = (rows.Real("resistance"), rows.Real("inductance"));
        var (g, c) = (rows.Real("conductance"), rows.Real("capacitance"));
        if (cases.Setting("frequency") is not { } frequency)
            request.Refuse("has no `frequency`, which sets R, G and the number of sections; add it to the problem");
        else if (r is null || l is null || g is null || c is null)
            request.Refuse("has no values of `resistance` (null); the table `cases` says why");
        else
        {
            if (cases.Setting("length") is null)
                request.Notes.Add($"the problem has no `length`, so this is {DefaultLength} m of line");
            // The skin effect has as much reactance as resistance.
            return new(r, l + r / (Math.Tau * frequency), g, c, frequency, cases.Setting("length") ?? DefaultLength);
        }
        return null;
    }

    private static bool IsAccurate(ExportRequest request, Ladder ladder)
    {
        var waves = ladder.Radians / Math.Tau;
        var why = Invariant($"{ladder.Length} m of this line is {waves:0.#} wavelengths, too long for {Ladder.MostSections} sections");
        if (ladder.Error > WorstError)
            return request.Refuse($"{why}; give the problem a shorter `length`, and put copies of the subcircuit in series");
        if (ladder.Error > Ladder.WantedError)
            request.Notes.Add(Invariant($"{why} to do better than {ladder.Error:0.0e0} in S"));
        return true;
    }

    private static void Describe(TextWriter writer, Ladder ladder, string?[] names)
    {
        writer.Comment('*', $"{Number(ladder.Length)} m of line, with R, L, G and C as they are at {Number(ladder.Frequency)} Hz");
        var error = Invariant($"{ladder.Error:0.0e0}");
        writer.Comment('*', $"{ladder.Sections} sections, whose error in S between matched ports is about {error} there");
        for (var k = 0; k < names.Length; k++)
            writer.Comment('*', $"Pins near{k + 1} and far{k + 1}: conductor {names[k]}");
        writer.Comment('*', "Pin ref: the return, at both ends");
    }

    private static void WriteLine(TextWriter writer, Ladder ladder, string name)
    {
        var sections = ladder.Sections;
        writer.WriteLine($".subckt {name} {Joint(0)} {Joint(sections)} ref");
        for (var n = 1; n <= sections; n++)
            writer.WriteLine($"X{n} {Joint(n - 1)} {Joint(n)} ref {name}_section");
        writer.WriteLine($".ends {name}");

        string Joint(int n) => Nodes(n == 0 ? "near" : n == sections ? "far" : $"n{n}_", ladder);
    }

    private static void WriteSection(TextWriter writer, Ladder ladder, string name)
    {
        var step = ladder.Length / ladder.Sections;
        writer.WriteLine($".subckt {name}_section {Nodes("a", ladder)} {Nodes("b", ladder)} ref");
        for (var i = 0; i < ladder.L.RowCount; i++)
            WriteSeries(writer, ladder.R * step, ladder.L * step, i);
        foreach (var end in "ab")
        {
            WriteShunts(writer, 'C', end, ladder.C * (step / 2), capacitance => capacitance);
            WriteShunts(writer, 'R', end, ladder.G * (step / 2), conductance => 1 / conductance);
        }
        writer.WriteLine($".ends {name}_section");
    }

    /// <summary>
    /// Conductor i from a to b: its inductor, its resistor, and the drop from each other current, sensed by a source of 0 V.
    /// </summary>
    private static void WriteSeries(TextWriter writer, Matrix<double> r, Matrix<double> l, int i)
    {
        var (k, chain) = (i + 1, new List<(string Name, string Value)> { ($"L{i + 1}", Number(l[i, i])) });
        if (r[i, i] > 0)
            chain.Add(($"R{k}", Number(r[i, i])));
        if (r.RowCount > 1 && r.L1Norm() > 0)
        {
            chain.Add(($"V{k}", "0"));
            var others = Enumerable.Range(0, r.RowCount).Where(j => j != i);
            chain.AddRange(others.Select(j => ($"H{k}_{j + 1}", $"V{j + 1} {Number(r[i, j])}")));
        }
        for (var n = 0; n < chain.Count; n++)
            writer.WriteLine($"{chain[n].Name} {Node(n)} {Node(n + 1)} {chain[n].Value}");
        for (var j = 0; j < i; j++)
            if (l[i, j] / Math.Sqrt(l[i, i] * l[j, j]) is var coupling && Math.Abs(coupling) > Negligible)
                writer.WriteLine($"K{k}_{j + 1} L{k} L{j + 1} {Number(coupling)}");

        string Node(int n) => n == 0 ? $"a{k}" : n == chain.Count ? $"b{k}" : $"m{k}_{n}";
    }

    /// <summary>In Maxwell's form, a row's sum goes to the return, and minus each other entry goes between two conductors.</summary>
    private static void WriteShunts(TextWriter writer, char element, char end, Matrix<double> maxwell, Func<double, double> value)
    {
        for (var i = 0; i < maxwell.RowCount; i++)
            for (var j = 0; j <= i; j++)
            {
                var (branch, other) = i == j ? (maxwell.Row(i).Sum(), "ref") : (-maxwell[i, j], $"{end}{j + 1}");
                if (Math.Abs(branch) > Negligible * maxwell.L1Norm())
                    writer.WriteLine($"{element}{end}{i + 1}_{j + 1} {end}{i + 1} {other} {Number(value(branch))}");
            }
    }

    private static string Nodes(string prefix, Ladder ladder) =>
        string.Join(' ', Enumerable.Range(1, ladder.L.RowCount).Select(k => $"{prefix}{k}"));
}
