using System.Numerics;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.ParallelPlates;

/// <summary>The ratio of two feeds' currents that heats the samples most evenly: the global minimum, not a search.</summary>
/// <remarks>With the two maps made orthonormal, q1 and q2, every drive gives a squared voltage u0 + n·v for a unit vector n, where
/// u0 = |q1|² + |q2|² and v = (|q1|² − |q2|², 2 Re q1*q2, −2 Im q1*q2). Its mean is fixed and its variance is quadratic in n, so the
/// least lies where (M − μ) n = −g, with μ below M's eigenvalues (Moré and Sorensen, 1983).</remarks>
internal sealed class OptimalDrive
{
    private readonly Complex[] first, second;
    private readonly Complex projection;
    private readonly double firstNorm, restNorm;

    public OptimalDrive(Complex[] first, Complex[] second)
    {
        (this.first, this.second) = (first, second);
        firstNorm = Math.Sqrt(first.Average(value => value.Norm()));
        // Twice, since at low frequency the maps are nearly parallel.
        for (var pass = 0; pass < 2; pass++)
        {
            var overlap = Complex.Zero;
            for (var i = 0; i < first.Length; i++)
                overlap += Complex.Conjugate(first[i]) * Rest(i);
            projection += overlap / (first.Length * firstNorm * firstNorm);
        }
        restNorm = Math.Sqrt(Enumerable.Range(0, first.Length).Average(i => Rest(i).Norm()));
        Independence = restNorm / Math.Sqrt(second.Average(value => value.Norm()));
    }

    /// <summary>The sine of the angle between the two maps.</summary>
    public double Independence { get; }

    /// <summary>The minimum and its mirror image along the lowest eigenvector, which is as good on lossless or symmetric plates.</summary>
    public Complex[] Candidates()
    {
        var (quadratic, linear) = Moments();
        var evd = quadratic.Evd(Symmetricity.Symmetric);
        var (eigenvalues, pull) = (evd.D.Diagonal(), evd.EigenVectors.TransposeThisAndMultiply(linear));
        var n = OnSphere([.. eigenvalues - eigenvalues[0]], [.. pull]);
        double[] mirrored = [-n[0], n[1], n[2]];
        return [Ratio(evd.EigenVectors * CreateVector.Dense(n)), Ratio(evd.EigenVectors * CreateVector.Dense(mirrored))];
    }

    /// <summary>Solves the secular equation Σ (g/(gap + s))² = 1 by bisecting log s, which keeps the digits of a tiny s.</summary>
    private static double[] OnSphere(double[] gaps, double[] pull)
    {
        // With no pull along the lowest eigenvector, the least bit of one picks a side.
        pull[0] = pull[0] == 0 ? 1e-30 : pull[0];
        var (low, high) = (Math.Abs(pull[0]), Math.Sqrt(pull.Sum(g => g * g)));
        for (var step = 0; step < 64; step++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = At(middle).Sum(part => part * part) > 1 ? (middle, high) : (low, middle);
        }
        return At(high);

        double[] At(double shift) => [-pull[0] / shift, -pull[1] / (gaps[1] + shift), -pull[2] / (gaps[2] + shift)];
    }

    private Complex Rest(int i) => second[i] - projection * first[i];

    /// <summary>M, the mean of v vᵀ, and g, the mean of (u0 − 2) v.</summary>
    private (Matrix<double> Quadratic, MathNet.Numerics.LinearAlgebra.Vector<double> Linear) Moments()
    {
        var (quadratic, linear, v) = (new double[9], new double[3], new double[3]);
        for (var i = 0; i < first.Length; i++)
        {
            var (q1, q2) = (first[i] / firstNorm, Rest(i) / restNorm);
            var cross = 2 * Complex.Conjugate(q1) * q2;
            (v[0], v[1], v[2]) = (q1.Norm() - q2.Norm(), cross.Real, -cross.Imaginary);
            for (var row = 0; row < 3; row++)
            {
                linear[row] += (q1.Norm() + q2.Norm() - 2) * v[row];
                for (var column = 0; column < 3; column++)
                    quadratic[3 * row + column] += v[row] * v[column];
            }
        }
        return (CreateMatrix.Dense(3, 3, quadratic) / first.Length, CreateVector.Dense(linear) / first.Length);
    }

    /// <summary>The coefficients of q1 and q2 are (1 + n1, n2 + j n3), or, without cancelling, (n2 − j n3, 1 − n1).</summary>
    private Complex Ratio(MathNet.Numerics.LinearAlgebra.Vector<double> n)
    {
        var (onFirst, onRest) = n[0] >= 0 ? (1 + n[0], new Complex(n[1], n[2])) : (new Complex(n[1], -n[2]), (Complex)(1 - n[0]));
        return onRest / restNorm / (onFirst / firstNorm - projection * onRest / restNorm);
    }
}
