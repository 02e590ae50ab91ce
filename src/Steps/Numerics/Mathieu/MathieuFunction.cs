using System.Numerics;
using System.Runtime.CompilerServices;

namespace FieldPipe.Numerics;

/// <summary>A function and its first derivative at one argument.</summary>
public readonly record struct MathieuValue
{
    internal MathieuValue(double value, double derivative) => (Value, Derivative) = (value, derivative);

    /// <summary>The function; no unit.</summary>
    public double Value { get; }

    /// <summary>Its derivative with respect to the argument; no unit.</summary>
    public double Derivative { get; }
}

/// <summary>The Mathieu functions of one parity, integer order m and parameter q, normalised as in DLMF chapter 28.</summary>
/// <remarks>
/// Even functions are ce_m and Mc_m, with the characteristic value a_m; odd ones are se_m and Ms_m, with b_m. The angular equation is
/// w″ + (a − 2q cos 2v)w = 0. Orders run to 10,000, and |q| to 1e6. An instance is immutable, and safe on several threads.
/// </remarks>
public sealed class MathieuFunction
{
    private const int HighestOrder = 10_000;
    private const double GreatestQ = 1e6, LeastRadialQ = 1e-100, GreatestArgument = 1e6;

    private readonly FourierMode mode;

    private MathieuFunction(bool isOdd, int order, double q) => (mode, Order, Q) = (FourierMode.Of(isOdd, order, q), order, q);

    /// <summary>Whether these are the odd functions, se and Ms.</summary>
    public bool IsOdd => mode.IsSine;

    /// <summary>The order m.</summary>
    public int Order { get; }

    /// <summary>The parameter q; no unit.</summary>
    public double Q { get; }

    /// <summary>a_m(q) or b_m(q), to 1e-14 of the larger of itself and |q|; no unit.</summary>
    public double CharacteristicValue => mode.Characteristic;

    /// <summary>ce_m, Mc_m and a_m.</summary>
    /// <param name="order">m, from 0 to 10,000.</param>
    /// <param name="q">From −1e6 to 1e6.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static MathieuFunction Even(int order, double q) => new(false, Checked(order, 0, q), q);

    /// <summary>se_m, Ms_m and b_m.</summary>
    /// <param name="order">m, from 1 to 10,000.</param>
    /// <param name="q">From −1e6 to 1e6.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static MathieuFunction Odd(int order, double q) => new(true, Checked(order, 1, q), q);

    /// <summary>The even functions of the orders 0, 1, … <paramref name="highestOrder"/>, for one q.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside the range of <see cref="Even"/>.</exception>
    public static IReadOnlyList<MathieuFunction> EvenOrders(int highestOrder, double q) =>
        [.. Enumerable.Range(0, Checked(highestOrder, 0, q) + 1).Select(order => Even(order, q))];

    /// <summary>The odd functions of the orders 1, 2, … <paramref name="highestOrder"/>, for one q.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside the range of <see cref="Odd"/>.</exception>
    public static IReadOnlyList<MathieuFunction> OddOrders(int highestOrder, double q) =>
        [.. Enumerable.Range(1, Checked(highestOrder, 1, q)).Select(order => Odd(order, q))];

    /// <summary>
    /// A new array whose entry n is the coefficient of cos nv in ce_m, or of sin nv in se_m. Those below 1e-19 are dropped.
    /// </summary>
    public double[] FourierCoefficients()
    {
        var coefficients = new double[mode.Last + 1];
        for (var i = 0; i < mode.Coefficients.Length; i++)
            coefficients[mode.First + 2 * i] = mode.Coefficients[i];
        return coefficients;
    }

    /// <summary>ce_m(v, q) or se_m(v, q), whose square integrates to π over a period of 2π.</summary>
    /// <param name="v">The angle in radians, from −1e6 to 1e6.</param>
    /// <exception cref="ArgumentOutOfRangeException">The angle is outside its range.</exception>
    public MathieuValue Angular(double v)
    {
        if (!(Math.Abs(v) <= GreatestArgument))
            throw new ArgumentOutOfRangeException(nameof(v), v, "The angle must be from -1e6 to 1e6.");
        var (value, slope) = mode.At(Math.Abs(v) > Math.PI ? Math.Atan2(Math.Sin(v), Math.Cos(v)) : v);
        return new(value, slope);
    }

    /// <summary>The radial function of the first kind, which tends to J_m(2√q cosh u). A value too small for a double is 0.</summary>
    /// <param name="u">From 0 to where √q e^u is 1e6. q must be at least 1e-100.</param>
    /// <exception cref="ArgumentOutOfRangeException">u or q is outside its range.</exception>
    public MathieuValue RadialFirstKind(double u)
    {
        var (equation, hankel) = Hankel(u);
        if (equation.PotentialAt(u).Value.Real <= 0)
            return Unscaled(hankel.Value.Real, hankel.Slope.Real, hankel.Exponent);
        // Inside the turning point the second kind swamps it. March it from u = 0, and scale it by the Wronskian, 2/π.
        var regular = new RadialSolution.Cursor().At(RadialSolution.FromSurface(equation, IsOdd ? new(0, 1) : new(1, 0), u), u);
        var scale = 2 / Math.PI / (regular.Slope.Real * hankel.Value.Imaginary - regular.Value.Real * hankel.Slope.Imaginary);
        return Unscaled(regular.Value.Real * scale, regular.Slope.Real * scale, -hankel.Exponent);
    }

    /// <summary>
    /// The radial function of the second kind, which tends to Y_m(2√q cosh u). A value too large for a double is infinite.
    /// </summary>
    /// <inheritdoc cref="RadialFirstKind"/>
    public MathieuValue RadialSecondKind(double u)
    {
        var (_, hankel) = Hankel(u);
        return Unscaled(-hankel.Value.Imaginary, -hankel.Slope.Imaginary, hankel.Exponent);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{(IsOdd ? "se" : "ce")}_{Order}(q = {Q})";

    /// <summary>The first kind minus j times the second.</summary>
    private (RadialEquation Equation, ScaledState Hankel) Hankel(double u)
    {
        if (Q < LeastRadialQ)
            throw new ArgumentOutOfRangeException(nameof(u), $"Radial functions need q of at least 1e-100, not {Q}.");
        if (!(u >= 0 && Math.Sqrt(Q) * Math.Exp(u) <= GreatestArgument))
            throw new ArgumentOutOfRangeException(nameof(u), u, "u must be at least 0, and sqrt(q) exp(u) at most 1e6.");
        var equation = new RadialEquation(CharacteristicValue, Math.Sqrt(Q), Math.Sqrt(Q));
        var wave = new RadialSolution.Cursor().At(RadialSolution.Outgoing(equation, u), u);
        var phase = Complex.FromPolarCoordinates(Math.Sqrt(2 / Math.PI), (Order % 4 + 0.5) * Math.PI / 2);
        return (equation, new(wave.Value * phase, wave.Slope * phase, wave.Exponent));
    }

    private static MathieuValue Unscaled(double value, double slope, int exponent) =>
        new(Math.ScaleB(value, exponent), Math.ScaleB(slope, exponent));

    private static int Checked(int order, int lowest, double q, [CallerArgumentExpression(nameof(order))] string name = "")
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, lowest, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, HighestOrder, name);
        return Math.Abs(q) <= GreatestQ ? order : throw new ArgumentOutOfRangeException(nameof(q), q, "q must be from -1e6 to 1e6.");
    }
}
