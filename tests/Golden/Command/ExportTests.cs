using System.Globalization;
using System.Text.RegularExpressions;
using FieldPipe.Io;
using nietras.SeparatedValues;

namespace FieldPipe.Tests;

/// <summary>CSV, OpenDSS and SPICE, and what all exports share. .ci/readers gives the subcircuits to ngspice.</summary>
public sealed class ExportTests : IDisposable
{
    private const double KilometresPerMile = 1.609344;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CsvHasEveryDigitAndEmptyCellsForNulls()
    {
        var folder = scratch.Solved("""
            kind = "half-space"
            medium.resistivity = 100
            conductors = [{ x = 0, y = 10 }, { x = 1, y = 9, radius = 0.01 }]
            sweep.frequency = { from = 1, to = 1e6, points = 50, scale = "log" }
            """);
        scratch.Export("csv", "new folder/z.csv", "--table", "impedance").Expect(0);
        var table = ResultFolder.Open(folder).OrThrow().Read("impedance").OrThrow();
        Assert.Contains(null, table.Real("z_re"));
        foreach (var column in new[] { "case_id", "frequency", "j", "z_re", "z_im", "z_reflected_im" })
            Assert.Equal(table.Real(column), Cells("new folder/z.csv", column).Select(cell => cell == "" ? null : (double?)Parsed(cell)));
    }

    [Theory]
    [InlineData(Problems.AwkwardText, "'=Ω \"q\", 'r'\r\n.end\nNew Line.x \e[2J ! \\")]
    [InlineData("\"+1\"", "'+1")]
    [InlineData("\"-A1\"", "'-A1")]
    [InlineData("\" @SUM(1;2)\"", "' @SUM(1;2)")]
    [InlineData("\"a=b\"", "a=b")]
    public void CsvTextStaysText(string name, string cell)
    {
        scratch.Solved(Problems.Wire("", name));
        scratch.Export("csv", "metals.csv", "--table", "metals").Expect(0);
        Assert.Equal([cell], Cells("metals.csv", "name"));
    }

    [Fact]
    public void CsvTakesConditionsOnAnyColumn()
    {
        scratch.Solved($"{Problems.Feeder601}\n[sweep]\nfrequency = [50, 60]\nmethod = [\"exact\", \"complex-image\"]");
        scratch
            .Export("csv", "z.csv", "--table", "impedance", "--where", "method=complex-image", "--where", "name_i=n", "--where", "j=2")
            .Expect(0);
        Assert.Equal(["1", "3"], Cells("z.csv", "case_id"));
    }

    /// <summary>
    /// W. H. Kersting, Radial Distribution Test Feeders: Ω/mi to four decimals, and µS/mi from a permittivity 0.07 % low.
    /// </summary>
    [Fact]
    public void OpenDssIsThePublishedLineCode601()
    {
        scratch.Solved($"{Problems.Feeder601}\n[sweep]\nmethod = [\"exact\", \"modified-carson\"]");
        scratch.Export("opendss", "mtx601.dss", "--where", "method=modified-carson").Expect(0);
        var script = Statements("mtx601.dss", '!');
        Assert.Equal("New LineCode.mtx601 nphases=3 basefreq=60 units=km", script[0]);
        Holds(script[1], "rmatrix", [0.3465, 0.1560, 0.3375, 0.1580, 0.1535, 0.3414], 1, _ => 1.5e-4);
        Holds(script[2], "xmatrix", [1.0179, 0.5017, 1.0478, 0.4236, 0.3849, 1.0348], 1, _ => 1.5e-4);
        Holds(script[3], "cmatrix", [6.2998, -1.9958, 5.9597, -1.2595, -0.7417, 5.6386], Math.Tau * 60e-3, value => 1e-3 * Math.Abs(value));

        static void Holds(string line, string name, double[] published, double factor, Func<double, double> tolerance)
        {
            var entries = Regex.Match(line, $@"^~ {name}=\[(\S+) \| (\S+) (\S+) \| (\S+) (\S+) (\S+)\]$").Groups;
            Assert.All(published, (value, k) =>
                Close.Absolute(value, Parsed(entries[k + 1].Value) * factor * KilometresPerMile, tolerance(value)));
        }
    }

    [Fact]
    public void OpenDssIsToldWhenThereIsNoCapacitance()
    {
        scratch.Solved($"tables = [\"phase_impedance\"]\n{Problems.Feeder601}");
        scratch.Export("opendss", "a.dss").Expect(0, "cmatrix is zero");
        Assert.Equal("~ cmatrix=[0 | 0 0 | 0 0 0]", Statements("a.dss", '!')[3]);
    }

    /// <summary>A wire twice its radius above ground has L = (µ0/2π) acosh 2.</summary>
    [Fact]
    public void ASubcircuitsSectionsAddUpToItsLine()
    {
        scratch.Solved(Problems.Wire("frequency = 1e9\nlength = 0.1"));
        scratch.Export("spice", "2 wires.cir").Expect(0);
        var netlist = Statements("2 wires.cir", '*');
        Assert.Equal(".subckt line_2_wires near1 far1 ref", netlist[0]);
        var sections = netlist.Count(line => line[0] == 'X');
        var (l, c) = (sections * Total('L'), sections * Total('C'));
        Close.Relative(0.1 * 2e-7 * Math.Acosh(2), l, 1e-9);
        Close.Relative(0.1 / 299792458, Math.Sqrt(l * c), 1e-9);
        Assert.DoesNotContain(netlist, line => line[0] == 'R');

        double Total(char element) => netlist.Where(line => line[0] == element).Sum(line => Parsed(line.Split(' ')[^1]));
    }

    [Theory]
    [InlineData("frequency = 1e6", 0, "no `length`, so this is 1 m")]
    [InlineData("frequency = 1e9\nlength = 10", 0, "too long for 4000 sections to do better")]
    [InlineData("frequency = 1e9\nlength = 100", 2, "shorter `length`")]
    [InlineData("", 2, "has no `frequency`")]
    [InlineData("sweep.frequency = [1e6, 2e6]", 2, "they differ in frequency; pick with --where frequency=1000000")]
    public void ASubcircuitSaysWhatItLacks(string keys, int exit, string cause)
    {
        scratch.Solved(Problems.Wire(keys));
        scratch.Export("spice", "a.cir").Expect(exit, cause);
        Assert.Equal(exit == 0, File.Exists(scratch["a.cir"]));
    }

    [Theory]
    [InlineData("touchstone", "a.s2p", '!')]
    [InlineData("spice", "a.cir", '*')]
    [InlineData("opendss", "a.dss", '!')]
    public void TitlesAndNamesStayInComments(string format, string file, char mark)
    {
        Assert.Equal(With("\"plain\""), With(Problems.AwkwardText));
        Assert.Matches(@"^[ -\[\]-~\n]+$", File.ReadAllText(scratch[file]));
        Assert.Contains("New Line.x", File.ReadAllText(scratch[file]));

        string[] With(string text)
        {
            var body = format == "opendss" ? Problems.Feeder601.Replace("\"a\"", text) : Problems.Wire("frequency = 1e6\nlength = 1", text);
            scratch.Solved($"title = {text}\n{body}");
            scratch.Export(format, file).Expect(0);
            return Statements(file, mark);
        }
    }

    [Theory]
    [InlineData("csv", "a.csv", "--table: is required for CSV: one of impedance")]
    [InlineData("opendsss", "a.dss", "did you mean `opendss`")]
    [InlineData("touchstone", "a.s2p", "has no table `s_parameters`")]
    [InlineData("spice", "a.cir", "needs a transmission-line")]
    [InlineData("opendss", "results", "is a folder")]
    [InlineData("opendss", "results/manifest.json", "among the results")]
    [InlineData("opendss", "results/cases/part-00000.parquet", "among the results")]
    public void ARefusedExportChangesNothing(string format, string file, string cause)
    {
        scratch.Solved(Problems.Feeder601);
        var before = Folders.Contents(scratch.Root);
        scratch.Export(format, file).Expect(2, cause);
        Assert.Equal(before, Folders.Contents(scratch.Root));
    }

    [Fact]
    public void AnInterruptedExportLeavesTheEarlierFileAndNoOther()
    {
        var folder = ResultFolder.Open(scratch.Solved(Problems.Feeder601)).OrThrow();
        var (file, before) = (scratch.Write("z.csv", "earlier"), Folders.Contents(scratch.Root));
        Assert.Throws<OperationCanceledException>(() => CsvExport.Write(new(folder, [], file, new(), new(canceled: true)), "impedance"));
        Assert.Equal(before, Folders.Contents(scratch.Root));
        scratch.Export("opendss", "z.csv/a.dss").Expect(3, "could not be written");
    }

    private static double Parsed(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private string[] Statements(string file, char comment) => [.. File.ReadLines(scratch[file]).Where(line => line[0] != comment)];

    private List<string> Cells(string file, string column)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(scratch[file]);
        return [.. reader.Enumerate(row => row[column].ToString())];
    }
}
