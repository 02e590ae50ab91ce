using System.Globalization;
using System.Numerics;
using FieldPipe.Io;

namespace FieldPipe.Tests;

/// <summary>The layout of Touchstone files, and the choice of their cases. .ci/readers gives them to scikit-rf.</summary>
public sealed class TouchstoneTests : IDisposable
{
    private const string Taper = """
        kind = "tapered-line"
        length = 1
        frequency = "1 Hz"
        start = { a = "1 cm", b = "1 cm", impedance = 60, port_impedance = 50 }
        end = { a = "1 cm", b = "1 cm", impedance = 200 }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "50")]
    [InlineData("port_impedance = \"0.075 kohm\"", "75")]
    [InlineData("port_impedance = 75\nsweep.port_impedance = [93]", "93")]
    public void TheReferenceIsTheDefaultOrGivenOrSwept(string keys, string reference)
    {
        scratch.Solved(Problems.Wire($"length = 1\n{keys}\nsweep.frequency = [3e6, 1e6, 2e6, 1e6]"));
        scratch.Export("touchstone", "a.s2p").Expect(0);
        Assert.Equal($"# Hz S RI R {reference}", Lines("a.s2p")[0]);
        Assert.Equal([1e6, 2e6, 3e6], Lines("a.s2p")[1..].Select(line => Numbers(line)[0]));
    }

    [Fact]
    public void TwoPortsGoByColumnsAndOthersByRowsOfFourPairs()
    {
        Assert.Equal("5 11 0 21 0 12 0 22 0\n", Written(2));
        Assert.StartsWith("5 11 0 12 0 13 0 14 0\n 15 0\n 21 0 22 0 23 0 24 0\n 25 0\n", Written(5));

        // Every network here is reciprocal, so only a made-up one shows the order.
        static string Written(int ports)
        {
            using var writer = new StringWriter { NewLine = "\n" };
            TouchstoneExport.WritePoint(
                writer,
                5,
                MathNet.Numerics.LinearAlgebra.Matrix<Complex>.Build.Dense(ports, ports, (i, j) => 10 * i + j + 11));
            return writer.ToString();
        }
    }

    /// <summary>At 1 Hz the taper is a plain joint: S11 = (200 − 50)/(200 + 50) between its own ports, and 0 between equal ones.</summary>
    [Fact]
    public void UnequalPortsAreStatedInVersion2AndRenormalisedInVersion1()
    {
        scratch.Solved(Taper);
        scratch.Export("touchstone", "a.ts").Expect(0);
        Assert.Equal(
            ["[Version] 2.0", "# Hz S RI R 50", "[Number of Ports] 2", "[Two-Port Data Order] 21_12", "[Number of Frequencies] 1",
                "[Reference]", "50 200", "[Network Data]", Lines("a.ts")[^2], "[End]"],
            Lines("a.ts"));
        Assert.All([1, 0.6, 0, 0.8, 0, 0.8, 0, -0.6, 0], (value, k) => Close.Absolute(value, Numbers(Lines("a.ts")[^2])[k], 1e-6));
        scratch.Export("touchstone", "a.s2p").Expect(0, "renormalised from 50 and 200 ohm to 50 ohm");
        Assert.All([1, 0, 0, 1, 0, 1, 0, 0, 0], (value, k) => Close.Absolute(value, Numbers(Lines("a.s2p")[1])[k], 1e-6));
    }

    [Fact]
    public void APlatesLoadedPortsAreLeftOut()
    {
        var folder = scratch.Solved("""
            kind = "parallel-plates"
            frequency = "100 MHz"
            plates = { length = 0.1, width = 0.08, separation = 2e-4 }
            ports = [{ x = 0.02, y = 0.02, size = 1e-3, capacitance = 1e-9 }, { name = "chip", x = 0.05, y = 0.03, size = 1e-3 }]
            """);
        scratch.Export("touchstone", "a.s1p").Expect(0);
        var s = ResultFolder.Open(folder).OrThrow().Read("s_parameters").OrThrow().Complex("s")[0]!.Value;
        Assert.Equal([1e8, s.Real, s.Imaginary], Numbers(Lines("a.s1p")[1]));
        Assert.Contains("! Port[1] = chip", File.ReadAllLines(scratch["a.s1p"]));
    }

    [Fact]
    public void OtherAxesMustBePicked()
    {
        scratch.Solved(
            Problems.Wire("sweep = { length = [1, 2], frequency = [1e6, 2e6], \"conductors.w.y\" = [2e-3, 3e-3, 1e-4] }"),
            exit: 1);
        scratch.Export("touchstone", "a.s2p").Expect(2, "differ in length, conductors.w.y;");
        scratch.Export("touchstone", "a.s2p", "--where", "length=200 cm").Expect(2, "differ in conductors.w.y;");
        scratch
            .Export("touchstone", "a.s2p", "--where", "length=2", "--where", "conductors.w.y=0.1mm")
            .Expect(2, "case 8 and 1 more failed");
        scratch.Export("touchstone", "a.s4p", "--where", "case_id=0").Expect(2, "end it in .s2p");
        Assert.Empty(Directory.GetFiles(scratch.Root, "a.*"));
        scratch.Export("touchstone", "a.s2p", "--where", "length=2", "--where", "conductors_w_y=3mm").Expect(0);
        var table = ResultFolder.Open(scratch["results"]).OrThrow().Read("s_parameters").OrThrow().Where("case_id", 10);
        Assert.Equal([2e6, table.Real("s_re")[0]!.Value, table.Real("s_im")[0]!.Value], Numbers(Lines("a.s2p")[2])[..3]);
    }

    [Fact]
    public void AFailedFrequencyIsLeftOutAndTold()
    {
        scratch.Solved(Problems.Wire("length = 1\nsweep.frequency = [1e6, -1, 2e6]"), exit: 1);
        scratch.Export("touchstone", "a.s2p").Expect(1, "left out, since case 1 failed");
        Assert.Equal(3, Lines("a.s2p").Length);
    }

    [Fact]
    public void ASweepFromCodeIsRefusedSinceItsPortsAreUnknown()
    {
        var problem = (FieldPipe.TransmissionLine.TransmissionLineProblem)
            ProblemFile.Parse(Problems.Wire("length = 1\nfrequency = 1e6")).OrThrow().Case().OrThrow();
        problem.Sweep().WriteTo(scratch["results"]).OrThrow();
        scratch.Export("touchstone", "a.s2p").Expect(2, "written by a sweep in code");
        scratch.Export("csv", "a.csv", "--table", "s_parameters").Expect(0);
    }

    private static double[] Numbers(string line) => [.. line.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private string[] Lines(string file) => [.. File.ReadLines(scratch[file]).Where(line => line[0] != '!')];
}
