namespace FieldPipe.HalfSpace;

/// <summary>A conductivity, or the resistivity that stands for it.</summary>
public readonly record struct Conduction
{
    private readonly double given;
    private readonly bool isResistivity;

    private Conduction(double given, bool isResistivity) => (this.given, this.isResistivity) = (given, isResistivity);

    /// <summary>That of a perfect conductor.</summary>
    public static Conduction Perfect => OfConductivity(double.PositiveInfinity);

    /// <summary>The conductivity, S/m; infinite if perfect.</summary>
    public double Conductivity => isResistivity ? 1 / given : given;

    internal bool IsPerfect => double.IsPositiveInfinity(Conductivity);

    /// <summary>The key that gave it.</summary>
    internal string Key => isResistivity ? "resistivity" : "conductivity";

    /// <summary>That of a conductivity, S/m.</summary>
    public static Conduction OfConductivity(double siemensPerMetre) => new(siemensPerMetre, isResistivity: false);

    /// <summary>That of a resistivity, Ω·m.</summary>
    public static Conduction OfResistivity(double ohmMetres) => new(ohmMetres, isResistivity: true);

    internal bool Check(Faults faults, bool mayInsulate) => isResistivity
        ? faults.Positive(Key, given)
        : IsPerfect || (mayInsulate ? faults.NonNegative(Key, given) : faults.Positive(Key, given));
}

/// <summary>A flat layer of earth, metal or anything else.</summary>
public sealed record MediumLayer
{
    /// <summary>How it conducts. The conductivity may be 0, and that of the last layer may be perfect.</summary>
    public required Conduction Conduction { get; init; }

    /// <summary>The relative permeability, above 0; no unit.</summary>
    public double RelativePermeability { get; init; } = 1;

    /// <summary>The relative permittivity, at least 1; no unit.</summary>
    public double RelativePermittivity { get; init; } = 1;

    /// <summary>The thickness, m; null for the last layer, which has no bottom.</summary>
    public double? Thickness { get; init; }

    /// <summary>A layer of a conductivity, S/m, and a thickness, m.</summary>
    public static MediumLayer OfConductivity(double siemensPerMetre, double? thickness = null) =>
        new() { Conduction = Conduction.OfConductivity(siemensPerMetre), Thickness = thickness };

    /// <summary>A layer of a resistivity, Ω·m, and a thickness, m.</summary>
    public static MediumLayer OfResistivity(double ohmMetres, double? thickness = null) =>
        new() { Conduction = Conduction.OfResistivity(ohmMetres), Thickness = thickness };
}

/// <summary>All that lies below y = 0: one layer, or a stack of them.</summary>
public sealed record LayeredMedium
{
    private readonly bool isList;

    internal LayeredMedium(ValueList<MediumLayer> layers, bool isList) => (Layers, this.isList) = (layers, isList);

    /// <summary>The layers, top first.</summary>
    public ValueList<MediumLayer> Layers { get; }

    /// <summary>The key that gave it.</summary>
    internal string Key => isList ? "layers" : "medium";

    /// <summary>Whether it is one layer of finite conductivity.</summary>
    internal bool IsPenetrableAndHomogeneous => Layers.Count == 1 && !Layers[0].Conduction.IsPerfect;

    /// <summary>The medium of one layer.</summary>
    public static implicit operator LayeredMedium(MediumLayer layer) => Homogeneous(layer);

    /// <summary>The medium of one layer.</summary>
    public static LayeredMedium Homogeneous(MediumLayer layer) => new([layer], isList: false);

    /// <summary>The medium of up to 200 layers, top first.</summary>
    public static LayeredMedium Of(params MediumLayer[] layers) =>
        new(layers is null ? [] : ValueList.Of<MediumLayer>(layers), isList: true);

    internal string PathOf(int layer) => isList ? Faults.Entry(Key, layer, null) : Key;

    internal Faults.Scope Within(int layer, Faults faults) => faults.Within(Key, isList ? layer : -1);
}
