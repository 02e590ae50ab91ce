using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.Boss;

/// <summary>Finds the modes of the impedance ground that lie too far from those of the perfect ground to be followed one by one.</summary>
/// <remarks>
/// Aberth's (1973) iteration moves all the eigenvalues of one parity at once, and makes them repel. So none is found twice, and none is
/// missed: not even the surface wave near λ = −γ², which has no counterpart on a perfect ground.
/// </remarks>
internal static class LowModes
{
    private const int MostSweeps = 150;

    /// <summary>Even and odd modes in turn, each by rising Re λ.</summary>
    public static AngularMode[] Find(double q, Complex gamma, StageContext context)
    {
        var each = (int)(Math.Sqrt(Math.Abs(q)) + gamma.Magnitude) + 16;
        Complex[][] eigenvalues = [Eigenvalues(0, each, q, gamma, context), Eigenvalues(1, each, q, gamma, context)];
        var modes = new AngularMode[2 * each];
        context.For(modes.Length, m => modes[m] = new ShotMode(eigenvalues[m % 2][m / 2], q, gamma, m % 2 == 1));
        return modes;
    }

    private static Complex[] Eigenvalues(int parity, int count, double q, Complex gamma, StageContext context)
    {
        var roots = Enumerable.Range(0, count).Select(i => Guess(2 * i + parity, q, gamma)).ToArray();
        var moving = Enumerable.Range(0, count).ToArray();
        for (var sweep = 0; sweep < MostSweeps && moving.Length > 0; sweep++)
        {
            var (steps, indices) = (new Complex[count], moving);
            context.For(indices.Length, k => steps[indices[k]] = ShotMode.NewtonStep(roots[indices[k]], q, gamma, parity == 1));
            foreach (var i in indices)
                roots[i] -= steps[i] /= 1 - steps[i] * Repulsion(roots, i, 2 * count + parity, q);
            moving = [.. indices.Where(i => steps[i].Magnitude > 1e-11 * (1 + Math.Sqrt(roots[i].Magnitude + Math.Abs(q))))];
        }
        return [.. roots.Select(root => gamma.Imaginary == 0 ? root.Real : root).OrderBy(root => root.Real)];
    }

    /// <summary>
    /// First-order perturbation of a_m, held to less than half the gap, and turned a little so that it is off any line of symmetry.
    /// </summary>
    private static Complex Guess(int order, double q, Complex gamma)
    {
        var perfect = FourierMode.Of(false, order, q);
        var shift = 4 / Math.PI * gamma * Math.Pow(perfect.At(0).Value, 2);
        var strength = shift.Magnitude / (1 + 1.5 * Math.Max(order, Math.Sqrt(Math.Abs(q))));
        return perfect.Characteristic
            + shift / Math.Sqrt(1 + strength * strength) * Complex.FromPolarCoordinates(1, 0.2 * Math.Min(strength, 1));
    }

    /// <summary>
    /// Σ 1/(λ − λ_j) over all other eigenvalues. Those from the order <paramref name="beyond"/> on are needed only roughly.
    /// </summary>
    private static Complex Repulsion(Complex[] roots, int index, int beyond, double q)
    {
        var sum = Complex.Zero;
        for (var j = 0; j < roots.Length; j++)
            sum += j == index ? 0 : 1 / (roots[index] - roots[j]);
        for (double order = beyond; order < 5 * beyond; order += 2)
            sum += 1 / (roots[index] - order * order - q * q / (2 * order * order));
        return sum - 0.5 / (5 * beyond - 1);
    }
}
