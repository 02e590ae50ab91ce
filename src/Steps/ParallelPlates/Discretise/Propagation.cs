using System.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>
/// All that the Green's function takes from one frequency: k², and the far side's condition P ∂V/∂x + Q V = 0 (thesis, 2-20).
/// </summary>
internal readonly record struct Propagation(Complex K2, Complex P, Complex Q)
{
    public bool IsLossless => K2.Imaginary == 0 && (P * Complex.Conjugate(Q)).Imaginary == 0;

    /// <summary>For a far side that is open or shorted.</summary>
    public static Propagation Of(Complex k2, FarEnd end) => end == FarEnd.Short ? new(k2, 0, 1) : new(k2, 1, 0);

    public static Propagation Of(Medium medium, Plates plates)
    {
        if (plates.FarSide.End != FarEnd.Terminated)
            return Of(medium.K2, plates.FarSide.End);
        var (termination, series) = (plates.FarSide.Impedance!.Value, medium.Z / plates.Width);
        return termination.Magnitude > series.Magnitude * plates.Length
            ? new(medium.K2, 1, series / termination)
            : new(medium.K2, termination / series, 1);
    }
}
