using System.Numerics;

namespace FieldPipe.HalfSpace;

/// <summary>What the tables of a case need from the solve stage.</summary>
[Flags]
internal enum Needs
{
    Nothing = 0,
    Coupling = 1,
    Reduction = 2,
    Capacitance = 4,
    Everything = Coupling | Reduction | Capacitance,
}

/// <summary>The potential coefficients of every pair that depend on the medium, packed by slots.</summary>
/// <param name="Reflected">g_r; for modified-carson with a buried conductor, all of g.</param>
/// <param name="Buried">g_m of the pairs in which both are buried; null if there are none.</param>
internal sealed record Coupling(Complex[] Reflected, Complex[]? Buried)
{
    /// <summary>g_m + g_r.</summary>
    public Complex Total(Arrangement arrangement, int at) => Reflected[at] + arrangement.Mirror[at] + (Buried is null ? 0 : Buried[at]);
}

/// <summary>One case on its way through the solve stage.</summary>
internal sealed class Workings(HalfSpaceDiscretisation discretisation, HalfSpaceMethod method, Needs needs)
{
    public HalfSpaceDiscretisation Discretisation => discretisation;

    public Arrangement Arrangement { get; } = discretisation.Arrangement;

    public Strata Strata { get; } = discretisation.Strata;

    public HalfSpaceMethod Method => method;

    public Needs Needs => needs;

    /// <summary>The same case by the exact method, against which an approximate one is measured.</summary>
    public Workings? Exact { get; init; }

    /// <summary>The given currents summed over each phase; null if the problem has none.</summary>
    public Complex[]? PhaseCurrents { get; init; }

    /// <summary>z_internal of each make of conductor.</summary>
    public Complex[]? Internal { get; set; }

    public Coupling? Coupling { get; set; }

    /// <summary>Its arrays are null until the case has been reduced.</summary>
    public Reduced Reduced { get; set; } = new(null!, null, 1);

    public Capacitances? Capacitance { get; set; }

    /// <summary>The largest relative error of an entry of Z.</summary>
    public double Error { get; set; }

    /// <summary>z_internal of a make, in the units of g.</summary>
    public Complex InternalCoefficient(int make) =>
        new Complex(Internal![make].Imaginary, -Internal[make].Real) / Strata.Reactance.Imaginary;
}
