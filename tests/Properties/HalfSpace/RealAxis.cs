using System.Numerics;
using FieldPipe.HalfSpace;
using FieldPipe.Numerics;
using MathNet.Numerics;

namespace FieldPipe.Tests.HalfSpace;

/// <summary>The defining integral by Gauss panels along the real axis, with hyperbolic functions: unlike the ray rule in all.</summary>
internal sealed class RealAxis(HalfSpaceProblem problem)
{
    private static readonly GaussRule Rule = GaussRule.Of(20);

    private readonly MediumLayer[] layers = [.. problem.Medium.Layers];
    private readonly double omega = Math.Tau * problem.Frequency;

    /// <summary>g_r and its curl at a point x to the right of the source, and the summed magnitudes that set their rounding.</summary>
    public (Complex G, Complex Bx, Complex By, double SizeG, double SizeB) Reflected(double x, double y, double sourceY)
    {
        Complex g = 0, bx = 0, by = 0;
        double sizeG = 0, sizeB = 0, height = Math.Abs(y) + Math.Abs(sourceY);
        var fastest = layers.Where(layer => !layer.Conduction.IsPerfect).Select(layer => Root(layer, 0).Magnitude).DefaultIfEmpty(0).Max();
        var end = (45 + fastest * (Math.Max(-y, 0) + Math.Max(-sourceY, 0))) / height;
        var growth = layers.All(layer => layer.RelativePermittivity == 1) ? 1 : 0.25;
        var widest = 6 / (height + Math.Abs(x));
        for (double from = 0, width = 1e-18 / height; from < end; from += width, width = Math.Min(growth * from, widest))
            for (var i = 0; i < Rule.Order; i++)
            {
                var (lambda, weight) = Rule.On(from, from + width, i);
                var admittances = Admittances(lambda);
                var factor = admittances[0] is { } top ? 2 * weight * Profile(lambda, sourceY, admittances).Value / (lambda + top) : 0;
                var ((value, slope), (sin, cos)) = (Profile(lambda, y, admittances), Math.SinCos(lambda * x));
                (g, bx, by) = (g + factor * value * cos, bx + factor * slope * cos, by + factor * value * lambda * sin);
                sizeG += (factor * value).Magnitude;
                sizeB += factor.Magnitude * (slope.Magnitude + lambda * value.Magnitude);
            }
        return (g, bx, by, sizeG, sizeB);
    }

    /// <summary>g_m and its curl.</summary>
    public (Complex G, Complex Bx, Complex By, double SizeG, double SizeB) Direct(double x, double y, double sourceY)
    {
        if ((y >= 0) != (sourceY > 0))
            return default;
        var (near, far) = (Source(x, y - sourceY, y < 0), Source(x, y + sourceY, y < 0));
        return (near.G - far.G, near.Bx - far.Bx, near.By - far.By,
            near.G.Magnitude + far.G.Magnitude, 2 * (near.Bx.Magnitude + near.By.Magnitude));
    }

    private (Complex G, Complex Bx, Complex By) Source(double x, double y, bool isBuried)
    {
        var (r, mu) = (double.Hypot(x, y), layers[0].RelativePermeability);
        if (!isBuried)
            return (-Math.Log(r), -y / (r * r), x / (r * r));
        var m = Root(layers[0], 0);
        var slope = -mu * m * SpecialFunctions.BesselK(1, m * r) / r;
        return (mu * SpecialFunctions.BesselK(0, m * r), slope * y, -slope * x);
    }

    private Complex Root(MediumLayer layer, double lambda) =>
        Complex.Sqrt(lambda * lambda + new Complex(0, omega * Vacuum.Mu0 * layer.RelativePermeability)
        * new Complex(layer.Conduction.Conductivity, omega * Vacuum.Epsilon0 * (layer.RelativePermittivity - 1)));

    /// <summary>At the top of each layer; null where it is infinite.</summary>
    private Complex?[] Admittances(double lambda)
    {
        var found = new Complex?[layers.Length];
        for (var i = layers.Length - (layers[^1].Conduction.IsPerfect ? 2 : 1); i >= 0; i--)
        {
            var (u, eta) = (Root(layers[i], lambda), Root(layers[i], lambda) / layers[i].RelativePermeability);
            var tanh = layers[i].Thickness is { } thickness && (u * thickness).Real < 30
                ? Complex.Sinh(u * thickness) / Complex.Cosh(u * thickness)
                : 1;
            found[i] = i == layers.Length - 1 ? eta
                : found[i + 1] is { } below ? eta * (below + eta * tanh) / (eta + below * tanh)
                : eta / tanh;
        }
        return found;
    }

    /// <summary>w and ∂w/∂y.</summary>
    private (Complex Value, Complex Slope) Profile(double lambda, double y, Complex?[] admittances)
    {
        if (y >= 0)
            return (Math.Exp(-lambda * y), -lambda * Math.Exp(-lambda * y));
        Complex top = 1;
        for (var (i, depth) = (0, -y); ; depth -= layers[i++].Thickness!.Value)
        {
            var u = Root(layers[i], lambda);
            if (layers[i].Thickness is not { } thickness)
                return (top * Complex.Exp(-u * depth), u * top * Complex.Exp(-u * depth));
            Complex even = admittances[i + 1] is null ? 0 : u / layers[i].RelativePermeability, odd = admittances[i + 1] ?? 1;
            var (inside, whole) = (Scaled(u * (thickness - Math.Min(depth, thickness))), Scaled(u * thickness));
            top *= Complex.Exp(-u * Math.Min(depth, thickness)) / (even * whole.Cosh + odd * whole.Sinh);
            if (depth <= thickness)
                return (top * (even * inside.Cosh + odd * inside.Sinh), top * u * (even * inside.Sinh + odd * inside.Cosh));
            top *= even;
        }
    }

    /// <summary>cosh z and sinh z, over e^z.</summary>
    private static (Complex Cosh, Complex Sinh) Scaled(Complex z) =>
        z.Real > 30 ? (0.5, 0.5) : (Complex.Cosh(z) * Complex.Exp(-z), Complex.Sinh(z) * Complex.Exp(-z));
}
