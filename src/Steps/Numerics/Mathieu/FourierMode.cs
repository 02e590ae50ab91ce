namespace FieldPipe.Numerics;

/// <summary>ce_m(v, q) or se_m(v, q), as the band of its Fourier series that is above rounding (DLMF §28.4).</summary>
/// <param name="IsSine">se rather than ce.</param>
/// <param name="Characteristic">a_m(q) or b_m(q).</param>
/// <param name="First">The lowest harmonic kept.</param>
/// <param name="Coefficients">Of the harmonics First, First + 2, …</param>
internal sealed record FourierMode(bool IsSine, double Characteristic, int First, double[] Coefficients)
{
    private const double Negligible = 1e-19;

    public int Last => First + 2 * (Coefficients.Length - 1);

    public static FourierMode Of(bool isSine, int order, double q)
    {
        var matrix = new MathieuMatrix(isSine, order, q);
        var (characteristic, vector) = matrix.Eigenpair();
        if (matrix.First == 0)
            vector[0] *= Math.Sqrt(0.5);
        var (from, to) = (0, vector.Length);
        while (Math.Abs(vector[from]) < Negligible)
            from++;
        while (Math.Abs(vector[to - 1]) < Negligible)
            to--;
        var mode = new FourierMode(isSine, characteristic, matrix.First + 2 * from, vector[from..to]);
        if (mode.IsUpsideDown(order, q))
            foreach (ref var coefficient in mode.Coefficients.AsSpan())
                coefficient = -coefficient;
        return mode;
    }

    public (double Value, double Slope) At(double v)
    {
        var (sin, cos) = Math.SinCos(First * v);
        var (turnSin, turnCos) = Math.SinCos(2 * v);
        if (IsSine)
            (cos, sin) = (sin, -cos);
        var (value, slope, harmonic) = (0.0, 0.0, (double)First);
        foreach (var coefficient in Coefficients)
        {
            value += coefficient * cos;
            slope -= coefficient * harmonic * sin;
            (cos, sin, harmonic) = (cos * turnCos - sin * turnSin, sin * turnCos + cos * turnSin, harmonic + 2);
        }
        return (value, slope);
    }

    /// <summary>At large |q| the function is below rounding except near its well: at π/2 for positive q, and at 0 for negative.</summary>
    private bool IsUpsideDown(int order, double q)
    {
        var sum = 0.0;
        var bySlope = q < 0 ? IsSine : IsSine == (order % 2 == 0);
        for (var i = 0; i < Coefficients.Length; i++)
        {
            var harmonic = First + 2 * i;
            sum += Coefficients[i] * (bySlope ? harmonic : 1) * (q < 0 || (harmonic - order) % 4 == 0 ? 1 : -1);
        }
        return sum < 0;
    }
}
