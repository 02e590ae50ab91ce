namespace FieldPipe.Numerics;

/// <summary>Bessel functions of real argument and integer order from 0 to 20,000.</summary>
/// <remarks>
/// The relative error is below 2e-15 √(1 + order); where J and Y oscillate (x above the order) it is relative to √(J² + Y²).
/// A value too small for a double is returned as 0, and one too large as an infinity.
/// </remarks>
public static class Bessel
{
    private const int MaxOrder = 20_000;
    private const double Least = 1e-250, Greatest = 1e300;

    private delegate void AllOrders(double x, Span<double> mantissas, Span<int> exponents);

    /// <summary>Jn(x), the Bessel function of the first kind.</summary>
    /// <param name="order">n, from 0 to 20,000.</param>
    /// <param name="x">0, or from 1e-250 to 1e300.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static double J(int order, double x) => x == 0 ? AtZero(order) : Evaluate(BesselOrders.J, order, x);

    /// <summary>Yn(x), the Bessel function of the second kind.</summary>
    /// <param name="order">n, from 0 to 20,000.</param>
    /// <param name="x">From 1e-250 to 1e300.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static double Y(int order, double x) => Evaluate(BesselOrders.Y, order, x);

    /// <summary>e^−x In(x), the modified Bessel function of the first kind without its growth.</summary>
    /// <param name="order">n, from 0 to 20,000.</param>
    /// <param name="x">0, or from 1e-250 to 1e300.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static double ScaledI(int order, double x) => x == 0 ? AtZero(order) : Evaluate(BesselOrders.ScaledI, order, x);

    /// <summary>e^x Kn(x), the modified Bessel function of the second kind without its decay.</summary>
    /// <param name="order">n, from 0 to 20,000.</param>
    /// <param name="x">From 1e-250 to 1e300.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static double ScaledK(int order, double x) => Evaluate(BesselOrders.ScaledK, order, x);

    /// <summary>A positive zero of Jn, with a relative error below 1e-15.</summary>
    /// <param name="order">n, from 0 to 20,000.</param>
    /// <param name="index">Which zero, from 1 to 1,000,000.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static double ZeroOfJ(int order, int index)
    {
        CheckOrder(order);
        ArgumentOutOfRangeException.ThrowIfLessThan(index, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, 1_000_000);
        return BesselZeros.Of(order, index);
    }

    private static double AtZero(int order)
    {
        CheckOrder(order);
        return order == 0 ? 1 : 0;
    }

    private static double Evaluate(AllOrders function, int order, double x)
    {
        CheckOrder(order);
        if (!(x >= Least && x <= Greatest))
            throw new ArgumentOutOfRangeException(nameof(x), x, $"The argument must lie between {Least:0e0} and {Greatest:0e0}.");
        var mantissas = order < 128 ? stackalloc double[order + 1] : new double[order + 1];
        var exponents = order < 128 ? stackalloc int[order + 1] : new int[order + 1];
        function(x, mantissas, exponents);
        return Math.ScaleB(mantissas[order], exponents[order]);
    }

    private static void CheckOrder(int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, MaxOrder);
    }
}
