using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A uniform quasi-TEM line, given by its cross-section.</summary>
/// <remarks>The ground, the cover, the enclosure and the reference conductors are together the return. The default tolerance is 1e-10
/// where all shapes are circles or ellipses and no two boundaries meet, and 1e-6 otherwise.</remarks>
public sealed record TransmissionLineProblem : Problem<TransmissionLineProblem, TransmissionLineDiscretisation, TransmissionLineSolution>
{
    /// <summary>The conductors. Those that are not a reference are the signal conductors, numbered in this order.</summary>
    public required ValueList<LineConductor> Conductors { get; init; }

    /// <summary>How the field is found.</summary>
    public TransmissionLineMethod Method { get; init; }

    /// <summary>The frequency, Hz; null leaves out resistance, conductance and all that follows from them.</summary>
    public double? Frequency { get; init; }

    /// <summary>The relative permittivity of the background; no unit.</summary>
    public double RelativePermittivity { get; init; } = 1;

    /// <summary>The loss tangent of the background; no unit.</summary>
    public double LossTangent { get; init; }

    /// <summary>The conductivity of all metal that does not give its own, S/m; null for perfect.</summary>
    public double? Conductivity { get; init; }

    /// <summary>Whether there is metal below y = 0.</summary>
    public bool Ground { get; init; }

    /// <summary>The conductivity of the ground and the cover, S/m; null for <see cref="Conductivity"/>.</summary>
    public double? GroundConductivity { get; init; }

    /// <summary>The height of a second plane, with metal above it, m. It needs <see cref="Ground"/>.</summary>
    public double? Cover { get; init; }

    /// <summary>A closed shape with metal outside it. It excludes <see cref="Ground"/>.</summary>
    public LineEnclosure? Enclosure { get; init; }

    /// <summary>Infinitely wide layers, stacked up from y = 0. They need <see cref="Ground"/>.</summary>
    public ValueList<DielectricLayer> Layers { get; init; } = [];

    /// <summary>
    /// Dielectric shapes. Where they overlap, metal wins, then later dielectrics, earlier ones, layers and the background.
    /// </summary>
    public ValueList<DielectricShape> Dielectrics { get; init; } = [];

    /// <summary>The length of line whose S-parameters are wanted, m.</summary>
    public double? Length { get; init; }

    /// <summary>The real impedance of every port, Ω.</summary>
    public double PortImpedance { get; init; } = 50;

    /// <summary>The number of rows for each metal in the table <c>surface</c>.</summary>
    public int SurfacePoints { get; init; } = 72;

    /// <summary>Where the electrostatic field is wanted.</summary>
    public Probes? Probes { get; init; }

    /// <summary>The settings of the two grid methods.</summary>
    public GridSettings Grid { get; init; } = GridSettings.Default;

    internal override Kind Kind => TransmissionLineKind.Instance;

    internal bool IsUniform { [MethodImpl(Lanes.Inline)] get => Layers.Count == 0 && Dielectrics.Count == 0; }

    /// <summary>The conductors, and then the enclosure if there is one.</summary>
    internal int MetalCount { [MethodImpl(Lanes.Inline)] get => Conductors.Count + (Enclosure is null ? 0 : 1); }

    internal int SignalCount
    {
        [MethodImpl(Lanes.Inline)]
        get
        {
            var count = 0;
            foreach (var conductor in Conductors.Span)
                count += conductor.Reference ? 0 : 1;
            return count;
        }
    }

    /// <summary>The position of each signal conductor among the conductors.</summary>
    internal int[] SignalIndices()
    {
        var indices = new int[SignalCount];
        for (int metal = 0, signal = 0; metal < Conductors.Count; metal++)
            if (!Conductors[metal].Reference)
                indices[signal++] = metal;
        return indices;
    }

    internal string[] SignalNames() => Array.ConvertAll(SignalIndices(), NameOf);

    internal string[] PortNames()
    {
        var names = SignalNames();
        return [.. Array.ConvertAll(names, name => $"{name}.near"), .. Array.ConvertAll(names, name => $"{name}.far")];
    }

    internal double[] SignalVoltages()
    {
        var indices = SignalIndices();
        var voltages = new double[indices.Length];
        for (var signal = 0; signal < voltages.Length; signal++)
            voltages[signal] = Conductors[indices[signal]].Voltage ?? (signal == 0 ? 1 : 0);
        return voltages;
    }

    internal string NameOf(int metal) => metal < Conductors.Count ? Faults.EntryName(metal, Conductors[metal].Name) : LineEnclosure.Name;

    [MethodImpl(Lanes.Inline)]
    internal Shape ShapeOf(int metal) => metal < Conductors.Count ? Conductors[metal].Shape : Enclosure!.Shape;

    /// <summary>Null if perfect. The position after the conductors stands for the enclosure or the planes, if there are any.</summary>
    [MethodImpl(Lanes.Inline)]
    internal double? ConductivityOf(int metal) =>
        metal < Conductors.Count ? Conductors[metal].Conductivity ?? Conductivity
        : Ground ? GroundConductivity ?? Conductivity
        : Enclosure is null ? null : Enclosure.Conductivity ?? Conductivity;

    /// <summary>The first strip whose loss is asked for, which is infinite; or −1.</summary>
    [MethodImpl(Lanes.Inline)]
    internal int LossyStrip()
    {
        for (var metal = 0; metal < Conductors.Count; metal++)
            if (Conductors[metal].Shape is Shape.Strip && Frequency is not null && ConductivityOf(metal) is not null)
                return metal;
        return -1;
    }

    /// <summary>Whether there is a resistance to compute: a frequency, some metal that is not perfect, and no lossy strip.</summary>
    internal bool HasMetalLoss()
    {
        for (var metal = 0; metal <= Conductors.Count && Frequency is not null; metal++)
            if (ConductivityOf(metal) is not null)
                return LossyStrip() < 0;
        return false;
    }

    /// <summary>Whether the metal of another problem has the same shapes in the same roles.</summary>
    internal bool HasMetalOf(TransmissionLineProblem other)
    {
        if (Ground != other.Ground || Cover != other.Cover || Conductors.Count != other.Conductors.Count)
            return false;
        for (var i = 0; i < Conductors.Count && !ReferenceEquals(Conductors, other.Conductors); i++)
            if (Conductors[i].Reference != other.Conductors[i].Reference || Conductors[i].Shape != other.Conductors[i].Shape)
                return false;
        return Enclosure?.Shape == other.Enclosure?.Shape;
    }
}

/// <summary>How the field of a cross-section is found.</summary>
public enum TransmissionLineMethod
{
    /// <summary>An integral equation for the charge on every boundary, solved to the tolerance.</summary>
    BoundaryIntegral,

    /// <summary>
    /// Successive over-relaxation on a rectangular grid (Cox et al., 1993), for one ellipse over a plane or a mirrored pair.
    /// </summary>
    FiniteDifference,

    /// <summary>Successive over-relaxation on a boundary-fitted grid (Cox et al., 1993), for the same geometry.</summary>
    BoundaryFitted,
}
