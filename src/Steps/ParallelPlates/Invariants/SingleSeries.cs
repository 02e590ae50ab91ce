using System.Numerics;
using FieldPipe.Numerics;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace FieldPipe.ParallelPlates;

/// <summary>The thesis's series (2-17, 2-21, 2-24) as it stands, sharing no sum with the solver.</summary>
/// <remarks>A smooth taper removes the terms that oscillate. Those that do not leave errors in powers of 1/N, which Richardson's
/// extrapolation removes.</remarks>
internal static class SingleSeries
{
    private const int Levels = 5, MostTerms = 3_000_000;

    /// <summary>The impedance matrix by rows, and its relative error; null if it needs too many terms.</summary>
    public static Estimated<Complex[]>? Impedances(ParallelPlatesProblem problem)
    {
        var (plates, medium) = (problem.Plates, Medium.Of(problem));
        var ports = problem.Ports.Select(port => Footprint.Of(port, plates)).ToArray();
        var detail = Math.Min(
            TailRule.Detail(ports.SelectMany(port => new[] { port.X.Low, port.X.High }), plates.Length),
            TailRule.Detail(ports.SelectMany(port => new[] { port.Y.Low, port.Y.High }), plates.Width));
        // The powers that extrapolation leaves are those of k/β, and its last step does not show them.
        var terms = Math.Ceiling(plates.Width * Math.Max(36 / detail, 60 * medium.K.Magnitude)) * (1 << (Levels - 1));
        if (terms > MostTerms)
            return null;
        var (sums, term, rounding) = (new Complex[Levels, ports.Length * ports.Length], new Complex[ports.Length * ports.Length], 0.0);
        for (var n = (int)terms; n >= 0; n--)
        {
            rounding += Term(n, ports, plates, medium, term);
            for (var level = 0; level < Levels && n / Math.ScaleB(terms, -level) is var t && t < 1; level++)
            {
                var taper = SpecialFunctions.Erfc(12 * t - 6) / 2;
                for (var entry = 0; entry < term.Length; entry++)
                    sums[level, entry] += taper * term[entry];
            }
        }
        var limits = Enumerable.Range(0, term.Length).Select(entry => Extrapolate(sums, entry)).ToArray();
        var error = (limits.Max(limit => limit.Error) + 4 * ComplexMath.Rounding * rounding) / limits.Max(limit => limit.Value.Magnitude);
        return new(Array.ConvertAll(limits, limit => medium.Z * limit.Value), double.IsFinite(error) ? error : 1);
    }

    /// <summary>Level 0 has the most terms, and each later one half as many.</summary>
    private static Estimated<Complex> Extrapolate(Complex[,] sums, int entry)
    {
        var (row, last) = (Enumerable.Range(0, Levels).Select(level => sums[level, entry]).ToArray(), Complex.Zero);
        for (var power = 1; power < Levels; power++)
        {
            last = row[0];
            for (var level = 0; level < Levels - power; level++)
                row[level] += (row[level] - row[level + 1]) / ((1 << power) - 1);
        }
        return new(row[0], (row[0] - last).Magnitude / 16);
    }

    /// <summary>Fills in term n of every entry, and returns the size of the parts that may have cancelled in it.</summary>
    private static double Term(int n, Footprint[] ports, Plates plates, Medium medium, Span<Complex> term)
    {
        var (a, b, beta) = (plates.Length, plates.Width, Math.PI * n / plates.Width);
        var gamma = Complex.Sqrt(beta * beta - medium.K2);
        // 1 − Γ, where Γ = (γ − h)/(γ + h) and h = Z/(b Z_t).
        var absorbed = plates.FarSide.Impedance is { } termination ? 2 * medium.Z / (gamma * b * termination + medium.Z) : 0;
        var (reflection, e) = (1 - absorbed, Complex.Exp(-gamma * a));
        var echoes = 1 / (absorbed - reflection * ComplexMath.Expm1(-2 * gamma * a));
        Span<(Complex Spread, Complex A, Complex B, double Cosine)> means = stackalloc (Complex, Complex, Complex, double)[ports.Length];
        var (factor, size) = ((n == 0 ? 1 : 2) / (2 * gamma * b), 0.0);
        for (var i = 0; i < ports.Length; i++)
        {
            var (x, spread) = (ports[i].X, MeanDecay(gamma * ports[i].X.Width));
            var (near, far) = (Complex.Exp(-gamma * x.Low) * spread, Complex.Exp(-gamma * (a - x.High)) * spread);
            var one = means[i] = (spread, near, far, ports[i].Y.MeanCosine(n, b));
            for (var j = 0; j <= i; j++)
            {
                var other = means[j];
                var direct = x.GapTo(ports[j].X) is >= 0 and var gap
                    ? Complex.Exp(-gamma * gap) * spread * other.Spread
                    : Overlapping(gamma, x, ports[j].X);
                var reflected = echoes * (one.A * other.A + reflection * (one.B * other.B + e * (one.A * other.B + one.B * other.A)));
                var weight = factor * (one.Cosine * other.Cosine);
                term[i * ports.Length + j] = term[j * ports.Length + i] = weight * (direct + reflected);
                size = Math.Max(size, weight.Norm() * (direct.Norm() + reflected.Norm()));
            }
        }
        return Math.Sqrt(size);
    }

    /// <summary>The mean of exp(−γ|x − x'|) over overlapping intervals, from its antiderivatives.</summary>
    private static Complex Overlapping(Complex gamma, Interval one, Interval other)
    {
        var (offset, outer, inner) = (one.Centre - other.Centre, (one.Width + other.Width) / 2, (one.Width - other.Width) / 2);
        return one.Width * other.Width == 0
            ? (Once(outer + offset) + Once(outer - offset)) / (2 * outer)
            : (Twice(offset + outer) + Twice(offset - outer) - Twice(offset + inner) - Twice(offset - inner)) / (one.Width * other.Width);

        Complex Once(double u) => u * MeanDecay(gamma * u);

        Complex Twice(double u) => u == 0 ? 0 : u * u * Ramp(gamma * Math.Abs(u));
    }

    /// <summary>(1 − exp(−z))/z.</summary>
    private static Complex MeanDecay(Complex z) => z == Complex.Zero ? 1 : -ComplexMath.Expm1(-z) / z;

    /// <summary>(z − 1 + exp(−z))/z².</summary>
    private static Complex Ramp(Complex z)
    {
        if (z.Norm() > 0.25)
            return (1 - MeanDecay(z)) / z;
        var (sum, term) = (Complex.Zero, (Complex)0.5);
        for (var j = 3; term.Norm() > 1e-36; term *= -z / j++)
            sum += term;
        return sum;
    }
}
