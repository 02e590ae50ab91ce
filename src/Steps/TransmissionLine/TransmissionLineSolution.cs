using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.TransmissionLine;

/// <summary>
/// The parameters of a transmission line. Matrices have a row and a column for each signal conductor, and are fresh copies.
/// </summary>
/// <remarks>A failed solution has no values: asking for one throws <see cref="InvalidOperationException"/>.</remarks>
public sealed record TransmissionLineSolution : Solution<TransmissionLineProblem>
{
    private Detailed? detailed;

    internal TransmissionLineSolution(TransmissionLineProblem problem, CrossSection section, Assessment assessment)
        : base(problem, assessment) => Section = section;

    /// <summary>The signal conductors, in the order of the matrices.</summary>
    public ValueList<string> ConductorNames => new(Problem.SignalNames());

    /// <summary>The ports of <see cref="SParameters"/>: each conductor's <c>NAME.near</c>, and then each one's <c>NAME.far</c>.</summary>
    public ValueList<string> PortNames => new(Problem.PortNames());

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
    public ValueList<LineMode> Modes => new(Constants.Modes());

    /// <summary>The values of a line with one signal conductor; null for any other.</summary>
    public SingleLine? Line => Section.Matrices.Signals == 1 ? Constants.Single() : null;

    /// <summary>The values of a line with two signal conductors; null for any other.</summary>
    public CoupledPair? Pair => Section.Matrices.Signals == 2 ? Constants.Pair() : null;

    /// <summary>The scattering matrix, near ends first; no unit. Null without a length, or if <see cref="Resistance"/> is.</summary>
    public Matrix<Complex>? SParameters => Constants.Scattering()?.ToMathNet();

    /// <summary>The number of unknowns in the system solved.</summary>
    public int Unknowns => Section.Unknowns;

    /// <summary>The number of relaxation sweeps of a grid method; null for the boundary-integral method.</summary>
    public long? Iterations => Section.Iterations;

    internal CrossSection Section { get; init; }

    internal LineConstants Constants { [MethodImpl(Lanes.Inline)] get => new(Problem, Section.Matrices); }

    /// <summary>What turns the section's charges into the problem's.</summary>
    internal double ChargeScale => Problem.IsUniform ? Problem.RelativePermittivity : 1;

    /// <summary>Solved again on first use if the tables needed less. A copy made by <c>with</c> does not keep another section's.</summary>
    private Detailed InDetail => detailed is { } known && ReferenceEquals(known.Source, Section) ? known : detailed = FindDetail();

    /// <summary>The conductors and then the enclosure, at the problem's voltages and with loss tangents ignored.</summary>
    public ValueList<ChargedMetal> Metals()
    {
        var state = Problem.Wants(TransmissionLineTables.Metals) ? Section.Excite(Problem.SignalVoltages()) : InDetail.State;
        return Enumerable.Range(0, Problem.MetalCount).Select(metal => Charged(state, metal)).ToValueList();
    }

    /// <summary>The electrostatic field at a point (m); null in metal, on a strip, on a corner or junction, and beyond a grid.</summary>
    /// <remarks>Within a thousandth of an edge's length from a corner, only the table <c>field</c> is held to the tolerance.</remarks>
    public LineField? FieldAt(Point point)
    {
        if (InDetail.Space.Admit(point) is not { } admitted)
            return null;
        var (potential, field) = (0.0, Complex.Zero);
        InDetail.State.Field([admitted], new(ref potential), new(ref field));
        return Cell.IsNull(potential) ? null : new(potential, field);
    }

    /// <summary>A solution equals only itself, whatever it has computed so far.</summary>
    public bool Equals(TransmissionLineSolution? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder)
    {
        builder.Append("Unknowns = ").Append(Unknowns).Append(", Assessment = ").Append(Assessment);
        return true;
    }

    internal ChargedMetal Charged(Electrostatics state, int metal)
    {
        var peak = state.Peak(metal);
        return new(Problem.NameOf(metal), ChargeScale * state.Charge(metal), peak?.Field, peak?.At.ToPoint());
    }

    private Detailed FindDetail()
    {
        var section = Section.HasFullDetail ? Section : Solver.Exactly(Problem, Detail.Full, StageContext.Alone()).Section;
        return new(Section, new(Problem), section.Excite(Problem.SignalVoltages()));
    }

    private Matrix<double> Square(double[] rows) =>
        Matrix<double>.Build.DenseOfRowMajor(Section.Matrices.Signals, Section.Matrices.Signals, rows);

    private sealed record Detailed(CrossSection Source, FieldSpace Space, Electrostatics State);
}
