namespace FieldPipe.Numerics;

/// <summary>The rows of Mathieu's symmetric tridiagonal recurrence (DLMF 28.4.5 to 28.4.8) that matter to one order.</summary>
/// <remarks>The square of the order is taken off the diagonal, so that high orders keep their digits.</remarks>
internal sealed class MathieuMatrix
{
    /// <summary>Rows kept beyond the harmonics at which the coefficients start to fall.</summary>
    private const int Margin = 20;

    private const double LeastPivot = 1e-150;

    private readonly double[] diagonal, beside, forward, backward, vector;
    private readonly int order;
    private readonly double q;

    public MathieuMatrix(bool isSine, int order, double q)
    {
        (this.order, this.q) = (order, q);
        var lowest = order % 2 == 1 ? 1 : isSine ? 2 : 0;
        var (square, spread) = ((double)order * order, 4 * Math.Abs(q));
        First = lowest + 2 * Math.Max(0, (int)Math.Sqrt(Math.Max(square - spread, 0)) / 2 - Margin);
        var size = ((int)Math.Sqrt(square + spread) - First) / 2 + Margin;
        (diagonal, beside, vector) = (new double[size], new double[size], new double[size]);
        (forward, backward) = (new double[size], new double[size]);
        for (var i = 0; i < size; i++)
            (diagonal[i], beside[i]) = ((double)(First + 2 * i - order) * (First + 2 * i + order), q);
        if (First == 0)
            beside[0] *= Math.Sqrt(2);
        if (First == 1)
            diagonal[0] += isSine ? -q : q;
    }

    /// <summary>The harmonic of the first row.</summary>
    public int First { get; }

    /// <summary>The characteristic value, and its vector of unit length.</summary>
    public (double Value, double[] Vector) Eigenpair()
    {
        var shift = Isolate();
        for (var (step, tries) = (double.MaxValue, 0); Math.Abs(step) > 1e-13 * (Math.Abs(shift) + Math.Abs(q)) && tries < 10; tries++)
            shift += step = RayleighStep(shift);
        shift += RayleighStep(shift);
        return ((double)order * order + shift, vector);
    }

    /// <summary>Bisects by Sturm's count, from Weyl's bounds to a small fraction of the gap between eigenvalues.</summary>
    private double Isolate()
    {
        var (low, high) = (-2 * Math.Abs(q), 2 * Math.Abs(q));
        while (high - low > 0.01 * (1 + order + Math.Sqrt(Math.Abs(q))))
        {
            var middle = (low + high) / 2;
            (low, high) = EliminateForward(middle) > (order - First) / 2 ? (low, middle) : (middle, high);
        }
        return (low + high) / 2;
    }

    /// <summary>Returns the number of negative pivots, which is that of the eigenvalues below the shift.</summary>
    private int EliminateForward(double shift)
    {
        var (negative, taken) = (0, 0.0);
        for (var i = 0; i < diagonal.Length; i++)
        {
            forward[i] = NonZero(diagonal[i] - shift - taken);
            taken = beside[i] * beside[i] / forward[i];
            negative += forward[i] < 0 ? 1 : 0;
        }
        return negative;
    }

    /// <summary>
    /// Runs continued fractions from both ends to the largest coefficient, so that small ones keep their relative accuracy.
    /// </summary>
    private double RayleighStep(double shift)
    {
        EliminateForward(shift);
        var (twist, residual) = (0, double.MaxValue);
        for (var (i, taken) = (diagonal.Length - 1, 0.0); i >= 0; i--)
        {
            backward[i] = NonZero(diagonal[i] - shift - taken);
            if (Math.Abs(forward[i] - taken) < Math.Abs(residual))
                (twist, residual) = (i, forward[i] - taken);
            taken = i > 0 ? beside[i - 1] * beside[i - 1] / backward[i] : 0;
        }
        vector[twist] = 1;
        for (var i = twist - 1; i >= 0; i--)
            vector[i] = -beside[i] * vector[i + 1] / forward[i];
        for (var i = twist + 1; i < vector.Length; i++)
            vector[i] = -beside[i - 1] * vector[i - 1] / backward[i];
        return residual / Normalise();
    }

    private double Normalise()
    {
        var square = 0.0;
        foreach (var entry in vector)
            square += entry * entry;
        var scale = 1 / Math.Sqrt(square);
        foreach (ref var entry in vector.AsSpan())
            entry *= scale;
        return square;
    }

    private static double NonZero(double pivot) => Math.Abs(pivot) < LeastPivot ? LeastPivot : pivot;
}
