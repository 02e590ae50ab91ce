using System.Numerics;

namespace FieldPipe.DielectricRod;

/// <summary>The limit of r e^{jkr} E, with r from the centre of the end face.</summary>
public sealed record RodFarField
{
    internal RodFarField(Complex eTheta, Complex ePhi) => (ETheta, EPhi) = (eTheta, ePhi);

    /// <summary>The θ component, V.</summary>
    public Complex ETheta { get; }

    /// <summary>The φ component, V.</summary>
    public Complex EPhi { get; }
}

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
public sealed record RodBeamCut
{
    internal RodBeamCut(double? beamwidthDeg, double? sidelobeDb, double? sidelobeThetaDeg) =>
        (BeamwidthDeg, SidelobeDb, SidelobeThetaDeg) = (beamwidthDeg, sidelobeDb, sidelobeThetaDeg);

    /// <summary>Twice the smallest θ at which the intensity is half that on the axis, degrees; null if there is none.</summary>
    public double? BeamwidthDeg { get; }

    /// <summary>The highest maximum off the axis, over the intensity on the axis, dB; null if there is none.</summary>
    public double? SidelobeDb { get; }

    /// <summary>The θ of that maximum, degrees.</summary>
    public double? SidelobeThetaDeg { get; }
}
