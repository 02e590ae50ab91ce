using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.TransmissionLine;

/// <summary>What follows from L and C alone: the eigenvalues of c²LC, largest first, and Z0 = (LC)^(−1/2) L by rows.</summary>
internal readonly record struct LosslessModes(double[] EpsEff, double[] Z0)
{
    public const double LightSquared = Vacuum.LightSpeed * Vacuum.LightSpeed;

    public static LosslessModes Of(ReadOnlySpan<double> l, ReadOnlySpan<double> c, int signals) => signals switch
    {
        1 => new([LightSquared * l[0] * c[0]], [Math.Sqrt(l[0] / c[0])]),
        2 => OfPair(l, c),
        _ => OfMany(l.ToArray(), c.ToArray(), signals),
    };

    /// <summary>The root of a 2 × 2 matrix P is (P + √det)/√(trace + 2√det), by Cayley and Hamilton.</summary>
    private static LosslessModes OfPair(ReadOnlySpan<double> l, ReadOnlySpan<double> c)
    {
        var (p, q) = (l[0] * c[0] + l[1] * c[2], l[0] * c[1] + l[1] * c[3]);
        var (r, s) = (l[2] * c[0] + l[3] * c[2], l[2] * c[1] + l[3] * c[3]);
        var split = Math.Sqrt(Math.Max(0, (p - s) * (p - s) / 4 + q * r));
        var root = Math.Sqrt(p * s - q * r);
        var scale = 1 / (root * Math.Sqrt(p + s + 2 * root));
        var mutual = scale * ((s + root) * l[1] - q * l[3]);
        return new(
            [LightSquared * ((p + s) / 2 + split), LightSquared * ((p + s) / 2 - split)],
            [scale * ((s + root) * l[0] - q * l[2]), mutual, mutual, scale * ((p + root) * l[3] - r * l[1])]);
    }

    /// <summary>With L = G Gᵀ and Gᵀ C G = U Λ Uᵀ, Z0 = (G U) Λ^(−1/2) (G U)ᵀ: a symmetric problem, safe when modes coincide.</summary>
    private static LosslessModes OfMany(double[] l, double[] c, int signals)
    {
        var factor = Matrix<double>.Build.Dense(signals, signals, l).Cholesky().Factor;
        var product = LightSquared * factor.TransposeThisAndMultiply(Matrix<double>.Build.Dense(signals, signals, c) * factor);
        var modes = ((product + product.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        var epsEff = modes.EigenValues.Real().ToArray();
        var weighted = (factor * modes.EigenVectors).MapIndexed((_, mode, value) => value / Math.Sqrt(Math.Sqrt(epsEff[mode])));
        return new([.. epsEff.OrderDescending()], (Vacuum.LightSpeed * weighted.TransposeAndMultiply(weighted)).ToRowMajorArray());
    }
}
