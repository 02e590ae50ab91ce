using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.TransmissionLine.TransmissionLineTables;
using Trial = FieldPipe.Trial<FieldPipe.TransmissionLine.TransmissionLineProblem, FieldPipe.TransmissionLine.TransmissionLineSolution>;

namespace FieldPipe.TransmissionLine;

/// <summary>The tables of one problem, as the invariants read them.</summary>
internal sealed class Reading(Results results)
{
    /// <summary>Beyond this many unknowns, a problem's variants are solved to three digits, to keep them quick.</summary>
    public const int Large = 2500;

    public static IReadOnlyList<RealColumn> MatrixColumns => [Capacitance, Inductance, Z0, Resistance, Conductance];

    /// <summary>The most by which a value may be out, relative to the largest of its column.</summary>
    public double Bound => 10 * results.ErrorEstimate + 1e-13;

    /// <summary>The trial's problem with only its matrices and modes.</summary>
    public static TransmissionLineProblem Plain(Trial trial) => Thinned(trial) with { Tables = [Matrices.Name, Modes.Name], Probes = null };

    /// <summary>The trial's problem with a few probes and surface points, and no length.</summary>
    public static TransmissionLineProblem Thinned(Trial trial) => trial.Problem with
    {
        Tolerance = trial.Solution.Unknowns > Large ? Math.Max(1e-3, trial.Problem.Tolerance ?? 0) : trial.Problem.Tolerance,
        Probes = trial.Problem.Probes is { } probes ? Probes.At(probes.Sample(12)) : null,
        SurfacePoints = Math.Min(trial.Problem.SurfacePoints, 7),
        Length = null,
    };

    public static Reading Of(Trial trial, TransmissionLineProblem variant) => new(trial.Tables(variant));

    /// <summary>Empty if there is no such table.</summary>
    public Complex?[] Column(Table table, Column column) => results.Find(table.Name)?.Complex(column.Name) ?? [];

    /// <summary>Null if the column is.</summary>
    public Matrix<Complex>? Square(Table table, Column column)
    {
        var values = Column(table, column);
        var order = (int)Math.Round(Math.Sqrt(values.Length));
        return order == 0 || values[0] is null ? null : Matrix<Complex>.Build.Dense(order, order, (i, j) => values[i * order + j]!.Value);
    }

    public Matrix<double>? Square(RealColumn column) => Square(Matrices, column)?.Real();

    /// <summary>How far a column of another problem is from this one's times a factor.</summary>
    public Finding Compare(Reading other, Table table, Column column, double factor = 1, double floor = 0) => Finding.Of(
        Residual.Between(Array.ConvertAll(Column(table, column), value => value * factor), other.Column(table, column), floor),
        Bound + other.Bound);

    /// <summary>Compares C, L, Z0, R and G.</summary>
    public Finding CompareMatrices(Reading other) => Finding.Worst(MatrixColumns.Select(column => Compare(other, Matrices, column)));

    /// <summary>The sizes against which the potential and the field are judged where symmetry or screening leaves little of them.</summary>
    public (double Potential, double Field) Floors(TransmissionLineProblem problem)
    {
        var potential = PanelSection.Floor * problem.SignalVoltages().Max(Math.Abs);
        var field = Column(Field, Ex).Concat(Column(Field, Ey)).Max(value => value?.Magnitude) ?? 0;
        return (potential, Math.Max(field, potential / Extent.Of(problem).Size));
    }
}
