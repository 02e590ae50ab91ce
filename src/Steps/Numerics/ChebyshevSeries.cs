namespace FieldPipe.Numerics;

/// <summary>The polynomial through a function's values at the Chebyshev–Lobatto points of an interval, whose ends are among them.</summary>
internal sealed class ChebyshevSeries
{
    private readonly double low, high;
    private readonly double[] coefficients;

    /// <param name="low">The start of the interval.</param>
    /// <param name="high">Its end.</param>
    /// <param name="values">The function at <see cref="Nodes"/>; at least three.</param>
    public ChebyshevSeries(double low, double high, ReadOnlySpan<double> values)
    {
        (this.low, this.high, coefficients) = (low, high, new double[values.Length]);
        var degree = values.Length - 1;
        for (var k = 0; k <= degree; k++)
            for (var i = 0; i <= degree; i++)
            {
                var halfTurns = (double)(k * (degree - i) % (2 * degree)) / degree;
                coefficients[k] += Halved(i) * Halved(k) * 2 / degree * values[i] * double.CosPi(halfTurns);
            }

        double Halved(int index) => index == 0 || index == degree ? 0.5 : 1;
    }

    /// <summary>The size of the last two terms, which is about that of the error.</summary>
    public double Tail => Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]);

    /// <summary>The points, rising.</summary>
    public static double[] Nodes(double low, double high, int degree) =>
        [.. Enumerable.Range(0, degree + 1).Select(i => double.Lerp(low, high, (1 - double.CosPi((double)i / degree)) / 2))];

    /// <summary>By Clenshaw's recurrence.</summary>
    public double At(double position)
    {
        var (x, next, afterNext) = ((position - low - (high - position)) / (high - low), 0.0, 0.0);
        for (var k = coefficients.Length - 1; k > 0; k--)
            (next, afterNext) = (double.MultiplyAddEstimate(2 * x, next, coefficients[k] - afterNext), next);
        return coefficients[0] + x * next - afterNext;
    }
}
