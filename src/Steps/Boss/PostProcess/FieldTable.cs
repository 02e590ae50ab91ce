using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Boss.BossTables;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>The table <c>field</c> of one case, which is filled a slab of probes at a time.</summary>
internal sealed class FieldTable
{
    /// <summary>Few enough rows to stay in the cache until they are written, and enough for a row group.</summary>
    public const int UsualSlab = 1 << 15;

    private readonly FieldModel field;
    private readonly Scene scene;
    private readonly ProbeList probes;
    private readonly FieldMap? map;

    /// <summary>The rounding of phases far away, and where an image cancels its source.</summary>
    private readonly double rounding;

    /// <summary>The field along the ridge, the two across it, the three of the other polarisation, and the two ratios.</summary>
    private readonly ComplexColumn[] columns;

    private FieldTable(BossProblem problem, FieldModel field, StageContext context)
    {
        (this.field, scene, probes) = (field, field.Scene, ProbeList.Of(problem));
        map = field is ModalField modal ? FieldMap.For(modal, probes, problem.Accuracy, context) : null;
        rounding = Cancellation() + ComplexMath.Rounding * scene.Wavenumber * probes.Farthest();
        columns = scene.IsElectric ? [Ez, Hx, Hy, Hz, Ex, Ey, Green, RidgeFactor] : [Hz, Ex, Ey, Ez, Hx, Hy, Green, RidgeFactor];
    }

    public static Slabs InSlabs(BossProblem problem, FieldModel field, StageContext context)
    {
        var table = new FieldTable(problem, field, context);
        return new(Field, table.probes.Count, table.map?.SlabRows ?? UsualSlab, table.Fill)
        {
            GoSideBySide = table.map is { KeepsPanels: true },
        };
    }

    /// <summary>The rounding where a wire's image cancels its field at every probe.</summary>
    private double Cancellation()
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

    private double Fill(int first, Rows rows, StageContext context)
    {
        using var slab = new ProbeSlab(probes, first, rows.Count, scene.Outline, context);
        var own = new FieldPlanes(ArrayPool<double>.Shared.Rent(FieldPlanes.CellsFor(slab.Count)), slab.Count);
        map?.Fill(slab, own, context);
        var error = map?.Error ?? EvaluateEach(slab, own, context);
        rows.Number(ProbeColumns.Probe, first + 1);
        Pieces.For(context, slab.Count, (from, to) => WritePiece(slab, own, from, rows.Slice(from, to - from)));
        ArrayPool<double>.Shared.Return(own.Cells);
        return error + rounding;
    }

    private double EvaluateEach(ProbeSlab slab, FieldPlanes own, StageContext context)
    {
        var (numbers, sites, count, k) = (new int[slab.Count], new Site[slab.Count], 0, scene.Wavenumber);
        for (var i = 0; i < slab.Count; i++)
        {
            var site = new Site(k * slab.X[i], k * slab.Y[i], Math.Log(slab.Growth[i]), slab.Cos[i], slab.Sin[i]);
            if (slab.Regions[i] <= Region.Edge && !scene.IsOnSource(site.X, site.Y))
                (numbers[count], sites[count++]) = (i, site);
        }
        Array.Resize(ref sites, count);
        var samples = field.Evaluate(sites, context);
        for (var i = 0; i < count; i++)
            own[numbers[i]] = samples[i];
        return field.ErrorAt(sites);
    }

    private void WritePiece(ProbeSlab slab, FieldPlanes own, int from, Rows piece)
    {
        var (count, whole) = (piece.Count, Covering(piece.Count) * Count);
        slab.X.AsSpan(from, count).CopyTo(piece[ProbeColumns.X]);
        slab.Y.AsSpan(from, count).CopyTo(piece[ProbeColumns.Y]);
        slab.Radius.AsSpan(from, count).CopyTo(piece[Radius]);
        slab.AngleDeg.AsSpan(from, count).CopyTo(piece[Angle]);
        var flat = new FieldPlanes(ArrayPool<double>.Shared.Rent(2 * FieldPlanes.CellsFor(count)), count);
        flat.Cells.AsSpan(0, FieldPlanes.CellsFor(count)).Clear();
        FlatGround.Add(scene, slab.X.AsSpan(from, whole), slab.Y.AsSpan(from, whole), scene.Wavenumber, flat);
        Combine(own.Cells.AsSpan(from), own.Stride, flat, whole / Count);
        Copy(flat, 0, piece[columns[0]]);
        Copy(flat, 2, piece[columns[1]]);
        Copy(flat, 1, piece[columns[2]]);
        foreach (var column in columns.AsSpan(3, 3))
            piece[column].Fill(0);
        if (scene.Sources.Length == 1)
            Copy(flat, 3, piece[Green]);
        if (scene.Amplitude != 0)
            Copy(flat, 4, piece[RidgeFactor]);
        ArrayPool<double>.Shared.Return(flat.Cells);
        Erase(slab, from, piece);
    }

    private static void Copy(FieldPlanes planes, int pair, ComplexSpan cells)
    {
        planes.Cells.AsSpan(2 * pair * planes.Stride, cells.Re.Length).CopyTo(cells.Re);
        planes.Cells.AsSpan((2 * pair + 1) * planes.Stride, cells.Im.Length).CopyTo(cells.Im);
    }

    /// <summary>Makes null what does not exist.</summary>
    private void Erase(ProbeSlab slab, int from, Rows piece)
    {
        var (regions, x, y, k, nothing) = (slab.Regions, slab.X, slab.Y, scene.Wavenumber, Cell.Null);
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
    private void Combine(Span<double> ownCells, int ownStride, FieldPlanes planes, int vectors)
    {
        Span<Vec> own = FieldPlanes.Vectors(ownCells), cells = FieldPlanes.Vectors(planes.Cells);
        var (from, to, flatShare) = (ownStride / Count, planes.Stride / Count, field.IsTotal ? 0.0 : 1.0);
        for (var pair = 0; pair < 3; pair++)
        {
            var factor = pair == 0 ? scene.Amplitude : pair == 1 ? -scene.Transverse : scene.Transverse;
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
