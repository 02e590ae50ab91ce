namespace FieldPipe.Numerics;

/// <summary>Bessel functions of the orders 0, 1, 2 … at one real argument, by recurrence (DLMF 10.6.1, 10.29.1).</summary>
/// <remarks>
/// Where a method fills <c>exponents</c>, the function of order n is <c>mantissas[n]</c> × 2^<c>exponents[n]</c>. No mantissa exceeds
/// 2^64, or falls below 2^−64 except at a zero, so products of several are safe. These forms need x ≥ 1e-250. Rounding grows as √n.
/// </remarks>
internal static class BesselOrders
{
    private const double Large = 18446744073709551616.0, Small = 1 / Large;

    /// <summary>Jn(x) for x ≥ 0; values too small for a double are 0.</summary>
    public static void J(double x, Span<double> values)
    {
        for (var n = JThenRatios(x, values); n < values.Length; n++)
            values[n] *= values[n - 1];
    }

    /// <summary>Jn(x) with binary exponents.</summary>
    public static void J(double x, Span<double> mantissas, Span<int> exponents)
    {
        var firstRatio = JThenRatios(x, mantissas);
        exponents[..firstRatio].Clear();
        MultiplyOut(mantissas, exponents, firstRatio);
    }

    /// <summary>Yn(x) with binary exponents, upwards: Y never falls with the order.</summary>
    public static void Y(double x, Span<double> mantissas, Span<int> exponents)
    {
        var (_, _, value, above) = BesselLow.JY(x);
        var exponent = 0;
        for (var n = 0; n < mantissas.Length; n++)
        {
            (mantissas[n], exponents[n]) = (value, exponent);
            if (Math.Abs(above) > Large)
            {
                var shift = Math.ILogB(above);
                (value, above, exponent) = (Math.ScaleB(value, -shift), Math.ScaleB(above, -shift), exponent + shift);
            }
            (value, above) = (above, 2 * (n + 1) / x * above - value);
        }
    }

    /// <summary>e^−x In(x) with binary exponents.</summary>
    public static void ScaledI(double x, Span<double> mantissas, Span<int> exponents)
    {
        var (i0, i1) = BesselLow.ScaledI(x);
        (mantissas[0], exponents[0]) = (i0, 0);
        // Between the orders n and N an error changes by exp((N² − n²)/x): it grows upwards, and dies away downwards.
        if (x > (double)mantissas.Length * mantissas.Length)
        {
            for (var n = 1; n < mantissas.Length; n++)
                mantissas[n] = n == 1 ? i1 / i0 : 1 / mantissas[n - 1] - 2 * (n - 1) / x;
        }
        else
        {
            var ratio = 0.0;
            for (var n = mantissas.Length + 12 + (int)Math.Sqrt(40 * x); n > 0; n--)
            {
                ratio = x / (2 * n + x * ratio);
                if (n < mantissas.Length)
                    mantissas[n] = ratio;
            }
        }
        MultiplyOut(mantissas, exponents, 1);
    }

    /// <summary>e^x Kn(x) with binary exponents.</summary>
    public static void ScaledK(double x, Span<double> mantissas, Span<int> exponents)
    {
        var (k0, k1) = BesselLow.ScaledK(x);
        (mantissas[0], exponents[0]) = (k0, 0);
        for (var n = 1; n < mantissas.Length; n++)
            mantissas[n] = n == 1 ? k1 / k0 : 1 / mantissas[n - 1] + 2 * (n - 1) / x;
        MultiplyOut(mantissas, exponents, 1);
    }

    /// <summary>J(n−1)(x) and Jn(x) for n ≥ 0, with J(−1) = −J1. Upwards, so for x ≥ n only.</summary>
    public static (double Below, double Value) JUpwards(int order, double x)
    {
        var (value, j1) = BesselLow.J(x);
        var below = -j1;
        for (var n = 0; n < order; n++)
            (below, value) = (value, 2 * n / x * value - below);
        return (below, value);
    }

    /// <summary>
    /// Fills Jn upwards while n ≤ x, where it oscillates. Beyond, where it falls and only the backward recurrence is stable,
    /// fills Jn/J(n−1), which cannot overflow. Returns the first order that holds a ratio.
    /// </summary>
    private static int JThenRatios(double x, Span<double> values)
    {
        var firstRatio = (int)Math.Min(values.Length, x + 1);
        var (value, above) = BesselLow.J(x);
        for (var n = 0; n < firstRatio; n++)
            (values[n], value, above) = (value, above, 2 * (n + 1) / x * above - value);
        if (firstRatio == values.Length)
            return firstRatio;
        // Starting d orders beyond x leaves an error of exp(−1.9 √(d³/x)).
        var ratio = 0.0;
        for (var n = values.Length + 12 + (int)(8 * Math.Cbrt(x)); n >= firstRatio; n--)
        {
            ratio = x / (2 * n - x * ratio);
            if (n < values.Length)
                values[n] = ratio;
        }
        return firstRatio;
    }

    /// <summary>Turns the ratios from <paramref name="first"/> on into values.</summary>
    private static void MultiplyOut(Span<double> mantissas, Span<int> exponents, int first)
    {
        for (var n = first; n < mantissas.Length; n++)
        {
            var value = mantissas[n] * mantissas[n - 1];
            var shift = value is > Large or (< Small and > 0) ? Math.ILogB(value) : 0;
            (mantissas[n], exponents[n]) = (shift == 0 ? value : Math.ScaleB(value, -shift), exponents[n - 1] + shift);
        }
    }
}
