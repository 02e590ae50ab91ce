using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// The parameters of a transmission line. Matrices have a row and a column for each signal conductor, and are fresh copies.
/// </summary>
public sealed record TransmissionLineSolution : Solution<TransmissionLineProblem>
{
    private Detailed? detailed;

    internal TransmissionLineSolution(TransmissionLineProblem problem, CrossSection section, Assessment assessment)
        : base(problem, assessment) => Section = section;

    /// <summary>C in Maxwell's form, F/m.</summary>
    public Matrix<double> Capacitance => Square(Constants.Capacitance());

    /// <summary>The external inductance L, H/m.</summary>
    public Matrix<double> Inductance => Square(Section.Matrices.Inductance.ToArray());

    /// <summary>R, Ω/m; null without a frequency, or with a strip that is not perfect.</summary>
    public Matrix<double>? Resistance => Constants.Resistance() is { } values ? Square(values) : null;

    /// <summary>G, S/m; null without a frequency.</summary>
    public Matrix<double>? Conductance => Constants.Conductance() is { } values ? Square(values) : null;

    /// <summary>The lossless characteristic impedance (LC)^(−1/2) L, Ω.</summary>
    public Matrix<double> Z0 => Square(Constants.Lossless().Z0);

    /// <summary>The modes, slowest first.</summary>
    public IReadOnlyList<LineMode> Modes => Constants.Modes();

    /// <summary>The values of a line with one signal conductor; null for any other.</summary>
    public SingleLine? Line => Section.Matrices.Signals == 1 ? Constants.Single() : null;

    /// <summary>The values of a line with two signal conductors; null for any other.</summary>
    public CoupledPair? Pair => Section.Matrices.Signals == 2 ? Constants.Pair() : null;

    /// <summary>The scattering matrix, near ends first; no unit. Null without a length, or if <see cref="Resistance"/> is.</summary>
    public Matrix<Complex>? SParameters => Constants.Scattering()?.ToMathNet();

    /// <summary>The conductors and then the enclosure, at the problem's voltages and with loss tangents ignored.</summary>
    public IReadOnlyList<ChargedMetal> Metals =>
        [.. Enumerable.Range(0, Problem.MetalCount).Select(metal => Charged(InDetail.State, metal))];

    /// <summary>The size of the system solved.</summary>
    public int Unknowns => Section.Unknowns;

    /// <summary>The relaxation sweeps of a grid method; null for the boundary-integral method.</summary>
    public long? Iterations => Section.Iterations;

    internal CrossSection Section { get; init; }

    internal LineConstants Constants => new(Problem, Section.Matrices);

    /// <summary>What turns the section's charges into the problem's.</summary>
    internal double ChargeScale => Problem.IsUniform ? Problem.RelativePermittivity : 1;

    /// <summary>Solved again on first use if the tables needed less. A copy made by <c>with</c> does not keep another section's.</summary>
    private Detailed InDetail =>
        detailed is { } known && ReferenceEquals(known.Source, Section)
            ? known
            : detailed = new(
                Section,
                new(Problem),
                (Section.HasFullDetail ? this : Solver.Exactly(Problem, Detail.Full, StageContext.Alone())).Section.Excite(
                    Problem.SignalVoltages()
                )
            );

    /// <summary>The electrostatic field at a point (m); null in metal, on a strip, on a corner or junction, and beyond a grid.</summary>
    /// <remarks>Within a thousandth of an edge's length from a corner, only the problem's own probes are held to the tolerance.</remarks>
    public StaticField? FieldAt(Point point)
    {
        if (InDetail.Space.Admit(point) is not { } admitted)
            return null;
        var (potential, field) = (0.0, Complex.Zero);
        InDetail.State.Field([admitted], new(ref potential), new(ref field));
        return Cell.IsNull(potential) ? null : new(potential, field.Real, field.Imaginary);
    }

    /// <summary>Whether two solutions have the same problem, assessment and solved cross-section.</summary>
    public bool Equals(TransmissionLineSolution? other) => base.Equals(other) && Section == other!.Section;

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => $"transmission line: {Section.Matrices.Signals} signal conductors, {Section}, {Assessment.Status}";

    internal ChargedMetal Charged(Electrostatics state, int metal)
    {
        var peak = state.Peak(metal);
        return new(Problem.NameOf(metal), ChargeScale * state.Charge(metal), peak?.Field, peak?.At.ToPoint());
    }

    private Matrix<double> Square(double[] rows) =>
        Matrix<double>.Build.DenseOfRowMajor(Section.Matrices.Signals, Section.Matrices.Signals, rows);

    private sealed record Detailed(CrossSection Source, FieldSpace Space, Electrostatics State);
}
