namespace FieldPipe.HalfSpace;

/// <summary>The distinct (|x|, H) among the pairs of overhead conductors. Bundles and symmetric towers repeat most of them.</summary>
internal sealed class DistinctPairs
{
    /// <summary>Lengths that differ by less than this part of the least H differ only by the rounding of the coordinates.</summary>
    private const double Resolution = 4e-16;

    public DistinctPairs(Arrangement arrangement)
    {
        var (wires, pairs, grain) = (arrangement.Slots, arrangement.Mirror.Length, Resolution * 2 * arrangement.Nearest);
        (X, Height, IndexOf) = (new double[pairs], new double[pairs], new int[pairs]);
        var seen = new Dictionary<long, int>(pairs);
        for (int i = 0, at = 0; i < wires.Length; i++)
            for (var j = 0; j <= i; j++, at++)
            {
                double x = Math.Abs(wires[i].X - wires[j].X), height = wires[i].Y + wires[j].Y;
                var key = BitConverter.SingleToInt32Bits((float)x) * 1_000_003L + BitConverter.SingleToInt32Bits((float)height);
                if (!seen.TryGetValue(key, out IndexOf[at])
                    || Math.Abs(X[IndexOf[at]] - x) + Math.Abs(Height[IndexOf[at]] - height) > grain)
                {
                    (X[Count], Height[Count]) = (x, height);
                    seen[key] = IndexOf[at] = Count++;
                }
            }
    }

    public int Count { get; }

    public double[] X { get; }

    public double[] Height { get; }

    /// <summary>Which of them each entry of a packed matrix has.</summary>
    public int[] IndexOf { get; }
}
