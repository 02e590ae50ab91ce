using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.Numerics;

/// <summary>
/// A square complex matrix with its algebra, for the many tiny systems of a sweep, where MathNet's overhead is most of the time.
/// </summary>
internal sealed class ComplexSquare(int order)
{
    /// <summary>Up to this order plain loops beat the blocked kernels, and spare compiling them.</summary>
    private const int Tiny = 6;

    private readonly double[] planes = new double[2 * order * order];

    public int Order => order;

    /// <summary>The greatest sum of |Re| + |Im| along a row, which bounds every eigenvalue.</summary>
    public double Norm
    {
        get
        {
            var greatest = 0.0;
            for (var row = 0; row < order; row++)
            {
                var sum = 0.0;
                for (var column = 0; column < order; column++)
                    sum += Math.Abs(this[row, column].Real) + Math.Abs(this[row, column].Imaginary);
                greatest = Math.Max(greatest, sum);
            }
            return greatest;
        }
    }

    /// <summary>The mean of the eigenvalues.</summary>
    public Complex MeanDiagonal
    {
        get
        {
            var sum = Complex.Zero;
            for (var i = 0; i < order; i++)
                sum += this[i, i];
            return sum / order;
        }
    }

    private ComplexMatrixSpan Span => new(new(planes, order, order), new(planes.AsSpan(order * order), order, order));

    /// <summary>An entry, counted by rows.</summary>
    public Complex this[int entry]
    {
        get => new(planes[entry], planes[order * order + entry]);
        set => (planes[entry], planes[order * order + entry]) = (value.Real, value.Imaginary);
    }

    public Complex this[int row, int column]
    {
        get => this[row * order + column];
        set => this[row * order + column] = value;
    }

    public static ComplexSquare operator +(ComplexSquare a, ComplexSquare b) => a.Plus(1, b);

    public static ComplexSquare operator -(ComplexSquare a, ComplexSquare b) => a.Plus(-1, b);

    /// <summary>Adds a multiple of the identity.</summary>
    public static ComplexSquare operator +(ComplexSquare a, Complex shift)
    {
        var sum = a.Copy();
        for (var i = 0; i < a.Order; i++)
            sum[i, i] += shift;
        return sum;
    }

    public static ComplexSquare operator *(Complex factor, ComplexSquare a)
    {
        var product = new ComplexSquare(a.Order);
        for (var entry = 0; entry < a.Order * a.Order; entry++)
            product[entry] = factor * a[entry];
        return product;
    }

    public static ComplexSquare operator *(ComplexSquare a, ComplexSquare b)
    {
        var product = new ComplexSquare(a.Order);
        if (a.Order > Tiny)
            MatrixProduct.Add(product.Span, a.Span, b.Span);
        else
            for (var row = 0; row < a.Order; row++)
                for (var k = 0; k < a.Order; k++)
                    product.AddRow(row, a[row, k], b, k);
        return product;
    }

    /// <summary>The inverse; that of a singular matrix is not finite.</summary>
    public ComplexSquare Inverse()
    {
        ComplexSquare factors = Copy(), inverse = new ComplexSquare(order) + 1;
        if (order <= Tiny)
            return factors.Eliminate(inverse);
        var pivots = new int[order];
        if (!Lu.Factor(factors.Span, pivots))
            return Complex.NaN * inverse;
        Lu.Solve(factors.Span, pivots, inverse.Span);
        return inverse;
    }

    /// <summary>The principal root, by the product form of Denman and Beavers' iteration (Higham, 2008, eq. 6.17).</summary>
    /// <remarks>It needs no eigenvectors, and is quick when the eigenvalues lie near their mean.</remarks>
    public ComplexSquare Sqrt()
    {
        var mean = MeanDiagonal;
        ComplexSquare root = 1 / mean * this, rest = root;
        for (var (step, gap) = (0, 1.0); step < 60 && gap > 1e-8; step++)
        {
            gap = (rest + -1).Norm;
            var inverse = rest.Inverse();
            (root, rest) = (0.5 * (root * (inverse + 1)), 0.25 * (rest + inverse) + 0.5);
        }
        return Complex.Sqrt(mean) * root;
    }

    /// <summary>The exponential, by a Taylor series and squaring. The mean phase is taken out first, which spares most squarings.</summary>
    public ComplexSquare Exp()
    {
        var turn = new Complex(0, MeanDiagonal.Imaginary);
        var centred = this + -turn;
        var squarings = Math.Clamp(Math.ILogB(centred.Norm + 0.125) + 3, 0, 1100);
        var small = Math.ScaleB(1, -squarings) * centred;
        var sum = new ComplexSquare(order) + 1;
        for (var term = 12; term > 0; term--)
            sum = 1.0 / term * (small * sum) + 1;
        for (var i = 0; i < squarings; i++)
            sum *= sum;
        return Complex.Exp(turn) * sum;
    }

    public Complex[] Eigenvalues()
    {
        if (order != 2)
            return order == 1 ? [this[0]] : GeneralEigenvalues();
        var half = (this[0] - this[3]) / 2;
        var split = Complex.Sqrt(half * half + this[1] * this[2]);
        return [MeanDiagonal + split, MeanDiagonal - split];
    }

    public Matrix<Complex> ToMathNet() => Matrix<Complex>.Build.Dense(order, order, (row, column) => this[row, column]);

    /// <summary>MathNet's tests of convergence suit a matrix of size about 1.</summary>
    private Complex[] GeneralEigenvalues()
    {
        var norm = Norm;
        return norm > 0 && double.IsFinite(norm)
            ? (norm * (1 / norm * this).ToMathNet().Evd(Symmetricity.Asymmetric).EigenValues).ToArray()
            : [.. Enumerable.Repeat(new Complex(norm, norm), order)];
    }

    private ComplexSquare Copy()
    {
        var copy = new ComplexSquare(order);
        planes.CopyTo(copy.planes, 0);
        return copy;
    }

    private ComplexSquare Plus(double sign, ComplexSquare other)
    {
        var sum = new ComplexSquare(order);
        for (var i = 0; i < planes.Length; i++)
            sum.planes[i] = planes[i] + sign * other.planes[i];
        return sum;
    }

    private void AddRow(int row, Complex factor, ComplexSquare source, int sourceRow)
    {
        for (var column = 0; column < order; column++)
            this[row, column] += factor * source[sourceRow, column];
    }

    /// <summary>Gauss–Jordan elimination with partial pivoting, which spoils this matrix and turns B into A⁻¹B.</summary>
    private ComplexSquare Eliminate(ComplexSquare b)
    {
        for (var k = 0; k < order; k++)
        {
            var best = k;
            for (var row = k + 1; row < order; row++)
                best = this[row, k].Norm() > this[best, k].Norm() ? row : best;
            var reciprocal = 1 / this[best, k];
            for (var column = 0; column < order; column++)
            {
                (this[best, column], this[k, column]) = (this[k, column], reciprocal * this[best, column]);
                (b[best, column], b[k, column]) = (b[k, column], reciprocal * b[best, column]);
            }
            for (var row = 0; row < order; row++)
            {
                var factor = row == k ? 0 : -this[row, k];
                AddRow(row, factor, this, k);
                b.AddRow(row, factor, b, k);
            }
        }
        return b;
    }
}
