using System.Numerics;
using FieldPipe.Numerics;

namespace FieldPipe.ParallelPlates;

/// <summary>The voltage between the plates at a point, and the current in the upper one, as RMS phasors.</summary>
public sealed record PlateField
{
    internal PlateField(FieldSample sample, double heatPerVoltSquared) =>
        (Voltage, Jx, Jy, LossDensity) = (sample.Voltage, sample.Jx, sample.Jy, heatPerVoltSquared * sample.Voltage.Norm());

    /// <summary>The voltage, V.</summary>
    public Complex Voltage { get; }

    /// <summary>The current along x, A/m; null at the end of an edge feed, where it is infinite.</summary>
    public Complex? Jx { get; }

    /// <summary>The current along y, A/m; null at the end of an edge feed.</summary>
    public Complex? Jy { get; }

    /// <summary>The heat made in the dielectric, W/m³.</summary>
    public double LossDensity { get; }
}

/// <summary>The constants of the plates at one frequency.</summary>
public sealed record PlateConstants
{
    internal PlateConstants(Medium medium, Plates plates)
    {
        (ImpedancePerSquare, AdmittancePerArea, Wavenumber) = (medium.Z, medium.Y, medium.K);
        LineImpedance = Complex.Sqrt(medium.Z / medium.Y) / plates.Width;
        var wave = Propagation.Of(medium, plates);
        var line = LineMode.Of(plates.Length, 0, wave);
        var input = line.Site(new(0));
        var green = line.Common + line.Mean(input, input);
        LineInputImpedance = medium.Z / plates.Width * (wave.IsLossless ? green.Real : green);
    }

    /// <summary>The series impedance Z of a square of both plates, Ω.</summary>
    public Complex ImpedancePerSquare { get; }

    /// <summary>The shunt admittance Y, S/m².</summary>
    public Complex AdmittancePerArea { get; }

    /// <summary>k = √(−ZY), 1/m.</summary>
    public Complex Wavenumber { get; }

    /// <summary>The characteristic impedance of the plates as a line along x, Ω.</summary>
    public Complex LineImpedance { get; }

    /// <summary>That line's input impedance, with the far side as its load, Ω.</summary>
    public Complex LineInputImpedance { get; }
}

/// <summary>The generator that the plates, with all their other ports, present to one port.</summary>
public sealed record TheveninEquivalent
{
    internal TheveninEquivalent(Complex openVoltage, Complex impedance) => (OpenVoltage, Impedance) = (openVoltage, impedance);

    /// <summary>The voltage with the port's own source and load removed, V.</summary>
    public Complex OpenVoltage { get; }

    /// <summary>The impedance there, with the other sources off, Ω.</summary>
    public Complex Impedance { get; }
}
