using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>
/// R″ = (λ − A²e^{2s} − B²e^{−2s})R for s ≥ 0 and A ≥ |B|: Mathieu's radial equation with q = AB, and Bessel's when B = 0.
/// </summary>
internal sealed class RadialEquation
{
    /// <summary>With fewer radians than this between here and a turning point, Riccati's series is slower than Taylor's.</summary>
    private const double LeastPhaseToTurn = 80;

    private readonly Complex outerTurn, innerTurn;

    public RadialEquation(Complex eigenvalue, double a, double b)
    {
        (Eigenvalue, A, B) = (eigenvalue, a, b);
        var root = Complex.Sqrt(eigenvalue * eigenvalue - 4 * a * b * a * b);
        var isAligned = eigenvalue.Real * root.Real + eigenvalue.Imaginary * root.Imaginary >= 0;
        var larger = Complex.Log((isAligned ? eigenvalue + root : eigenvalue - root) / 2);
        var half = new Complex(Math.Max(larger.Real, -1e3), larger.Imaginary) / 2;
        (outerTurn, innerTurn) = (half - Math.Log(a), Math.Log(Math.Abs(b)) - half);
    }

    public Complex Eigenvalue { get; }

    public double A { get; }

    public double B { get; }

    public Potential PotentialAt(double s)
    {
        var grown = Math.Exp(s);
        double outer = A * grown * (A * grown), inner = B / grown * (B / grown);
        return new(new(Eigenvalue.Real - outer - inner, Eigenvalue.Imaginary), 2 * (inner - outer), -4 * (outer + inner), 4);
    }

    /// <summary>Expands a solution from <paramref name="s"/> in a direction, ±1, and returns where the step ends.</summary>
    public double Expand(LocalSeries series, double s, ScaledState state, int direction)
    {
        var w = PotentialAt(s);
        var wavenumber = Math.Sqrt(Math.Sqrt(w.Value.Norm()));
        if (2 * wavenumber > LeastPhaseToTurn)
        {
            var clear = Math.Min(2, Math.Min((outerTurn - s).Magnitude, (innerTurn - s).Magnitude));
            var far = s + direction * clear / 4;
            if (wavenumber * clear > LeastPhaseToTurn && series.TryExpandLogarithm(state, w, far - s))
                return far;
        }
        // The second bound is the lower near a turning point of high order, where solutions are Airy's or Weber's functions.
        var rate = Math.Sqrt(Math.Abs(Eigenvalue.Real) + Math.Abs(Eigenvalue.Imaginary) - w.Curvature / 4);
        if (rate > 60)
            rate = Math.Min(rate, wavenumber + 1.6 * Math.Cbrt(Math.Abs(w.Slope)) + 2.5 * Math.Sqrt(Math.Sqrt(-w.Curvature / 2)));
        var end = s + direction * Math.Min(0.15, 2 / rate);
        series.Expand(state, w, end - s);
        return end;
    }
}
