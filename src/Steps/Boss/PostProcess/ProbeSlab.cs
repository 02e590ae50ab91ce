namespace FieldPipe.Boss;

/// <summary>A run of probes, few enough to hold in memory, with their positions. Every case of a sweep can share it.</summary>
internal sealed class ProbeSlab
{
    public const int Most = 1 << 18;

    private ProbeSlab(Key key, StageContext context)
    {
        Count = Math.Min(key.Probes.Count - key.First, Most);
        var padded = FieldPlanes.Padded(Count);
        (X, Y, Radius, AngleDeg) = (new double[padded], new double[padded], new double[Count], new double[Count]);
        Pieces.For(context, Count, (from, to) => Place(key, from, to));
        foreach (var radius in Radius)
            Farthest = radius > Farthest ? radius : Farthest;
    }

    public int Count { get; }

    /// <summary>In metres, padded to whole vectors.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    public double[] Radius { get; }

    public double[] AngleDeg { get; }

    public double Farthest { get; }

    public static ProbeSlab Of(ProbeList probes, int first, StageContext context) =>
        context.Reuse(new Key(probes, first), key => new ProbeSlab(key, context), slab => 32L * slab.Count);

    private void Place(Key key, int from, int to)
    {
        var (probes, cartesian) = (key.Probes, key.Probes.CartesianCount);
        for (var i = from; i < to; i++)
        {
            var index = key.First + i;
            var (x, y) = index < cartesian ? probes.Cartesian![index] : probes[index];
            (X[i], Y[i]) = (x, y);
            (Radius[i], AngleDeg[i]) =
                index < cartesian ? (Math.Sqrt(x * x + y * y), Math.Atan2(y + 0, x + 0) / Math.PI * 180) : probes.PolarAt(index);
        }
    }

    private sealed record Key(ProbeList Probes, int First);
}

/// <summary>The elliptic coordinates of a slab's probes, which every frequency can share.</summary>
internal sealed class ProbePlaces
{
    private ProbePlaces(Key key, StageContext context)
    {
        var (slab, count) = (key.Slab, key.Slab.Count);
        (Regions, Growth, Cos, Sin) = (new Region[count], new double[count], new double[count], new double[count]);
        Pieces.For(context, count, (from, to) =>
        {
            for (var i = from; i < to; i++)
                (Regions[i], Growth[i], Cos[i], Sin[i]) = key.Outline.Locate(slab.X[i], slab.Y[i]);
        });
    }

    public Region[] Regions { get; }

    /// <summary>e^s.</summary>
    public double[] Growth { get; }

    public double[] Cos { get; }

    public double[] Sin { get; }

    public static ProbePlaces Of(ProbeSlab slab, Ellipse outline, StageContext context) =>
        context.Reuse(new Key(slab, outline), key => new ProbePlaces(key, context), places => 57L * places.Regions.Length);

    private sealed record Key(ProbeSlab Slab, Ellipse Outline);
}

/// <summary>Cuts a range into pieces that fit a core's nearest cache.</summary>
internal static class Pieces
{
    public const int Length = 256;

    /// <summary>Pieces go to threads in groups, which spares most of the cost of handing them over.</summary>
    private const int Group = 8 * Length;

    public static void For(StageContext context, int count, Action<int, int> piece) => context.For((count + Group - 1) / Group, group =>
    {
        for (var from = group * Group; from < Math.Min(count, (group + 1) * Group); from += Length)
            piece(from, Math.Min(count, from + Length));
    });
}
