using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace FieldPipe.ParallelPlates;

/// <summary>The voltage between the plates at a point, and the current in the upper one.</summary>
/// <param name="Voltage">V.</param>
/// <param name="CurrentX">A/m; null at the end of an edge feed, where it is infinite.</param>
/// <param name="CurrentY">A/m; null at the end of an edge feed.</param>
public readonly record struct PlateField(Complex Voltage, Complex? CurrentX, Complex? CurrentY);

/// <summary>The constants of the plates at one frequency.</summary>
/// <param name="ImpedancePerSquare">The series impedance Z, Ω.</param>
/// <param name="AdmittancePerArea">The shunt admittance Y, S/m².</param>
/// <param name="Wavenumber">k = √(−ZY), 1/m.</param>
/// <param name="LineImpedance">The characteristic impedance of the plates as a line along x, Ω.</param>
/// <param name="LineInputImpedance">That line's input impedance, with the far side as its load, Ω.</param>
public readonly record struct PlateConstants(
    Complex ImpedancePerSquare, Complex AdmittancePerArea, Complex Wavenumber, Complex LineImpedance, Complex LineInputImpedance);

/// <summary>The solved plates. What the tables wanted did not need is computed on demand; matrices and vectors are fresh copies.</summary>
public sealed record ParallelPlatesSolution : Solution<ParallelPlatesProblem>
{
    private SolvedParts? parts;

    internal ParallelPlatesSolution(ParallelPlatesDiscretisation discretisation, Assessment assessment)
        : base(discretisation.Problem, assessment) => Discretisation = discretisation;

    /// <summary>The constants of the plates.</summary>
    public PlateConstants Constants
    {
        get
        {
            var (medium, plates) = (Discretisation.Medium, Problem.Plates);
            var line = LineMode.Of(plates.Length, 0, Discretisation.Propagation);
            var input = line.Site(new(0));
            var green = line.Common + line.Mean(input, input);
            var inputImpedance = medium.Z / plates.Width * (Discretisation.Propagation.IsLossless ? green.Real : green);
            return new(medium.Z, medium.Y, medium.K, Complex.Sqrt(medium.Z / medium.Y) / plates.Width, inputImpedance);
        }
    }

    /// <summary>The impedance matrix of all the ports, with no loads connected, Ω.</summary>
    public Matrix<Complex> Impedance =>
        Matrix<Complex>.Build.Dense(Problem.Ports.Count, Problem.Ports.Count, Circuit(StageContext.Alone()).Nominal.Impedance);

    /// <summary>The impedance matrix of the unloaded ports, with the loads connected, Ω; null if there is none.</summary>
    public Matrix<Complex>? LoadedImpedance => Square(Scatter()?.Z);

    /// <summary>The scattering matrix of the unloaded ports, with the loads connected, no unit; null if there is none.</summary>
    public Matrix<Complex>? Scattering => Square(Scatter()?.S);

    /// <summary>The mean voltage over each port, V; null with no source, or if the ports' equations are singular.</summary>
    public ComplexVector? PortVoltages => Copy(Driven(StageContext.Alone())?.Value.Voltages);

    /// <summary>The current into each port, A; null as <see cref="PortVoltages"/> is.</summary>
    public ComplexVector? PortCurrents => Copy(Driven(StageContext.Alone())?.Value.Currents);

    internal ParallelPlatesDiscretisation Discretisation { get; }

    /// <summary>Null unless the problem wanted it.</summary>
    internal Scattering? Scattered { get; init; }

    /// <summary>For the principal mode, the exact solution that it is judged against; null if that failed.</summary>
    internal ParallelPlatesSolution? Exact { get; init; }

    /// <summary>For the principal mode, its error as a solution of its own equations.</summary>
    internal double RoundingError { get; init; }

    internal SolvedParts Parts { get => parts ??= new(); init => parts = value; }

    /// <summary>The voltage and current at a point, m; null off the plates, or where <see cref="PortVoltages"/> is.</summary>
    public PlateField? FieldAt(Point point)
    {
        var context = StageContext.Alone();
        return Problem.Plates.Covers(point) && Driven(context) is { } driven
            ? new FieldMap(Discretisation, driven.Value, context).At(point).Field
            : null;
    }

    /// <summary>The Thévenin equivalent at a port, from 0, without its own source and load, in V and Ω; null if it has none.</summary>
    public (Complex OpenVoltage, Complex Impedance)? TheveninAt(int port) =>
        Thevenin(StageContext.Alone())?.Value is var (open, impedances) && Complex.IsFinite(impedances[port])
            ? (open[port], impedances[port])
            : null;

    /// <summary>Whether the two are the same object: what is computed on demand is no part of a solution's value.</summary>
    public bool Equals(ParallelPlatesSolution? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => Problem.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() =>
        $"{nameof(ParallelPlatesSolution)} {{ Ports = {Problem.Ports.Count}, Status = {Assessment.Status} }}";

    internal CheckedCircuit Circuit(StageContext context) => Parts.Circuit ??= CheckedCircuit.Of([Discretisation], context)[0];

    internal Estimated<PortState>? Driven(StageContext context) =>
        Parts.Driven ??= Problem.HasSource ? Circuit(context).Drive(context) : null;

    internal Estimated<(Complex[] Open, Complex[] Impedances)>? Thevenin(StageContext context) =>
        Parts.Thevenin ??= Circuit(context).Thevenin(context);

    private static ComplexVector? Copy(Complex[]? values) => values is null ? null : ComplexVector.Build.DenseOfArray(values);

    private static Matrix<Complex>? Square(ReadOnlyMemory<Complex>? entries) => entries is { Length: > 0 and var count }
        ? Matrix<Complex>.Build.DenseOfRowMajor((int)Math.Sqrt(count), (int)Math.Sqrt(count), entries.Value.ToArray())
        : null;

    private Scattering? Scatter() => Scattered ?? Circuit(StageContext.Alone()).Scatter(StageContext.Alone())?.Value;
}

/// <summary>
/// What has been computed of a solution so far. Each part is a pure function of the problem, so threads may race to fill it.
/// </summary>
internal sealed record SolvedParts
{
    public CheckedCircuit? Circuit { get; set; }

    public Estimated<PortState>? Driven { get; set; }

    public Estimated<(Complex[] Open, Complex[] Impedances)>? Thevenin { get; set; }
}
