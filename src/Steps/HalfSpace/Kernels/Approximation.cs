using System.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>g_r in the air, by whichever of mirror, multipole and complex-image a case asks for.</summary>
internal sealed class Approximation(HalfSpaceDiscretisation discretisation)
{
    private readonly Complex? depth = discretisation.Problem.Method == HalfSpaceMethod.ComplexImage ? discretisation.Strata.Depth : null;

    private readonly Multipoles? multipoles = discretisation.Problem.Method == HalfSpaceMethod.Multipole
        ? new(discretisation.Strata.Layers[0], discretisation.Problem.Terms)
        : null;

    /// <summary>At a point x to the right of the image, and <paramref name="height"/> above it.</summary>
    public Potential At(double x, double height) =>
        multipoles?.At(x, height) ?? (depth is { } complex ? Images.ComplexImage(complex, x, height) : default);
}
