namespace FieldPipe.DielectricRod;

/// <summary>A round, non-magnetic dielectric rod in a uniform surround: its exact modes, and a model of its radiation.</summary>
public sealed record DielectricRodProblem : Problem<DielectricRodProblem, DielectricRodDiscretisation, DielectricRodSolution>
{
    internal static readonly ValueList<string> FundamentalOnly = ["HE11"];

    /// <summary>The frequency, or the wavelength in vacuum.</summary>
    public required Wave Wave { get; init; }

    /// <summary>The rod, whose axis is the z axis.</summary>
    public required Rod Rod { get; init; }

    /// <summary>What fills the rest of space; by default, vacuum.</summary>
    public RodSurround Surround { get; init; } = RodSurround.Empty;

    /// <summary>The names of the modes wanted, such as <c>HE11</c>, <c>TE01</c> or <c>EH12_3</c>; null for all guided modes.</summary>
    public ValueList<string>? Modes { get; init; }

    /// <summary>The names of the modes whose fields are tabulated at the probes; by default, HE11.</summary>
    public ValueList<string> FieldModes { get; init; } = FundamentalOnly;

    /// <summary>The power that each mode carries, inside and outside the rod together, W.</summary>
    public double Power { get; init; } = 1;

    /// <summary>How the end face of the antenna radiates. The modes are exact with either method.</summary>
    public DielectricRodMethod Method { get; init; }

    /// <summary>Where fields are wanted, from the rod's axis; null for nowhere.</summary>
    public Probes? Probes { get; init; }

    /// <summary>A length of the rod that radiates; null for a guide alone.</summary>
    public RodAntenna? Antenna { get; init; }

    internal override Kind Kind => DielectricRodKind.Instance;
}

/// <summary>The field that is taken to lie on the antenna's end face.</summary>
public enum DielectricRodMethod
{
    /// <summary>That of the exact HE11 mode.</summary>
    Exact,

    /// <summary>Its J0 part alone, as in Ramanujam and Chatterjee (1962): an approximation.</summary>
    ScalarAperture,
}
