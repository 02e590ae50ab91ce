using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>The field at one point, as RMS phasors.</summary>
public sealed record HalfSpaceField
{
    internal HalfSpaceField(in Sample sample, Strata strata)
    {
        (Layer, Az, Bx, By, BRms) = (sample.Layer, sample.Field.A, sample.Field.Bx, sample.Field.By, sample.Field.BRms);
        Ez = -strata.Omega * Az.TimesJ();
        Jz = strata.ConductivityOf(Layer) * Ez;
        LossDensity = strata.ConductivityOf(Layer) * Ez.Norm();
    }

    /// <summary>The layer, from 1; 0 in the air.</summary>
    public int Layer { get; }

    /// <summary>The vector potential, Wb/m.</summary>
    public Complex Az { get; }

    /// <summary>The flux density to the right, T.</summary>
    public Complex Bx { get; }

    /// <summary>The flux density upwards, T.</summary>
    public Complex By { get; }

    /// <summary>The RMS flux density, T.</summary>
    public double BRms { get; }

    /// <summary>The electric field along the conductors, V/m.</summary>
    public Complex Ez { get; }

    /// <summary>The conduction current density, A/m².</summary>
    public Complex Jz { get; }

    /// <summary>The power turned into heat, W/m³.</summary>
    public double LossDensity { get; }
}

/// <summary>The power turned into heat along one metre of line.</summary>
public sealed record HalfSpaceLoss
{
    internal HalfSpaceLoss(double medium, double conductors) => (Medium, Conductors) = (medium, conductors);

    /// <summary>In the medium, W/m.</summary>
    public double Medium { get; }

    /// <summary>In the conductors, W/m.</summary>
    public double Conductors { get; }

    /// <summary>In both, W/m.</summary>
    public double Total => Medium + Conductors;
}
