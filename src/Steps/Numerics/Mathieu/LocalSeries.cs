using System.Numerics;

namespace FieldPipe.Numerics;

/// <summary>
/// W, W′ and W″ at one place, for an equation y″ = W y in which W‴ = Growth × W′: 4 in Mathieu's radial form, −4 in the angular.
/// </summary>
internal readonly record struct Potential(Complex Value, double Slope, double Curvature, double Growth);

/// <summary>One step along a solution of y″ = W y: the Taylor series of y, or of ln y. It is scratch space, for one thread.</summary>
/// <remarks>
/// Complex products are written out, because code that is compiled ahead of time cannot inline those of <see cref="Complex"/>.
/// </remarks>
internal sealed class LocalSeries
{
    private const int Terms = 28;
    private const double Ln2 = 0.69314718055994531;

    private readonly double[] re = new double[Terms], im = new double[Terms], potential = new double[Terms];
    private ScaledState start;
    private double step;
    private bool isLogarithm;

    /// <summary>Expands y. The step may span about two radians, or two e-folds.</summary>
    public void Expand(ScaledState from, Potential w, double length)
    {
        var used = Prepare(from, w, length);
        double[] re = this.re, im = this.im, potential = this.potential;
        (re[0], im[0], re[1], im[1]) = (from.Value.Real, from.Value.Imaginary, from.Slope.Real * step, from.Slope.Imaginary * step);
        double wRe = potential[0], wIm = w.Value.Imaginary * step * step;
        for (var n = 0; n + 2 < Terms; n++)
        {
            double sumRe = -wIm * im[n], sumIm = wIm * re[n];
            for (var i = Math.Min(n, used - 1); i > 0; i--)
            {
                sumRe += potential[i] * re[n - i];
                sumIm += potential[i] * im[n - i];
            }
            var scale = 1.0 / ((n + 1) * (n + 2));
            (re[n + 2], im[n + 2]) = ((sumRe + wRe * re[n]) * scale, (sumIm + wRe * im[n]) * scale);
        }
        isLogarithm = false;
    }

    /// <summary>Expands ln y, over a step of any number of radians, if y is a pure travelling, growing or dying wave.</summary>
    /// <remarks>
    /// Y = y′/y obeys Riccati's equation Y′ + Y² = W. Far from a zero of W, sweeps over its coefficients converge to the one solution
    /// that does not oscillate (compare Agocs and Barnett, 2024). The step may be a quarter of the way to that zero.
    /// </remarks>
    public bool TryExpandLogarithm(ScaledState from, Potential w, double length)
    {
        var (actual, constant) = (from.Slope / from.Value * length, w.Value * (length * length));
        if (!((actual * actual - constant).Norm() < 0.0025 * constant.Norm()))
            return false;
        Prepare(from, w, length);
        Array.Clear(re);
        Array.Clear(im);
        var (leading, size) = (actual, actual.Magnitude);
        for (var sweep = 0; sweep < 30; sweep++)
        {
            var correction = (constant - new Complex(re[1], im[1]) - leading * leading) / (2 * leading);
            leading += correction;
            var change = correction.Magnitude + SweepRiccati(0.5 / leading);
            if ((leading - actual).Magnitude > 4 * change + 1e-14 * size && sweep > 0)
                return false;
            if (change < 1e-15 * size)
                return Integrate(leading);
        }
        return false;
    }

    /// <summary>The solution at a fraction of the step.</summary>
    public ScaledState At(double fraction)
    {
        double[] re = this.re, im = this.im;
        double valueRe = 0, valueIm = 0, slopeRe = 0, slopeIm = 0;
        for (var n = Terms - 1; n >= 0; n--)
        {
            slopeRe = slopeRe * fraction + valueRe;
            slopeIm = slopeIm * fraction + valueIm;
            valueRe = valueRe * fraction + re[n];
            valueIm = valueIm * fraction + im[n];
        }
        var slope = new Complex(slopeRe / step, slopeIm / step);
        if (!isLogarithm)
            return new(new(valueRe, valueIm), slope, start.Exponent);
        var doublings = (int)(valueRe / Ln2);
        var value = start.Value * Complex.Exp(new(valueRe - doublings * Ln2, valueIm));
        return new(value, value * slope, start.Exponent + doublings);
    }

    /// <summary>Fills in the series of step² Re W, and returns the number of its terms that matter.</summary>
    private int Prepare(ScaledState from, Potential w, double length)
    {
        (start, step) = (from, length);
        var square = length * length;
        (potential[0], potential[1], potential[2]) = (w.Value.Real * square, w.Slope * square * length, w.Curvature * square * square / 2);
        var used = 3;
        for (; used < Terms && Math.Abs(potential[used - 1]) + Math.Abs(potential[used - 2]) > 1e-18; used++)
            potential[used] = potential[used - 2] * (w.Growth * square / (used * (used - 1)));
        potential.AsSpan(used).Clear();
        return used;
    }

    /// <summary>Improves every coefficient of step × Y but the first, and returns by how much they moved.</summary>
    private double SweepRiccati(Complex halfReciprocal)
    {
        double[] re = this.re, im = this.im;
        double change = 0, scaleRe = halfReciprocal.Real, scaleIm = halfReciprocal.Imaginary;
        for (var n = 1; n < Terms - 1; n++)
        {
            double restRe = potential[n] - (n + 1) * re[n + 1], restIm = -(n + 1) * im[n + 1];
            for (var i = 1; 2 * i <= n; i++)
            {
                var count = 2 * i == n ? 1.0 : 2.0;
                restRe -= count * (re[i] * re[n - i] - im[i] * im[n - i]);
                restIm -= count * (re[i] * im[n - i] + im[i] * re[n - i]);
            }
            double nextRe = restRe * scaleRe - restIm * scaleIm, nextIm = restRe * scaleIm + restIm * scaleRe;
            change += Math.Abs(nextRe - re[n]) + Math.Abs(nextIm - im[n]);
            (re[n], im[n]) = (nextRe, nextIm);
        }
        return change;
    }

    private bool Integrate(Complex leading)
    {
        for (var n = Terms - 1; n > 1; n--)
            (re[n], im[n]) = (re[n - 1] / n, im[n - 1] / n);
        (re[1], im[1]) = (leading.Real, leading.Imaginary);
        return isLogarithm = true;
    }
}
