using System.Numerics;
using System.Runtime.CompilerServices;
using FieldPipe.Numerics;

namespace FieldPipe.TransmissionLine;

/// <summary>A cross-section that some method has solved. It serves every frequency, length, conductivity and voltage.</summary>
/// <remarks>Where the dielectric is uniform the section is that in vacuum, and the solution scales it. All values are SI.</remarks>
internal abstract record CrossSection
{
    public virtual SectionMatrices Matrices { get; init; }

    /// <summary>The relative error of the matrices.</summary>
    public required double Error { get; init; }

    public abstract int Unknowns { get; }

    /// <summary>Relaxation sweeps, for a method that iterates.</summary>
    public virtual long? Iterations => null;

    /// <summary>Whether <see cref="Excite"/> is as accurate as it can be anywhere, and not only where the tables need it.</summary>
    public virtual bool HasFullDetail => true;

    /// <summary>The electrostatic state, loss tangents ignored, with these voltages on the signal conductors.</summary>
    public abstract Electrostatics Excite(double[] voltages);

    public sealed override string ToString() => $"{Unknowns} unknowns";
}

/// <summary>What a failed solution holds.</summary>
internal sealed record UnsolvedSection(string Cause) : CrossSection
{
    public override SectionMatrices Matrices => throw Failure;

    public override int Unknowns => 0;

    private InvalidOperationException Failure => new($"The line could not be solved: {Cause}.");

    public override Electrostatics Excite(double[] voltages) => throw Failure;
}

/// <summary>The matrices of a cross-section, each N × N by rows, in one stretch of an array that many cases may share.</summary>
internal readonly record struct SectionMatrices(double[] Store, int Start, int Signals)
{
    /// <summary>2πε0, F/m. The solvers take a line charge q to have the potential −q ln r, so this is their unit of capacitance.</summary>
    public const double ChargeUnit = Math.Tau * Vacuum.Epsilon0;

    /// <summary>Re Ĉ, F/m.</summary>
    public Span<double> Capacitance => Matrix(0);

    /// <summary>−Im Ĉ, which is G/ω, F/m.</summary>
    public Span<double> Dissipation => Matrix(1);

    /// <summary>H/m.</summary>
    public Span<double> Inductance => Matrix(2);

    /// <summary>The doubles needed; with no metal loss there is no crowding.</summary>
    public static int Length(int signals, int conductors, bool hasLoss) => signals * signals * (hasLoss ? 4 + conductors : 3);

    public static SectionMatrices Create(int signals, int conductors, bool hasLoss) =>
        new(new double[Length(signals, conductors, hasLoss)], 0, signals);

    /// <summary>∮ J_i J_j dl over one conductor, 1/m. The position after the conductors is for the enclosure, or both planes.</summary>
    public Span<double> Crowding(int metal) => Matrix(3 + metal);

    [MethodImpl(Lanes.Inline)]
    private Span<double> Matrix(int position) => Store.AsSpan(Start + position * Signals * Signals, Signals * Signals);
}

/// <summary>A cross-section with voltages on it. Metals are numbered as the conductors are, with the enclosure last.</summary>
internal abstract class Electrostatics
{
    /// <summary>The relative error of the values wanted, where it may exceed that of the section.</summary>
    public virtual double Error => 0;

    /// <summary>Free charge, C/m.</summary>
    public abstract double Charge(int metal);

    /// <summary>The largest field just outside, V/m; null unless the metal is an oval that no dielectric boundary meets.</summary>
    public abstract (double Field, Complex At)? Peak(int metal);

    /// <summary>Free charge density at a point on the metal, C/m²; <see cref="Cell.Null"/> on a corner or junction.</summary>
    public abstract double Density(int metal, Complex point);

    /// <summary>The potential and the field Ex + j Ey at points outside metal; <see cref="Cell.Null"/> where there is none.</summary>
    /// <remarks>Several threads may call it at once.</remarks>
    public abstract void Field(ReadOnlySpan<Complex> points, Span<double> potential, Span<Complex> field);
}
