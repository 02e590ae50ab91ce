using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>Where the potential on a body is sampled: at the middles of equal steps of t, round half of the body if it is even.</summary>
/// <remarks>Each point t has a partner, at π − t on an even body and else at t + π, where every odd harmonic has the other sign.</remarks>
internal sealed class HarmonicPoints
{
    private HarmonicPoints(int order, bool isEven)
    {
        var pairs = isEven ? order / 2 + 1 : order + 1;
        var halfSteps = isEven ? 4 * pairs : 2 * pairs;
        var turn = new (double Sin, double Cos)[2 * halfSteps];
        for (var i = 0; i < turn.Length; i++)
            turn[i] = double.SinCosPi((double)i / halfSteps);
        (Cos, Sin) = (new double[2 * pairs], new double[2 * pairs]);
        for (var pair = 0; pair < pairs; pair++)
        {
            var (sin, cos) = turn[2 * pair + 1];
            (Cos[2 * pair], Sin[2 * pair], Cos[2 * pair + 1], Sin[2 * pair + 1]) = (cos, sin, -cos, isEven ? sin : -sin);
        }
        Project = new(isEven ? order + 1 : 2 * order + 1, pairs, (index, pair) => Harmonic(index, 2 * pair + 1) / (2 * pairs));

        double Harmonic(int index, int at) =>
            index <= order ? turn[index * at % turn.Length].Cos : turn[(index - order) * at % turn.Length].Sin;
    }

    /// <summary>cos t of each point, followed by that of its partner.</summary>
    public double[] Cos { get; }

    public double[] Sin { get; }

    /// <summary>From the sums and differences of the potential at partners, to its mean products with the harmonics.</summary>
    public LaneTransform Project { get; }

    public static HarmonicPoints Of(HarmonicLayout layout, StageContext context) => context.Reuse(
        new Key(layout.Order, layout.Has(HarmonicTraits.Even)),
        key => new HarmonicPoints(key.Order, key.IsEven),
        points => points.Project.Bytes);

    private sealed record Key(int Order, bool IsEven);
}
