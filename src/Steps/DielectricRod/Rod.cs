namespace FieldPipe.DielectricRod;

/// <summary>The rod, or the core of a fibre.</summary>
/// <param name="Size">Its radius or diameter.</param>
/// <param name="Material">Its real permittivity, which must exceed the surround's.</param>
public sealed record Rod(RodSize Size, RodMaterial Material)
{
    /// <summary>tan δ, no unit. It enters the attenuation only.</summary>
    public double LossTangent { get; init; }
}

/// <summary>The medium around the rod, or the cladding of a fibre.</summary>
/// <param name="Material">Its real permittivity.</param>
public sealed record RodSurround(RodMaterial Material)
{
    internal static readonly RodSurround Empty = new(new RodMaterial.Permittivity(1));

    /// <summary>tan δ, no unit. It enters the attenuation only.</summary>
    public double LossTangent { get; init; }
}

/// <summary>A radius, or the diameter that stands for it.</summary>
public readonly record struct RodSize
{
    private readonly double given;
    private readonly bool isDiameter;

    private RodSize(double given, bool isDiameter) => (this.given, this.isDiameter) = (given, isDiameter);

    /// <summary>The radius, m.</summary>
    public double Radius => isDiameter ? given / 2 : given;

    /// <summary>The diameter, m.</summary>
    public double Diameter => isDiameter ? given : 2 * given;

    /// <summary>The path of the key that gave it.</summary>
    internal string Key => isDiameter ? "rod.diameter" : "rod.radius";

    /// <summary>The size of a radius, m.</summary>
    public static RodSize OfRadius(double metres) => new(metres, isDiameter: false);

    /// <summary>The size of a diameter, m.</summary>
    public static RodSize OfDiameter(double metres) => new(metres, isDiameter: true);

    internal bool Check(Faults faults) => faults.Positive(Key, given);
}
