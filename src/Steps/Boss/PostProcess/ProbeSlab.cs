using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using static FieldPipe.Numerics.Lanes;

namespace FieldPipe.Boss;

/// <summary>A run of probes, with their Cartesian, polar and elliptic coordinates. The arrays are pooled, and may be longer.</summary>
internal sealed class ProbeSlab : IDisposable
{
    public ProbeSlab(ProbeList probes, int first, int count, Ellipse outline, StageContext context)
    {
        double[] Rent() => ArrayPool<double>.Shared.Rent(Covering(count) * Lanes.Count);
        (X, Y, Radius, AngleDeg, Growth, Cos, Sin) = (Rent(), Rent(), Rent(), Rent(), Rent(), Rent(), Rent());
        (Count, Regions) = (count, ArrayPool<Region>.Shared.Rent(count));
        Pieces.For(context, count, (from, to) => Place(probes, first, from, to, outline));
    }

    public int Count { get; }

    /// <summary>In metres, padded to whole vectors.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    public double[] Radius { get; }

    public double[] AngleDeg { get; }

    public Region[] Regions { get; }

    /// <summary>e^s.</summary>
    public double[] Growth { get; }

    /// <summary>cos v.</summary>
    public double[] Cos { get; }

    public double[] Sin { get; }

    public void Dispose()
    {
        foreach (var plane in new[] { X, Y, Radius, AngleDeg, Growth, Cos, Sin })
            ArrayPool<double>.Shared.Return(plane);
        ArrayPool<Region>.Shared.Return(Regions);
    }

    private void Place(ProbeList probes, int first, int from, int to, Ellipse outline)
    {
        var padding = Covering(to) * Lanes.Count - to;
        probes.CopyTo(first + from, X.AsSpan(from, to - from), Y.AsSpan(from, to - from));
        X.AsSpan(to, padding).Fill(X[to - 1]);
        Y.AsSpan(to, padding).Fill(Y[to - 1]);
        PlaceOnVectors(from / Lanes.Count, Covering(to), outline);
        var (growth, regions) = (Growth, Regions);
        for (var i = from; i < to; i++)
            if (growth[i] > 0)
                regions[i] = Region.Air;
            else
                (regions[i], growth[i], Cos[i], Sin[i]) = outline.Locate(X[i], Y[i]);
        for (var i = Math.Max(from, probes.CartesianCount - first); i < to; i++)
            (Radius[i], AngleDeg[i]) = probes.PolarAt(first + i);
    }

    /// <summary><see cref="Ellipse.Locate"/> for probes clear of the boss and of the circle through its foci. Others get e^s = 0.</summary>
    [MethodImpl(Kernel)]
    private void PlaceOnVectors(int from, int to, Ellipse outline)
    {
        var (isWide, scale) = (outline.HalfWidth >= outline.Height, 1 / outline.Size);
        var minor = Math.Min(outline.HalfWidth, outline.Height) * scale;
        var focus = (1 - minor) * (1 + minor);
        for (var i = from; i < to; i++)
        {
            Vec x = At(X, i), y = At(Y, i), along = (isWide ? x : y) * scale, across = (isWide ? y : x) * scale;
            var excess = (along - Vec.One) * (along + Vec.One) + Of(minor * minor) + across * across;
            var root = (Vector512.Sqrt(excess * excess + across * across * (4 * focus)) + excess) * 0.5;
            Vec longer = Vector512.Sqrt(root + Of(focus)), shorter = Vector512.Sqrt(root), growth = (longer + shorter) / Of(1 + minor);
            var isClear = Vector512.GreaterThan(excess, Vec.Zero) & Vector512.GreaterThan(growth, Of(1 + 1e-5));
            At(Growth, i) = growth & isClear & Vector512.GreaterThanOrEqual(y, Vec.Zero);
            (At(isWide ? Cos : Sin, i), At(isWide ? Sin : Cos, i)) = (along / longer, across / shorter);
            At(Radius, i) = Vector512.Sqrt(x * x + y * y);
            // A height of −0 is on the ground, at 180° and not at −180°.
            At(AngleDeg, i) = LaneAngle.Atan2(Vector512.AndNot(y, Vector512.Equals(y, Vec.Zero)), x) / Of(Math.PI) * 180;
        }
    }

    [MethodImpl(Inline)]
    private static ref Vec At(double[] plane, int vector) => ref FieldPlanes.Vectors(plane)[vector];
}

/// <summary>Cuts a range into pieces that fit a core's nearest cache.</summary>
internal static class Pieces
{
    private const int Length = 256;

    /// <summary>Pieces go to threads in groups, which spares most of the cost of handing them over.</summary>
    private const int Group = 8 * Length;

    public static void For(StageContext context, int count, Action<int, int> piece) => context.For((count + Group - 1) / Group, group =>
    {
        for (var from = group * Group; from < Math.Min(count, (group + 1) * Group); from += Length)
            piece(from, Math.Min(count, from + Length));
    });
}
