using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>A term with |γ| a &lt; 1, in power series of γ², which hold their digits at cut-off and down to DC.</summary>
/// <remarks>g = φ(x) ψ(x')/W, less sinh γ(x − x')/γ beyond the source. φ = cosh γx and ψ fit the two ends; W is their Wronskian.
/// The shapes are φ − 1 and 1.</remarks>
internal sealed class ShortLine : LineMode
{
    private readonly double length;
    private readonly Complex gamma2, p, q, overWronskian, offset;

    public ShortLine(double length, double beta, Propagation wave)
    {
        (this.length, gamma2, p, q) = (length, beta * beta - wave.K2, wave.P, wave.Q);
        overWronskian = 1 / (p * gamma2 * Sinh(length) + q * (1 + CoshLessOne(length)));
        Sensitivity = (wave.K2.Magnitude * length * (p.Magnitude + q.Magnitude * length) + q.Magnitude) * overWronskian.Magnitude;
        // Open plates leave out exactly their capacitance, the mode (0, 0), as an expansion in modes does.
        (Common, offset) = beta > 0 ? (0, p * overWronskian)
            : q == Complex.Zero ? (1 / (gamma2 * length), -length * length * Series(length, 3) / Sinh(length))
            : (p * overWronskian, Complex.Zero);
    }

    public static bool Suits(Complex gamma2, double length) => (gamma2 * (length * length)).Norm() < 1;

    public override LineSite Site(Interval at)
    {
        var (rest, widening) = (length - at.Centre, SpreadLessOne(at.Width));
        var spread = 1 + widening;
        var psiLessP = p * (CoshLessOne(rest) * spread + widening) + q * Sinh(rest) * spread;
        var phiLessOne = CoshLessOne(at.Centre) * spread + widening;
        return new(at, spread, phiLessOne, 1, (p + psiLessP) * overWronskian, psiLessP * overWronskian + offset);
    }

    public override (Complex Near, Complex Far) Slopes(in LineSite point) => (gamma2 * Sinh(point.At.Centre), 0);

    protected override Complex Spread(double width) => 1 + SpreadLessOne(width);

    protected override (Complex Value, Complex Slope) Apart(double gap, double distance, bool isBeyond) =>
        isBeyond ? (-Sinh(distance), -1 - CoshLessOne(distance)) : default;

    protected override Complex Self(double width) => -width * Series(width, 3);

    private Complex CoshLessOne(double x) => gamma2 * (x * x) * Series(x, 2);

    /// <summary>sinh γx/γ.</summary>
    private Complex Sinh(double x) => x * Series(x, 1);

    private Complex SpreadLessOne(double width) => width == 0 ? 0 : gamma2 * (width * width / 4) * Series(width / 2, 3);

    /// <summary>Σ (γx)^2j/(2j + first)!, for first from 1 to 3.</summary>
    private Complex Series(double x, int first)
    {
        var (z, sum) = (gamma2 * (x * x), Complex.One);
        for (var j = first + 16; j > first; j -= 2)
            sum = 1 + new Complex(z.Real / (j * (j - 1)), z.Imaginary / (j * (j - 1))) * sum;
        return sum / (first == 3 ? 6 : first);
    }
}
