using System.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>The limit of r e^{jkr} E, with r from the centre of the end face.</summary>
/// <param name="ETheta">The θ component, V.</param>
/// <param name="EPhi">The φ component, V.</param>
public readonly record struct RodFarField(Complex ETheta, Complex EPhi);

/// <summary>The figures of a rod antenna's pattern. They come from a model of its sources, not from a full-wave solution.</summary>
public sealed record RodBeam
{
    internal RodBeam(RodBeamCut ePlane, RodBeamCut hPlane) => (EPlane, HPlane) = (ePlane, hPlane);

    /// <summary>The power in the pattern, W. The model does not make it equal to the power of the guided wave.</summary>
    public double RadiatedPower { get; internal init; }

    /// <summary>The directivity along +z, no unit.</summary>
    public double AxisDirectivity { get; internal init; }

    /// <summary>The largest directivity in any direction, no unit.</summary>
    public double PeakDirectivity { get; internal init; }

    /// <summary>The intensity along +z over that along −z, dB; null if the latter is 0.</summary>
    public double? FrontToBackDb { get; internal init; }

    /// <summary>The plane φ = 90°.</summary>
    public RodBeamCut EPlane { get; }

    /// <summary>The plane φ = 0.</summary>
    public RodBeamCut HPlane { get; }
}

/// <summary>The pattern in one principal plane.</summary>
/// <param name="BeamwidthDeg">Twice the smallest θ at which the intensity is half that on the axis, degrees; null if there is none.</param>
/// <param name="SidelobeDb">The highest maximum off the axis, over the intensity on the axis, dB; null if there is none.</param>
/// <param name="SidelobeThetaDeg">The θ of that maximum, degrees.</param>
public sealed record RodBeamCut(double? BeamwidthDeg, double? SidelobeDb, double? SidelobeThetaDeg);
