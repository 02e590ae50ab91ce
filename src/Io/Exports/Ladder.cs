using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Io;

/// <summary>
/// A uniform line at one frequency, cut into equal π sections. Its matrices are per metre, and L includes the metal's own.
/// </summary>
internal sealed record Ladder(Matrix<double> R, Matrix<double> L, Matrix<double> G, Matrix<double> C, double Frequency, double Length)
{
    /// <summary>More would take a simulator minutes to load.</summary>
    public const int MostSections = 4000;

    public const double WantedError = 5e-4;

    /// <summary>|γ| times the length, in the slowest mode.</summary>
    public double Radians { get; } =
        Length * Math.Sqrt((PerMetre(R, L, Frequency) * PerMetre(G, C, Frequency)).Evd().EigenValues.Max(Complex.Abs));

    public int Sections => (int)Math.Clamp(Math.Ceiling(Math.Sqrt(ErrorOfOne / WantedError)), 1, MostSections);

    /// <summary>The error of S between matched ports, at this frequency; below it the error is smaller.</summary>
    public double Error => ErrorOfOne / Sections / Sections;

    /// <summary>A section of δ radians is too long by δ³/24, and its image impedance too high by δ²/8.</summary>
    private double ErrorOfOne => Radians * Radians * (Radians / 24 + 1.0 / 8);

    private static Matrix<Complex> PerMetre(Matrix<double> lossy, Matrix<double> reactive, double frequency) =>
        lossy.ToComplex() + reactive.ToComplex() * new Complex(0, Math.Tau * frequency);
}
