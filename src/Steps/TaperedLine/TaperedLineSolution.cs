using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FieldPipe.TaperedLine;

/// <summary>The spacings and the match of a tapered line.</summary>
/// <remarks>
/// What the problem's tables did not need is computed each time that it is asked for, and the assessment does not cover it.
/// </remarks>
public sealed record TaperedLineSolution : Solution<TaperedLineProblem>
{
    internal TaperedLineSolution(TaperedLineProblem problem, TaperPlan plan, Assessment assessment)
        : base(problem, assessment) => Plan = plan;

    /// <summary>The stations from the start to the end; none if a cross-section cannot be solved.</summary>
    public IReadOnlyList<TaperStation> Stations =>
        [
            .. (Survey ?? StationSurvey.Of(Plan.Taper, Problem.Stations, StageContext.Alone())).Spacings.Select(
                (spacing, i) => Station(i, spacing)
            ),
        ];

    /// <summary>The scattering matrix, with the start as port 1; no unit. Null without a frequency.</summary>
    public Matrix<Complex>? SParameters => Problem.Frequency is not null && (Scattering ?? Complete().Scattering) is { } s
        ? Matrix<Complex>.Build.DenseOfRowMajor(2, 2, s.ByRows)
        : null;

    internal TaperPlan Plan { get; }

    internal StationSurvey? Survey { get; init; }

    internal TwoPort? Scattering { get; init; }

    /// <inheritdoc/>
    public override string ToString() => $"tapered line: {Problem.Stations} stations, {Assessment.Status}";

    internal TaperStation Station(int station, Spacing spacing)
    {
        var u = StationSurvey.Place(station, Problem.Stations);
        var (a, b, z0) = Plan.Taper.At(u);
        return new(u * Problem.Length, a, b, b + spacing.Gap, z0, Problem.SurfaceResistance * spacing.Crowding, spacing.PeakField);
    }

    private TaperedLineSolution Complete() =>
        Solver.Solve(Problem with { Tables = [TaperedLineTables.SParameters.Name] }, Plan, StageContext.Alone());
}

/// <summary>The cross-section at one place along a taper.</summary>
public readonly record struct TaperStation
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
