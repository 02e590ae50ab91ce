using System.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>Fortescue's symmetrical components of each three successive phases.</summary>
internal static class Sequences
{
    private const double SinOfThirdTurn = 0.8660254037844386;

    public static string[] Names(int phases)
    {
        var names = new string[phases];
        for (var i = 0; i < phases; i++)
            names[i] = (i % 3 == 0 ? "zero_" : i % 3 == 1 ? "positive_" : "negative_") + Faults.EntryName(i / 3, null);
        return names;
    }

    /// <summary>M ← S⁻¹ M S, for a matrix stored by rows. S has the rows (1, 1, 1), (1, α², α) and (1, α, α²), and S⁻¹ = S*/3.</summary>
    public static void Transform(Span<Complex> matrix, int order)
    {
        for (var at = 0; at < matrix.Length; at += 3)
            Mix(ref matrix[at], ref matrix[at + 1], ref matrix[at + 2], -SinOfThirdTurn, 1);
        for (var row = 0; row < order; row += 3)
            for (var at = row * order; at < (row + 1) * order; at++)
                Mix(ref matrix[at], ref matrix[at + order], ref matrix[at + 2 * order], SinOfThirdTurn, 1.0 / 3);
    }

    /// <summary>In real arithmetic, since a product with a <see cref="Complex"/> is a call that checks for infinities.</summary>
    private static void Mix(ref Complex a, ref Complex b, ref Complex c, double sine, double scale)
    {
        double sumRe = b.Real + c.Real, sumIm = b.Imaginary + c.Imaginary;
        double levelRe = a.Real - sumRe / 2, levelIm = a.Imaginary - sumIm / 2;
        double turnedRe = sine * (c.Imaginary - b.Imaginary), turnedIm = sine * (b.Real - c.Real);
        a = new(scale * (a.Real + sumRe), scale * (a.Imaginary + sumIm));
        b = new(scale * (levelRe + turnedRe), scale * (levelIm + turnedIm));
        c = new(scale * (levelRe - turnedRe), scale * (levelIm - turnedIm));
    }
}
