using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>A term with |γ| a ≥ 1, in waves that decay from each end, so that nothing overflows.</summary>
internal class LongLine : LineMode
{
    private readonly Complex transit, fromNear, fromFar;

    public LongLine(double length, double beta, Propagation wave)
    {
        (Length, Gamma) = (length, Complex.Sqrt(beta * beta - wave.K2));
        (HalfImpedance, transit) = (0.5 / Gamma, Complex.Exp(-Gamma * length));
        // The reflection coefficient is kept as a fraction: a surface wave along a capacitive far side makes it infinite.
        var (reflected, incident) = (wave.P * Gamma - wave.Q, wave.P * Gamma + wave.Q);
        var returned = reflected * transit * transit;
        var mismatch = incident - returned;
        (fromNear, fromFar) = (incident * HalfImpedance / mismatch, reflected * HalfImpedance / mismatch);
        var size = Gamma.Magnitude;
        var path = 1 / size + Math.Min(length, 8 / Math.Abs(Gamma.Real)) + 2 * length * returned.Magnitude / mismatch.Magnitude;
        Sensitivity = wave.K2.Magnitude / (2 * size) * path + wave.Q.Magnitude / mismatch.Magnitude;
    }

    public Complex Gamma { get; }

    /// <summary>1/2γ: the direct wave at its source.</summary>
    public Complex HalfImpedance { get; }

    protected double Length { get; }

    public override LineSite Site(Interval at)
    {
        var spread = Spread(at.Width);
        var (near, far) = (Complex.Exp(-Gamma * at.Low) * spread, FromFarSide(at) * spread);
        return new(at, spread, near, far, fromNear * near + fromFar * transit * far, fromFar * (far + transit * near));
    }

    public override (Complex Near, Complex Far) Slopes(in LineSite point) => (-Gamma * point.Near, Gamma * point.Far);

    protected Complex FromFarSide(Interval at) => Complex.Exp(-Gamma * (Length - at.Centre - at.Width / 2));

    protected override Complex Spread(double width) => width == 0 ? 1 : -ComplexMath.Expm1(-Gamma * width) / (Gamma * width);

    protected override (Complex Value, Complex Slope) Apart(double gap, double distance, bool isBeyond)
    {
        var decay = Complex.Exp(-Gamma * gap);
        return (decay * HalfImpedance, decay * (isBeyond ? -0.5 : 0.5));
    }

    /// <summary>(z − 1 + exp(−z))/(z²γ), with z = γw.</summary>
    protected override Complex Self(double width)
    {
        var z = Gamma * width;
        if (z.Norm() >= 1)
            return (z + ComplexMath.Expm1(-z)) / (z * z * Gamma);
        var sum = Complex.One;
        for (var j = 19; j > 2; j--)
            sum = 1 - new Complex(z.Real / j, z.Imaginary / j) * sum;
        return sum * HalfImpedance;
    }
}

/// <summary>What a termination adds to a term of open plates, where the term is too high to reach the near side and return.</summary>
internal sealed class TerminationChange : LongLine
{
    private readonly Complex weight;

    public TerminationChange(double length, double beta, Propagation wave) : base(length, beta, wave) =>
        weight = -wave.Q / (Gamma * (wave.P * Gamma + wave.Q));

    public override LineSite Site(Interval at)
    {
        var far = FromFarSide(at) * Spread(at.Width);
        return new(at, 0, 0, far, 0, weight * far);
    }

    protected override (Complex Value, Complex Slope) Apart(double gap, double distance, bool isBeyond) => default;

    protected override Complex Self(double width) => 0;
}
