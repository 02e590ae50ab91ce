using System.Numerics;
using System.Runtime.Intrinsics;
using FieldPipe.Boss;
using FieldPipe.Io;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Boss;

/// <summary>Where probes lie, which of them have a field, and maps so long that they are written as they are computed.</summary>
public class MapTests
{
    /// <summary>Three slabs a case. The middle case overflows in its last slab, when the first two are in the file.</summary>
    private const string LongMaps = """
        kind = "boss"
        frequency = 5e5
        boss = { half_width = 300, height = 120 }
        sources = [{ x = -480, y = 40 }]
        [probes]
        points = [[-480, 40]]
        x = { from = -900, to = 900, points = 331 }
        y = { from = 0, to = 500, points = 200 }
        angle_deg = [10, 20]
        [sweep]
        "probes.radius" = [700, 1e200, 900]
        """;

    [Property(MaxTest = 30)]
    public Property ProbesOnVectorsAreWhereThePlainFormulasPutThem() => Draw.LogBetween(1e-3, 1e3).Two().Always(sizes =>
    {
        var outline = new Ellipse(sizes.Item1, sizes.Item2);
        var (x, y) = (Axis.Linear(-2 * outline.Size, 2 * outline.Size, 41), Axis.Linear(-outline.Size, 2 * outline.Size, 31));
        var probes = new ProbeList(Probes.Grid(x, y) with { Points = [(0, 0), (1, 2), (-0.0, -0.0), (-3, -0.0), (1, 1e-30)] }, null);
        using var slab = new ProbeSlab(probes, 2, probes.Count - 2, outline, StageContext.Alone());
        for (var i = 0; i < slab.Count; i++)
        {
            var (at, place) = (probes[i + 2], outline.Locate(slab.X[i], slab.Y[i]));
            var angle = Math.Atan2(at.Y + 0, at.X + 0) / Math.PI * 180;
            Assert.Equal((at.X, at.Y, place.Region), (slab.X[i], slab.Y[i], slab.Regions[i]));
            Close.Absolute(angle, slab.AngleDeg[i], 1e-15 * Math.Abs(angle));
            Close.Absolute(place.Growth, slab.Growth[i], 1e-15 * place.Growth);
            Close.Absolute(new(place.Cos, place.Sin), new Complex(slab.Cos[i], slab.Sin[i]), 1e-15);
        }
    });

    [Property]
    public Property SinesOnVectorsAreTheRuntimes() => Draw.LogBetween(1e-9, 1e12).ArrayOf(Lanes.Count).Always(sizes =>
    {
        var angles = sizes.Select((size, lane) => lane % 2 == 0 ? size : -size).ToArray();
        LaneSinCos.Of(Vector512.Create(angles), out var sin, out var cos);
        for (var lane = 0; lane < Lanes.Count; lane++)
            Close.Absolute(Complex.FromPolarCoordinates(1, angles[lane]), new(cos[lane], sin[lane]), 1e-15);
    });

    /// <summary>With the probes repeated, the same places go through the map's panels instead of the plain sum.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void AProbeWithoutAFieldKeepsItsRow(int repeats)
    {
        (bool Axial, bool Across)[] Found(double b, double a, params Point[] points)
        {
            var probes = Probes.At([.. Enumerable.Repeat(points, repeats).SelectMany(each => each)]);
            var table = (Ridges.Hill with { Boss = new() { HalfWidth = b, Height = a }, Probes = probes }).Run()["field"];
            Assert.Equal(probes.Points.Select(point => (double?)point.X), table.Real("x"));
            return [.. table.Complex("h_z").Zip(table.Complex("e_y"), (h, e) => (h.HasValue, e.HasValue)).Take(points.Length)];
        }
        var (none, edge, all) = ((false, false), (true, false), (true, true));
        Assert.Equal([none, none, none, all, all], Found(3, 1.5, (0, 1), (5, -1), (-4, 2), (0, 1.5 - 1e-12), (5, 0)));
        Assert.Equal([edge, all, none], Found(3, 0, (3, 0), (1, 0), (1, -1e-9)));
        Assert.Equal([edge, none, all], Found(0, 3, (0, 3), (0, 1), (1e-9, 1)));
    }

    [Fact]
    public void AWrittenMapIsTheMapInMemoryOnAnyThreads()
    {
        using var scratch = new Scratch();
        var file = ProblemFile.Parse(LongMaps).OrThrow();
        var folder = file.WriteTo(scratch["one"], new() { Run = new() { Threads = 1 } }).OrThrow();
        file.WriteTo(scratch["four"], new() { Run = new() { Threads = 4 } }).OrThrow();
        Assert.Equal(Folders.Contents(scratch["one"]), Folders.Contents(scratch["four"]));
        Assert.Equal(new FolderStatus(new(2, 0, 1), 0, []), folder.Status());

        var (written, memory) = (folder.Read("field").OrThrow(), file.Run().OrThrow());
        Assert.Equal(2 * (1 + 331 * 200 + 2), written.RowCount);
        foreach (var column in new[] { "case_id", "probes_radius", "probe", "angle_deg", "e_x_re", "ridge_factor_im" })
            Assert.True(memory["field"].Real(column).SequenceEqual(written.Real(column)), column);
        Assert.Equal(memory["cases"].Text("message"), folder.Read("cases").OrThrow().Text("message"));
        Assert.Equal(memory["cases"].Real("error_estimate"), folder.Read("cases").OrThrow().Real("error_estimate"));
    }

    [Fact]
    public void SlabsAreFinishedInOrderUntilOneThrows()
    {
        var (finished, threads) = (new List<int>(), new StageContext(4, new Memo(), CancellationToken.None));
        Action Prepare(int piece) => () => finished.Add(piece == 50 ? throw new IOException("full") : piece);
        Assert.Throws<IOException>(() => Turns.Take(100, threads, Prepare));
        Assert.Equal(Enumerable.Range(0, 50), finished);
    }
}
