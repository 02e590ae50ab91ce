using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A conductor of a transmission line.</summary>
/// <param name="Shape">Its cross-section.</param>
public sealed record LineConductor(Shape Shape)
{
    /// <summary>Its name; null for its position, from 1.</summary>
    public string? Name { get; init; }

    /// <summary>Its conductivity, S/m; null for the problem's.</summary>
    public double? Conductivity { get; init; }

    /// <summary>Whether it is part of the return, at 0 V.</summary>
    public bool Reference { get; init; }

    /// <summary>Its voltage in the electrostatic results, V; null for 1 V on the first signal conductor and 0 V on the others.</summary>
    public double? Voltage { get; init; }
}

/// <summary>A shield: a closed shape with metal outside it.</summary>
/// <param name="Shape">Its inner wall.</param>
public sealed record LineEnclosure(Shape Shape)
{
    internal const string Name = "enclosure";

    /// <summary>Its conductivity, S/m; null for the problem's.</summary>
    public double? Conductivity { get; init; }
}

/// <summary>An infinitely wide layer of dielectric.</summary>
/// <param name="Thickness">Its thickness, m.</param>
/// <param name="RelativePermittivity">Its relative permittivity; no unit.</param>
public sealed record DielectricLayer(double Thickness, double RelativePermittivity)
{
    /// <summary>Its loss tangent; no unit.</summary>
    public double LossTangent { get; init; }

    /// <summary>Its name; null for its position, from 1.</summary>
    public string? Name { get; init; }
}

/// <summary>A closed shape of dielectric, which may touch or overlap anything. A coating is a larger shape round its wire.</summary>
/// <param name="Shape">Its cross-section.</param>
/// <param name="RelativePermittivity">Its relative permittivity; no unit.</param>
public sealed record DielectricShape(Shape Shape, double RelativePermittivity)
{
    /// <summary>Its loss tangent; no unit.</summary>
    public double LossTangent { get; init; }

    /// <summary>Its name; null for its position, from 1.</summary>
    public string? Name { get; init; }
}

internal static class Permittivity
{
    /// <summary>εr (1 − j tan δ).</summary>
    [MethodImpl(Lanes.Inline)]
    public static Complex Of(double relative, double lossTangent) => new(relative, 0 - relative * lossTangent);

    /// <summary>The least and the greatest relative permittivity that a problem names.</summary>
    public static (double Least, double Greatest) Range(TransmissionLineProblem problem)
    {
        var (least, greatest) = (problem.RelativePermittivity, problem.RelativePermittivity);
        foreach (var layer in problem.Layers.Span)
            (least, greatest) = (Math.Min(least, layer.RelativePermittivity), Math.Max(greatest, layer.RelativePermittivity));
        foreach (var shape in problem.Dielectrics.Span)
            (least, greatest) = (Math.Min(least, shape.RelativePermittivity), Math.Max(greatest, shape.RelativePermittivity));
        return (least, greatest);
    }
}
