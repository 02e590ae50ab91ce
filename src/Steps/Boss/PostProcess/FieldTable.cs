using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>The table <c>field</c>, for one slab of probes at a time.</summary>
internal sealed class FieldTable(FieldModel field, ProbeSlab slab, ProbePlaces places, Rows rows)
{
    private readonly Scene scene = field.Scene;

    /// <summary>The field along the ridge, the two across it, the three of the other polarisation, and the two ratios.</summary>
    private readonly ComplexColumn[] columns = field.Scene.IsElectric
        ?
        [
            BossTables.Ez,
            BossTables.Hx,
            BossTables.Hy,
            BossTables.Hz,
            BossTables.Ex,
            BossTables.Ey,
            BossTables.Green,
            BossTables.RidgeFactor,
        ]
        :
        [
            BossTables.Hz,
            BossTables.Ex,
            BossTables.Ey,
            BossTables.Ez,
            BossTables.Hx,
            BossTables.Hy,
            BossTables.Green,
            BossTables.RidgeFactor,
        ];

    public static double Write(BossProblem problem, FieldModel field, Rows rows, StageContext context)
    {
        var (probes, error) = (ProbeList.Of(problem), Cancellation(field.Scene, ProbeList.Of(problem)));
        rows.Number(ProbeColumns.Probe);
        for (var first = 0; first < rows.Count; first += ProbeSlab.Most)
        {
            var slab = ProbeSlab.Of(probes, first, context);
            var table = new FieldTable(field, slab, ProbePlaces.Of(slab, field.Scene.Outline, context), rows.Slice(first, slab.Count));
            error = Math.Max(error, table.Write(problem.Accuracy, context));
        }
        return error;
    }

    /// <summary>The rounding where a wire's image cancels its field at every probe.</summary>
    private static double Cancellation(Scene scene, ProbeList probes)
    {
        if (!scene.IsElectric || scene.IsPlaneWave)
            return 0;
        var kept = 0.0;
        foreach (var (x, y) in probes.Sample(64))
            foreach (var source in scene.Sources)
            {
                var distance = double.Hypot(scene.Wavenumber * x - source.X, scene.Wavenumber * y + source.Y);
                kept = Math.Max(kept, 2 * scene.Wavenumber * y * source.Y * (1 + distance) / (distance * distance + double.Epsilon));
            }
        return kept > 0 ? Math.Min(1, ComplexMath.Rounding / kept) : 0;
    }

    private double Write(double tolerance, StageContext context)
    {
        var own = new FieldPlanes(ArrayPool<double>.Shared.Rent(FieldPlanes.CellsFor(slab.Count)), slab.Count);
        var error = (field is ModalField modal ? FieldMap.TryFill(modal, places, own, tolerance, context) : null)
            ?? EvaluateEach(own, context);
        Pieces.For(context, slab.Count, (from, to) => WritePiece(own, from, to - from));
        ArrayPool<double>.Shared.Return(own.Cells);
        return error + ComplexMath.Rounding * scene.Wavenumber * slab.Farthest;
    }

    private double EvaluateEach(FieldPlanes own, StageContext context)
    {
        var (numbers, sites, count) = (new int[slab.Count], new Site[slab.Count], 0);
        for (var i = 0; i < slab.Count; i++)
        {
            var site = new Site(
                scene.Wavenumber * slab.X[i],
                scene.Wavenumber * slab.Y[i],
                Math.Log(places.Growth[i]),
                places.Cos[i],
                places.Sin[i]
            );
            if (places.Regions[i] <= Region.Edge && !scene.IsOnSource(site.X, site.Y))
                (numbers[count], sites[count++]) = (i, site);
        }
        Array.Resize(ref sites, count);
        var samples = field.Evaluate(sites, context);
        for (var k = 0; k < count; k++)
            own[numbers[k]] = samples[k];
        return field.ErrorAt(sites);
    }

    private void WritePiece(FieldPlanes own, int from, int count)
    {
        var (piece, whole) = (rows.Slice(from, count), Covering(count) * Count);
        slab.X.AsSpan(from, count).CopyTo(piece[ProbeColumns.X]);
        slab.Y.AsSpan(from, count).CopyTo(piece[ProbeColumns.Y]);
        slab.Radius.AsSpan(from, count).CopyTo(piece[BossTables.Radius]);
        slab.AngleDeg.AsSpan(from, count).CopyTo(piece[BossTables.Angle]);
        var flat = new FieldPlanes(ArrayPool<double>.Shared.Rent(2 * FieldPlanes.CellsFor(count)), count);
        flat.Cells.AsSpan(0, FieldPlanes.CellsFor(count)).Clear();
        FlatGround.Add(scene, slab.X.AsSpan(from, whole), slab.Y.AsSpan(from, whole), scene.Wavenumber, flat);
        Combine(own.Cells.AsSpan(from), own.Stride, flat, whole / Count, field.IsTotal ? 0 : 1, scene.Amplitude, scene.Transverse);
        ReadOnlySpan<int> pairs = [0, 2, 1, -1, -1, -1, 3, 4];
        for (var c = 0; c < columns.Length; c++)
            if (pairs[c] < 0)
                Clear(piece[columns[c]]);
            else if (c < 6 || (c == 6 ? scene.Sources.Length == 1 : scene.Amplitude != 0))
                Copy(flat, pairs[c], piece[columns[c]]);
        ArrayPool<double>.Shared.Return(flat.Cells);
        Erase(piece, from);
    }

    private static void Clear(ComplexSpan cells)
    {
        cells.Re.Clear();
        cells.Im.Clear();
    }

    private static void Copy(FieldPlanes planes, int pair, ComplexSpan cells)
    {
        planes.Cells.AsSpan(2 * pair * planes.Stride, cells.Re.Length).CopyTo(cells.Re);
        planes.Cells.AsSpan((2 * pair + 1) * planes.Stride, cells.Im.Length).CopyTo(cells.Im);
    }

    /// <summary>Makes null what does not exist.</summary>
    private void Erase(Rows piece, int from)
    {
        var (regions, x, y, k, nothing) = (places.Regions, slab.X, slab.Y, scene.Wavenumber, Cell.Null);
        var isNearSource = false;
        foreach (var source in scene.Sources)
            for (var (i, touch) = (from, Ellipse.Touch * scene.Kappa); i < from + piece.Count; i++)
                isNearSource |= Math.Abs(k * x[i] - source.X) <= touch;
        for (var i = from; i < from + piece.Count; i++)
        {
            var isMissing = regions[i] > Region.Edge || (isNearSource && scene.IsOnSource(k * x[i], k * y[i]));
            if (!isMissing && regions[i] != Region.Edge)
                continue;
            foreach (var column in isMissing ? columns : columns.AsSpan(1, 2))
            {
                var cells = piece[column];
                cells.Re[i - from] = cells.Im[i - from] = nothing;
            }
        }
    }

    /// <summary>Turns the flat-ground planes into five complex ones: the field along z, along y and along x, u itself, and u/u0.</summary>
    [MethodImpl(Kernel)]
    private static void Combine(
        Span<double> ownCells,
        int ownStride,
        FieldPlanes planes,
        int vectors,
        double flatShare,
        Complex axial,
        Complex transverse
    )
    {
        Span<Vec> own = FieldPlanes.Vectors(ownCells), cells = FieldPlanes.Vectors(planes.Cells);
        int from = ownStride / Count, to = planes.Stride / Count;
        for (var pair = 0; pair < 3; pair++)
        {
            var factor = pair == 0 ? axial : pair == 1 ? -transverse : transverse;
            for (int i = 0, source = 2 * pair * from, at = 2 * pair * to; i < vectors; i++, source++, at++)
            {
                Vec flatRe = cells[at], flatIm = cells[at + to];
                Vec re = MulAdd(flatRe, Of(flatShare), own[source]), im = MulAdd(flatIm, Of(flatShare), own[source + from]);
                (cells[at], cells[at + to]) = (re * factor.Real - im * factor.Imaginary, re * factor.Imaginary + im * factor.Real);
                if (pair > 0)
                    continue;
                Vec square = MulAdd(flatRe, flatRe, flatIm * flatIm), isZero = Vector512.Equals(square, Vec.Zero), scale = Vec.One / square;
                (cells[6 * to + i], cells[7 * to + i]) = (re, im);
                cells[8 * to + i] = Vector512.ConditionalSelect(isZero, Of(Cell.Null), MulAdd(re, flatRe, im * flatIm) * scale);
                cells[9 * to + i] = Vector512.ConditionalSelect(isZero, Of(Cell.Null), MulSub(re, flatIm, im * flatRe) * scale);
            }
        }
    }
}
