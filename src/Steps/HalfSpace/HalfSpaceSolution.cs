using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace FieldPipe.HalfSpace;

/// <summary>The impedances, currents and fields of a half-space problem, per metre of line. Each matrix is a fresh copy.</summary>
/// <remarks>What the problem's tables did not need is computed when it is first asked for.</remarks>
public sealed record HalfSpaceSolution : Solution<HalfSpaceProblem>
{
    private HalfSpaceSolution? whole;

    internal HalfSpaceSolution(HalfSpaceDiscretisation discretisation, Assessment assessment)
        : base(discretisation.Problem, assessment) => Discretisation = discretisation;

    /// <summary>The conductors in the order of their matrices, which is that of the problem.</summary>
    public ValueList<string> ConductorNames => Wiring.Names;

    /// <summary>The phases in the order of their matrices, which is that of their first conductors.</summary>
    public ValueList<string> PhaseNames => Wiring.PhaseNames;

    internal HalfSpaceDiscretisation Discretisation { get; init; }

    /// <summary>The problem's method; but exact in <see cref="Exact"/>.</summary>
    internal HalfSpaceMethod Method { get; init; }

    /// <summary>The exact solution, if this one is approximate.</summary>
    internal HalfSpaceSolution? Exact { get; init; }

    /// <summary>z_internal of each make of conductor, Ω/m.</summary>
    internal Complex[]? Internal { get; init; }

    internal Coupling? Coupling { get; init; }

    /// <summary>Z_p over jωμ0/2π, packed.</summary>
    internal Complex[]? Phase { get; init; }

    /// <summary>Null if the problem has no currents.</summary>
    internal Complex[]? PhaseCurrents { get; init; }

    /// <summary>The actual current of each conductor.</summary>
    internal Complex[]? Actual { get; init; }

    /// <summary>C_p by rows.</summary>
    internal double[]? Maxwell { get; init; }

    internal Wiring Wiring => Discretisation.Arrangement.Wiring;

    private bool HasFilament => Discretisation.Arrangement.HasFilament;

    private HalfSpaceSolution Whole => whole ??= Solver.Solve([Discretisation], StageContext.Alone(), Needs.Everything)[0];

    private HalfSpaceSolution Coupled => Coupling is null ? Whole : this;

    private HalfSpaceSolution Reduced => Phase is null ? Whole : this;

    private HalfSpaceSolution Driven => Actual is null ? Whole : this;

    /// <summary>The series impedance of the conductors, Ω/m; null if one is a filament, whose self impedance is infinite.</summary>
    public Matrix<Complex>? Impedance => HasFilament ? null : Square(Wiring.Count, (i, j) => Coupled.Entry(i, j));

    /// <summary>The part of the impedance beyond the mirror image, Ω/m; null for modified-carson with a buried conductor.</summary>
    public Matrix<Complex>? ReflectedImpedance => Method == HalfSpaceMethod.ModifiedCarson && Discretisation.Arrangement.HasBuried
        ? null
        : Square(Wiring.Count, (i, j) => Coupled.ReflectedEntry(i, j));

    /// <summary>The internal impedance of each conductor, Ω/m.</summary>
    public ComplexVector InternalImpedance => CreateVector.Dense(Wiring.Count, i => Coupled.InternalOf(i));

    /// <summary>The series impedance of the phases after bundling and grounding, Ω/m; null if a conductor is a filament.</summary>
    public Matrix<Complex>? PhaseImpedance => HasFilament ? null : Square(Wiring.Phases, (i, j) => Reduced.PhaseEntry(i, j));

    /// <summary>Maxwell's capacitance matrix of the phases, F/m; null unless every conductor is overhead and has a radius.</summary>
    public Matrix<double>? Capacitance => Capacitances.Exist(Problem.Conductors)
        ? CreateMatrix.DenseOfColumnMajor(Wiring.Phases, Wiring.Phases, Maxwell ?? Whole.Maxwell)
        : null;

    /// <summary>The zero, positive and negative sequence impedances of each circuit, Ω/m; null unless the phases come in threes.</summary>
    public Matrix<Complex>? SequenceImpedance => InSequences(PhaseImpedance);

    /// <summary>The sequence capacitances, F/m; null unless there is a capacitance and the phases come in threes.</summary>
    public Matrix<Complex>? SequenceCapacitance => InSequences(Capacitance?.Map(value => (Complex)value));

    /// <summary>The actual current of each conductor, A; null if the problem has no currents.</summary>
    public ComplexVector? Currents => PhaseCurrents is null ? null : CreateVector.DenseOfArray(Driven.Actual);

    /// <summary>The series impedance between two conductors, numbered from 0, Ω/m; null between a filament and itself.</summary>
    public Complex? ImpedanceBetween(int i, int j) => i == j && Problem.Conductors[i].IsFilament ? null : Coupled.Entry(i, j);

    /// <summary>The drop −dV/dz along a conductor, numbered from 0, V/m; null for a filament, or if the problem has no currents.</summary>
    public Complex? VoltageDrop(int conductor) =>
        PhaseCurrents is null || Problem.Conductors[conductor].IsFilament ? null : Reduced.DropOf(conductor);

    /// <summary>The losses, W/m; null if the problem has no currents.</summary>
    public HalfSpaceLoss? Loss() => PhaseCurrents is null ? null : (Coupling is null || Actual is null ? Whole : this).FindLoss();

    /// <summary>The field at a point; null without currents, in a conductor or a perfect layer, and where the method gives none.</summary>
    public HalfSpaceField? FieldAt(Point point)
    {
        HalfSpaceField? found = null;
        if (PhaseCurrents is not null && double.IsFinite(point.X) && double.IsFinite(point.Y))
            FieldSolver.Evaluate([Driven], [0], Tile.OfPoints([point.X], [point.Y], [0]), Take, StageContext.Alone());
        return found;

        void Take(int position, Tile tile, Sample[] samples, double error) =>
            found = samples[0].Exists ? new(samples[0], Discretisation.Strata) : null;
    }

    /// <summary>A solution equals only itself, whatever it has computed so far.</summary>
    public bool Equals(HalfSpaceSolution? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder)
    {
        builder.Append("Assessment = ").Append(Assessment);
        return true;
    }

    /// <summary>z, with z_reflected and z_internal alone on a filament's diagonal.</summary>
    internal Complex Entry(int i, int j) => ExternalEntry(i, j) + (i == j ? InternalOf(i) : 0);

    internal Complex ReflectedEntry(int i, int j) => InOhms(Coupling!.Reflected[Wiring.Packed(Wiring.SlotOf[i], Wiring.SlotOf[j])]);

    internal Complex InternalOf(int i) => Internal![Discretisation.Arrangement.Internal.MakeIn[Wiring.SlotOf[i]]];

    internal Complex PhaseEntry(int i, int j) => InOhms(Phase![Wiring.Packed(i, j)]);

    internal Complex DropOf(int conductor)
    {
        Complex drop = 0;
        for (int phase = Wiring.PhaseOf[conductor], j = 0; phase >= 0 && j < Wiring.Phases; j++)
            drop += PhaseEntry(phase, j) * PhaseCurrents![j];
        return drop;
    }

    internal HalfSpaceLoss FindLoss()
    {
        double medium = 0, conductors = 0;
        for (var i = 0; i < Actual!.Length; i++)
        {
            conductors += InternalOf(i).Real * Actual[i].Norm();
            for (var j = 0; j <= i; j++)
                medium += (i == j ? 1 : 2) * ExternalEntry(i, j).Real * (Actual[i] * Complex.Conjugate(Actual[j])).Real;
        }
        return new(medium, conductors);
    }

    private static Matrix<Complex> Square(int order, Func<int, int, Complex> entry) => CreateMatrix.Dense(order, order, entry);

    private static Matrix<Complex>? InSequences(Matrix<Complex>? phases)
    {
        if (phases is null || phases.RowCount % 3 != 0)
            return null;
        var entries = phases.ToRowMajorArray();
        Sequences.Transform(entries, phases.RowCount);
        return CreateMatrix.DenseOfColumnMajor(phases.RowCount, phases.RowCount, entries).Transpose();
    }

    private Complex ExternalEntry(int i, int j) =>
        InOhms(Coupling!.Total(Discretisation.Arrangement, Wiring.Packed(Wiring.SlotOf[i], Wiring.SlotOf[j])));

    /// <summary>Subtracting from 0 keeps a lossless entry from reading −0.</summary>
    private Complex InOhms(Complex coefficient)
    {
        var reactance = Discretisation.Strata.Reactance.Imaginary;
        return new((0 - coefficient.Imaginary) * reactance, coefficient.Real * reactance);
    }
}
