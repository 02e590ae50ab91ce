namespace FieldPipe.HalfSpace;

/// <summary>How the medium's reaction to the currents is found.</summary>
public enum HalfSpaceMethod
{
    /// <summary>The integral of Mathews (1964) and Carson (1926), to the tolerance.</summary>
    Exact,

    /// <summary>The mirror image alone, as if the medium were perfect.</summary>
    Mirror,

    /// <summary>The mirror image and Mathews's series of multipoles about it.</summary>
    Multipole,

    /// <summary>An image at a complex depth (Deri and others, 1981).</summary>
    ComplexImage,

    /// <summary>The leading terms of Carson's series, as Kersting uses them for distribution lines.</summary>
    ModifiedCarson,
}

/// <summary>Long parallel currents over or in a flat medium that fills y &lt; 0.</summary>
public sealed record HalfSpaceProblem : Problem<HalfSpaceProblem, HalfSpaceDiscretisation, HalfSpaceSolution>
{
    /// <summary>The frequency, Hz.</summary>
    public required double Frequency { get; init; }

    /// <summary>What lies below y = 0. A single <see cref="MediumLayer"/> converts to it.</summary>
    public required LayeredMedium Medium { get; init; }

    /// <summary>The conductors, from 1 to 2000.</summary>
    public required ValueList<Wire> Conductors { get; init; }

    /// <summary>The method; exact by default.</summary>
    public HalfSpaceMethod Method { get; init; }

    /// <summary>The number of multipoles, from 0 to 150; null to stop near the smallest term. Other methods ignore it.</summary>
    public int? Terms { get; init; }

    /// <summary>Where the field is wanted.</summary>
    public Probes? Probes { get; init; }

    /// <summary>The x, m, at which the heating of the surface is wanted.</summary>
    public Axis? Surface { get; init; }

    internal override Kind Kind => HalfSpaceKind.Instance;

    internal double Accuracy => Tolerance ?? DefaultTolerance;

    internal bool HasCurrents
    {
        get
        {
            foreach (var wire in Conductors.Span)
                if (wire.Current is not null)
                    return true;
            return false;
        }
    }
}
