using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.TaperedLine;

/// <summary>The spacings and the match of a tapered line. The matrix is a fresh copy.</summary>
/// <remarks>What the problem's tables did not need is computed when it is first asked for, and the assessment does not cover it.</remarks>
public sealed record TaperedLineSolution : Solution<TaperedLineProblem>
{
    internal static readonly ValueList<string> Ports = ["start", "end"];

    private StationSurvey? lateSurvey;
    private TaperedLineSolution? lateScattering;

    internal TaperedLineSolution(TaperedLineProblem problem, TaperPlan plan, Assessment assessment)
        : base(problem, assessment) => Plan = plan;

    /// <summary>The ports of <see cref="SParameters"/>: <c>start</c> and <c>end</c>.</summary>
    public ValueList<string> PortNames { get; } = Ports;

    /// <summary>The stations from the start to the end; none if a cross-section cannot be solved.</summary>
    public ValueList<TaperStation> Stations => Surveyed.Spacings.Select((spacing, i) => Station(i, spacing)).ToValueList();

    /// <summary>The scattering matrix, with the start as port 1; no unit. Null without a frequency, or if it cannot be solved.</summary>
    public Matrix<Complex>? SParameters => Problem.Frequency is not null && (Scattering ?? Scattered.Scattering) is { } s
        ? Matrix<Complex>.Build.DenseOfRowMajor(2, 2, s.ByRows)
        : null;

    internal TaperPlan Plan { get; }

    internal StationSurvey? Survey { get; init; }

    internal TwoPort? Scattering { get; init; }

    private StationSurvey Surveyed => Survey ?? (lateSurvey ??= StationSurvey.Of(Plan.Taper, Problem.Stations, StageContext.Alone()));

    private TaperedLineSolution Scattered =>
        lateScattering ??= Solver.Solve(Problem with { Tables = [TaperedLineTables.SParameters.Name] }, Plan, StageContext.Alone());

    /// <summary>A solution equals only itself, whatever it has computed so far.</summary>
    public bool Equals(TaperedLineSolution? other) => ReferenceEquals(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder)
    {
        builder.Append("Assessment = ").Append(Assessment);
        return true;
    }

    internal TaperStation Station(int station, Spacing spacing)
    {
        var u = StationSurvey.Place(station, Problem.Stations);
        var (a, b, z0) = Plan.Taper.At(u);
        return new(u * Problem.Length, a, b, b + spacing.Gap, z0, Problem.SurfaceResistance * spacing.Crowding, spacing.PeakField);
    }
}

/// <summary>The cross-section at one place along a taper.</summary>
public sealed record TaperStation
{
    internal TaperStation(double z, double a, double b, double h, double z0, double? resistance, double peakField) =>
        (Z, A, B, H, Z0, Resistance, PeakField) = (z, a, b, h, z0, resistance, peakField);

    /// <summary>The distance from the start, m.</summary>
    public double Z { get; }

    /// <summary>The semi-axis along x, m.</summary>
    public double A { get; }

    /// <summary>The semi-axis along y, m.</summary>
    public double B { get; }

    /// <summary>The height of the centre over the plane, or half of the distance between the centres of a pair, m.</summary>
    public double H { get; }

    /// <summary>The lossless characteristic impedance, Ω.</summary>
    public double Z0 { get; }

    /// <summary>The resistance of both conductors, or of the conductor and the plane, Ω/m; null without a frequency.</summary>
    public double? Resistance { get; }

    /// <summary>The largest field on the ellipse with 1 V across the line, V/m.</summary>
    public double PeakField { get; }
}
