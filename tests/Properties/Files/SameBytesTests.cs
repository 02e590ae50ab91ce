using FieldPipe.Io;

namespace FieldPipe.Tests.Files;

/// <summary>Each kind, in a sweep whose parts share work, so that a shard meets that work in another order than a whole run.</summary>
public sealed class SameBytesTests
{
    private static readonly Dictionary<string, string> Sweeps = new()
    {
        ["half-space"] = """
            kind = "half-space"
            layers = [{ thickness = 3, resistivity = 30 }, { resistivity = 900 }]
            conductors = [{ x = 0, y = 10, radius = 0.01, current = 1 }, { x = 30, radius = 0.01, conductivity = 3e7 }]
            probes = { points = [[5, 1], [5, -1]] }
            [sweep]
            "conductors.2.y" = { from = 4, to = 19, points = 31 }
            frequency = { from = 1, to = 1e5, points = 1201, scale = "log" }
            """,
        ["transmission-line, sharp"] = """
            kind = "transmission-line"
            tolerance = 1e-4
            ground = true
            conductivity = 5.8e7
            length = 0.1
            layers = [{ thickness = 1e-4, relative_permittivity = 4.2, loss_tangent = 0.02 }]
            conductors = [{ shape = "rectangle", height = 4e-5, y = 1.2e-4 }]
            [sweep]
            frequency = { from = 1e8, to = 1e10, points = 211 }
            "conductors.1.width" = { from = 1e-4, to = 3e-4, points = 7 }
            """,
        ["transmission-line, smooth"] = """
            kind = "transmission-line"
            tables = ["line"]
            ground = true
            frequency = 1e8
            conductivity = 5.8e7
            conductors = [{ shape = "ellipse", b = 0.002 }]
            [sweep]
            "conductors.1.a" = { from = 0.002, to = 0.02, points = 301 }
            "conductors.1.y" = { from = 0.003, to = 0.02, points = 301 }
            """,
        ["tapered-line"] = """
            kind = "tapered-line"
            length = 1
            conductivity = 5.8e7
            stations = 5
            start = { a = 0.017, b = 0.002 }
            end = { a = 0.01, b = 0.01, impedance = 115 }
            [sweep]
            frequency = { from = 1e7, to = 1e9, points = 1501 }
            "start.impedance" = [50, 60, 75]
            """,
        ["parallel-plates"] = """
            kind = "parallel-plates"
            plates = { length = 0.1, width = 0.08, conductivity = 5.8e7, thickness = 35e-6 }
            dielectric = { relative_permittivity = 4.3, loss_tangent = 0.02 }
            ports = [{ x = 0.058, y = 0.043, size = 4e-4, current = 1 }, { x = 0.02, y = 0.06, size = 4e-4, capacitance = 1e-7 }]
            [sweep]
            "plates.separation" = { from = 5e-5, to = 2e-4, points = 13 }
            frequency = { from = 1e5, to = 3e9, points = 1201, scale = "log" }
            """,
        ["boss"] = """
            kind = "boss"
            boss = { half_width = 300, height = 120, separable_impedance = { re = 0.2, im = 0.09 } }
            sources = [{ type = "magnetic", y = 40 }]
            probes = { x = { from = -900, to = 900, points = 70 }, y = { from = 0, to = 500, points = 40 } }
            [sweep]
            frequency = { from = 4e5, to = 9e5, points = 7 }
            "sources.1.x" = { from = -900, to = -400, points = 11 }
            """,
        ["dielectric-rod"] = """
            kind = "dielectric-rod"
            rod = { index = 1.45 }
            [sweep]
            "rod.diameter" = { from = 0.3e-6, to = 3e-6, points = 101 }
            wavelength = { from = 0.8e-6, to = 1.6e-6, points = 151 }
            """,
    };

    public static TheoryData<string> Names => [.. Sweeps.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ThreadsShardsAndRestartsGiveTheSameBytes(string name)
    {
        using var scratch = new Scratch();
        var file = ProblemFile.Parse(Sweeps[name]).OrThrow();
        var whole = file.WriteTo(scratch["whole"], On(threads: 1)).OrThrow();
        Assert.InRange(whole.Manifest.Parts, 2, 48);
        Assert.Equal(0, whole.Status().Tally.Failed);

        file.WriteTo(scratch["pieced"], On(threads: 3) with { Shard = new(2, 3) }).OrThrow();
        file.WriteTo(scratch["pieced"], On(threads: 2)).OrThrow();
        Assert.Equal(Folders.Contents(scratch["whole"]), Folders.Contents(scratch["pieced"]));
    }

    private static WriteOptions On(int threads) => new() { Run = new() { Threads = threads } };
}
