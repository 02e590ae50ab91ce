using System.Numerics;
using System.Text;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace FieldPipe.ParallelPlates;

/// <summary>The solved plates. What the tables wanted did not need is computed on demand; matrices and vectors are fresh copies.</summary>
public sealed record ParallelPlatesSolution : Solution<ParallelPlatesProblem>
{
    private SolvedParts? parts;

    internal ParallelPlatesSolution(ParallelPlatesDiscretisation discretisation, Assessment assessment)
        : base(discretisation.Problem, assessment) => Discretisation = discretisation;

    /// <summary>The constants of the plates.</summary>
    public PlateConstants Constants => new(Discretisation.Medium, Problem.Plates);

    /// <summary>The names of all the ports, in the order of <see cref="Impedance"/> and of the ports' voltages and currents.</summary>
    public IReadOnlyList<string> PortNames => PortValidation.Names(Problem.Ports);

    /// <summary>The names of the ports with no load, in the order of <see cref="LoadedImpedance"/> and <see cref="SParameters"/>.</summary>
    public IReadOnlyList<string> UnloadedPortNames =>
        Array.ConvertAll(Discretisation.Cavity.PortsThatAre(loaded: false), port => Faults.EntryName(port, Problem.Ports[port].Name));

    /// <summary>The impedance matrix of all the ports, with no loads connected, Ω.</summary>
    public Matrix<Complex> Impedance =>
        Matrix<Complex>.Build.Dense(Problem.Ports.Count, Problem.Ports.Count, Circuit(StageContext.Alone()).Nominal.Impedance);

    /// <summary>The impedance matrix of the unloaded ports, with the loads connected, Ω; null if there is none.</summary>
    public Matrix<Complex>? LoadedImpedance => Scatter() is { } found ? Square(found.Z, found.Ports) : null;

    /// <summary>The scattering matrix of the unloaded ports, with the loads connected, no unit; null if there is none.</summary>
    public Matrix<Complex>? SParameters => Scatter() is { } found ? Square(found.S, found.Ports) : null;

    /// <summary>The mean voltage over each port, V; null with no source, or if the ports' equations are singular.</summary>
    public ComplexVector? PortVoltages => Copy(Driven(StageContext.Alone())?.Value.Voltages);

    /// <summary>The current into each port, A; null as <see cref="PortVoltages"/> is.</summary>
    public ComplexVector? PortCurrents => Copy(Driven(StageContext.Alone())?.Value.Currents);

    internal ParallelPlatesDiscretisation Discretisation { get; }

    /// <summary>It exists only if the problem wanted it. All else is in <see cref="Parts"/>, which a long sweep never makes.</summary>
    internal Scattering Scattered { get; init; }

    internal SolvedParts Parts { get => parts ??= new(); init => parts = value; }

    /// <summary>The voltage and current at a point, m; null off the plates, or where <see cref="PortVoltages"/> is.</summary>
    public PlateField? FieldAt(Point point)
    {
        var context = StageContext.Alone();
        return Problem.Plates.Covers(point) && Driven(context) is { } driven
            ? new(new FieldMap(Discretisation, driven.Value, context).At(point).Field, Discretisation.HeatPerVoltSquared)
            : null;
    }

    /// <summary>The Thévenin equivalent at a port, without its own source and load; null if it has none.</summary>
    /// <param name="port">The port's index in <see cref="PortNames"/>, from 0.</param>
    public TheveninEquivalent? TheveninAt(int port)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(port, Problem.Ports.Count);
        return Thevenin(StageContext.Alone())?.Value is var (open, impedances) && Complex.IsFinite(impedances[port])
            ? new(open[port], impedances[port])
            : null;
    }

    /// <summary>Whether the two are the same object: what is computed on demand is no part of a solution's value.</summary>
    public bool Equals(ParallelPlatesSolution? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => Problem.GetHashCode();

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder)
    {
        builder.Append("Ports = ").Append(Problem.Ports.Count).Append(", Assessment = ").Append(Assessment);
        return true;
    }

    internal CheckedCircuit Circuit(StageContext context) => Parts.Circuit ??= CheckedCircuit.Of([Discretisation], context)[0];

    internal Estimated<PortState>? Driven(StageContext context) =>
        Parts.Driven ??= Problem.HasSource ? Circuit(context).Drive(context) : null;

    internal Estimated<(Complex[] Open, Complex[] Impedances)>? Thevenin(StageContext context) =>
        Parts.Thevenin ??= Circuit(context).Thevenin(context);

    private static ComplexVector? Copy(Complex[]? values) => values is null ? null : ComplexVector.Build.DenseOfArray(values);

    private static Matrix<Complex> Square(ReadOnlySpan<Complex> entries, int order) =>
        Matrix<Complex>.Build.DenseOfRowMajor(order, order, entries.ToArray());

    private Scattering? Scatter() => Scattered.Exists ? Scattered : Circuit(StageContext.Alone()).Scatter(StageContext.Alone())?.Value;
}

/// <summary>
/// What has been computed of a solution so far. Each part is a pure function of the problem, so threads may race to fill it.
/// </summary>
internal sealed record SolvedParts
{
    public CheckedCircuit? Circuit { get; set; }

    public Estimated<PortState>? Driven { get; set; }

    public Estimated<(Complex[] Open, Complex[] Impedances)>? Thevenin { get; set; }

    /// <summary>For the principal mode, the exact solution that it is judged against; null if that failed.</summary>
    public ParallelPlatesSolution? Exact { get; init; }

    /// <summary>For the principal mode, its error as a solution of its own equations.</summary>
    public double RoundingError { get; init; }
}
