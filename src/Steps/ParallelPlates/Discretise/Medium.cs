using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The plates and their filling at one frequency (thesis, 2-7 to 2-9).</summary>
/// <param name="Omega">The angular frequency.</param>
/// <param name="Z">The series impedance per square.</param>
/// <param name="Y">The shunt admittance per area.</param>
internal readonly record struct Medium(double Omega, Complex Z, Complex Y)
{
    /// <summary>The squared wavenumber.</summary>
    public Complex K2 => -(Z * Y);

    /// <summary>The wavenumber, with Re k > 0 ≥ Im k.</summary>
    public Complex K => Complex.Sqrt(K2);

    /// <summary>Re k, without the cost of a complex root.</summary>
    public double PhaseConstant => Math.Sqrt(Math.Max(Math.Sqrt(K2.Norm()) + K2.Real, 0) / 2);

    public static Medium Of(ParallelPlatesProblem problem) => Of(problem.Plates, problem.Dielectric, problem.Frequency);

    public static Medium Of(Plates plates, PlateDielectric dielectric, double frequency)
    {
        var omega = Math.Tau * frequency;
        var susceptance = omega * Vacuum.Epsilon0 * dielectric.RelativePermittivity;
        var metal = plates.Conductivity is { } sigma ? SurfaceImpedance(omega, sigma, plates.Thickness) : 0;
        var z = new Complex(2 * metal.Real, 2 * metal.Imaginary + omega * Vacuum.Mu0 * plates.Separation);
        var conductivity = dielectric.Conductivity + susceptance * dielectric.Loss.LossTangent;
        return new(omega, z, new(conductivity / plates.Separation, susceptance / plates.Separation));
    }

    /// <summary>At least |k²|, and quick to find: on the diagonal of the complex plane, |coth z| ≤ 1 + 1/|z|.</summary>
    public static double BoundOnK2(ParallelPlatesProblem problem)
    {
        var (plates, dielectric, omega) = (problem.Plates, problem.Dielectric, Math.Tau * problem.Frequency);
        var metal = plates.Conductivity is { } sigma ? Math.Sqrt(omega * Vacuum.Mu0 / sigma) + (1 / (sigma * plates.Thickness) ?? 0) : 0;
        var susceptance = omega * Vacuum.Epsilon0 * dielectric.RelativePermittivity;
        return (omega * Vacuum.Mu0 + 2 * metal / plates.Separation)
            * (dielectric.Conductivity + susceptance * (1 + dielectric.Loss.LossTangent));
    }

    /// <summary>(κ/σ) coth κt, in real functions of x = 2t/δ, so that the small reactance of a thin plate keeps its digits.</summary>
    private static Complex SurfaceImpedance(double omega, double conductivity, double? thickness)
    {
        var resistance = Math.Sqrt(omega * Vacuum.Mu0 / (2 * conductivity));
        var x = 2 * thickness * conductivity * resistance ?? double.PositiveInfinity;
        if (x > 40)
            return new(resistance, resistance);
        var (sum, difference, below) = x < 1 ? ThinPlate(x) : ThickPlate(x);
        return new(resistance * sum / below, resistance * difference / below);
    }

    /// <summary>sinh x + sin x, sinh x − sin x and cosh x − cos x, each over 2x, by their series.</summary>
    private static (double, double, double) ThinPlate(double x)
    {
        var q = x * x * x * x;
        return (
            1 + q * (1.0 / 120 + q * (1.0 / 362880 + q * (1.0 / 6227020800 + q * (1.0 / 355687428096000)))),
            x * x * (1.0 / 6 + q * (1.0 / 5040 + q * (1.0 / 39916800 + q * (1.0 / 1307674368000 + q * (1.0 / 121645100408832000))))),
            x * (0.5 + q * (1.0 / 720 + q * (1.0 / 3628800 + q * (1.0 / 87178291200 + q * (1.0 / 6402373705728000))))));
    }

    /// <summary>The same three, each times 2 exp(−x).</summary>
    private static (double, double, double) ThickPlate(double x)
    {
        var decay = Math.Exp(-x);
        var (sin, cos) = Math.SinCos(x);
        return (1 - decay * (decay - 2 * sin), 1 - decay * (decay + 2 * sin), 1 + decay * (decay - 2 * cos));
    }
}
