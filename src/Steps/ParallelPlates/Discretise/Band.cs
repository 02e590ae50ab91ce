using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// A cavity over an octave of |k²|. The octaves follow from the geometry alone, so no result depends on the rest of a sweep.
/// </summary>
/// <param name="Cavity">The cavity.</param>
/// <param name="Octave">From 0, which reaches down to k = 0.</param>
internal sealed record Band(Cavity Cavity, int Octave)
{
    /// <summary>Modes whose eigenvalue is under this many times <see cref="Top"/> are low. The lowest band has none.</summary>
    public const double Reach = 6;

    /// <summary>exp(−x) is lost in rounding from here on.</summary>
    private const double Faded = 40;

    private const int MostFarSideTerms = 1 << 18;

    /// <summary>The largest |k²|.</summary>
    public double Top { get; } = Math.ScaleB(Cavity.Spectrum.Lowest / Reach, Octave);

    /// <summary>Ewald's split, as a length: one image in each wall is enough, and exp(k²s²) stays small.</summary>
    public double Split => Math.Min(Math.Min(Cavity.Length, Cavity.Width) / 12, Math.Sqrt(2 / Top));

    /// <summary>The terms of the series that are summed one by one. All the others have faded by the split.</summary>
    public int Terms => Cavity.IsPrincipal ? 1 : (int)Math.Ceiling(Math.Sqrt(Faded) / Split * Cavity.Width / Math.PI);

    public static int OctaveOf(double lowestEigenvalue, Complex k2) =>
        Math.Max(Math.ILogB(Math.Sqrt(k2.Norm()) * Reach / lowestEigenvalue), -1) + 1;

    /// <summary>The terms that feel a termination over a path of that length, there and back.</summary>
    public int TermsReaching(double path) => Cavity.End == FarEnd.Terminated && !Cavity.IsPrincipal
        ? Math.Max(Terms, (int)Math.Min(Faded / path * Cavity.Width / Math.PI + 1, MostFarSideTerms))
        : Terms;

    /// <summary>The relative size of what <see cref="TermsReaching"/> leaves out, where its limit binds.</summary>
    /// <remarks>Averaging both ends of the path over <paramref name="width"/> makes the terms fall faster.</remarks>
    public double LeftOut(double path, double width, Propagation wave)
    {
        if (TermsReaching(path) < MostFarSideTerms)
            return 0;
        var beta = Cavity.Beta(MostFarSideTerms);
        return Math.Exp(-beta * path) * Math.Min(1, wave.Q.Magnitude / (wave.P.Magnitude * beta)) / Math.Pow(1 + beta * width, 2);
    }
}
