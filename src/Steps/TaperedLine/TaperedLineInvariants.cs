using System.Numerics;
using FieldPipe.Numerics;
using FieldPipe.TransmissionLine;
using Trial = FieldPipe.Trial<FieldPipe.TaperedLine.TaperedLineProblem, FieldPipe.TaperedLine.TaperedLineSolution>;

namespace FieldPipe.TaperedLine;

/// <summary>The laws that every tapered line obeys. All apply to any problem: one without a frequency is given one.</summary>
internal static class TaperedLineInvariants
{
    public static readonly IReadOnlyList<Invariant<TaperedLineProblem, TaperedLineSolution>> All =
    [
        new("uniform-sections", UniformSections),
        new("uniform-line", UniformLine),
        new("reciprocity", trial => Reversed(trial, 1, 2)),
        new("mirror-symmetry", trial => Reversed(trial, 0, 3)),
        new("passivity", Passivity),
        new("energy-balance", EnergyBalance),
        new("shape-independence", ShapeIndependence),
        new("exponential-line", ExponentialLine),
    ];

    /// <summary>The first, the middle and the last station, each given to the uniform line, return their z0, R and peak field.</summary>
    private static Finding UniformSections(Trial trial)
    {
        var table = trial.Tables(trial.Solution)[TaperedLineTables.Stations.Name];
        return Finding.Worst(new[] { 0, table.RowCount / 2, table.RowCount - 1 }.Distinct().Select(row =>
        {
            double? Value(RealColumn column) => table.Real(column.Name)[row];
            var (a, b, h) = (Value(TaperedLineTables.A)!.Value, Value(TaperedLineTables.B)!.Value, Value(TaperedLineTables.H)!.Value);
            var line = Solve(Section(trial.Problem, a, b, h));
            double[] residuals =
            [
                Residual.Between(line.Line!.Z0, Value(TaperedLineTables.Z0)!.Value),
                Residual.Between(line.Resistance?[0, 0] ?? 0, Value(TaperedLineTables.Resistance) ?? 0),
                Residual.Between(line.Metals()[0].PeakField!.Value, Value(TaperedLineTables.PeakField)!.Value),
            ];
            return Finding.Of(residuals.Max(), Bound(trial.Solution, line) + 10 * ComplexMath.Rounding * h / (h - b));
        }));
    }

    /// <summary>Equal ends give the uniform line.</summary>
    private static Finding UniformLine(Trial trial)
    {
        var problem = Driven(trial.Problem) with { End = trial.Problem.Start, Stations = 2, Tables = null };
        var (taper, start) = (trial.Solve(problem), problem.Start);
        var port = start.PortImpedance ?? start.Impedance;
        var line = Solve(Section(problem, start.A, start.B, taper.Stations[0].H) with { Length = problem.Length, PortImpedance = port });
        var rounding = 20 * ComplexMath.Rounding * problem.Phase * (port / start.Impedance + start.Impedance / port);
        var residual = Residual.Between(line.SParameters!.ToRowMajorArray(), Scattering(trial, taper), 1);
        return Finding.Of(residual, Bound(taper, line) + rounding);
    }

    /// <summary>Swapping the ends swaps the ports. One integration gives S12 and S21 as one number, so reciprocity takes both.</summary>
    private static Finding Reversed(Trial trial, params int[] entries)
    {
        var problem = Driven(trial.Problem);
        var (forward, backward) = (trial.Solve(problem), trial.Solve(problem with { Start = problem.End, End = problem.Start }));
        var (there, back) = (Scattering(trial, forward), Scattering(trial, backward));
        return Finding.Of(entries.Max(entry => (there[entry] - back[3 - entry]).Magnitude), Bound(forward, backward));
    }

    /// <summary>No pair of incident waves comes back with more power.</summary>
    private static Finding Passivity(Trial trial)
    {
        var solution = trial.Solve(Driven(trial.Problem));
        var (first, second, mutual) = Gram(Scattering(trial, solution));
        return Finding.Of(Math.Max(0, (first + second) / 2 + double.Hypot((first - second) / 2, mutual) - 1), Bound(solution));
    }

    /// <summary>Without loss S is unitary.</summary>
    private static Finding EnergyBalance(Trial trial)
    {
        var solution = trial.Solve(Lossless(trial.Problem));
        var (first, second, mutual) = Gram(Scattering(trial, solution));
        return Finding.Of(Math.Max(mutual, Math.Max(Math.Abs(first - 1), Math.Abs(second - 1))), Bound(solution));
    }

    /// <summary>Without loss S does not depend on a or b.</summary>
    private static Finding ShapeIndependence(Trial trial)
    {
        var problem = Lossless(trial.Problem);
        var (start, end) = (problem.Start, problem.End);
        var own = trial.Solve(problem);
        var round = trial.Solve(problem with { Start = start with { B = start.A }, End = end with { A = 7 * start.A, B = 7 * start.A } });
        return Finding.Of(Residual.Between(Scattering(trial, own), Scattering(trial, round), 1), Bound(own, round));
    }

    /// <summary>The closed form of a lossless exponential line between ports that match its ends.</summary>
    private static Finding ExponentialLine(Trial trial)
    {
        var problem = Lossless(trial.Problem);
        var (start, end) = (problem.Start with { PortImpedance = null }, problem.End with { PortImpedance = null });
        var solution = trial.Solve(problem with { Start = start, End = end, Profile = TaperProfile.Exponential });
        var (m, theta) = (Math.Log(end.Impedance / start.Impedance) / 2, problem.Phase);
        var k = Complex.Sqrt((theta - m) * (theta + m));
        var sinc = k == 0 ? 1 : Complex.Sin(k) / k;
        var d = Complex.Cos(k) + theta * sinc.TimesJ();
        return Finding.Of(Residual.Between([m * sinc / d, 1 / d, 1 / d, -m * sinc / d], Scattering(trial, solution), 1), Bound(solution));
    }

    /// <summary>For S alone. Without a frequency of its own the line is made 0.4 wavelengths long, where the taper matters most.</summary>
    private static TaperedLineProblem Driven(TaperedLineProblem problem) => problem with
    {
        Frequency = problem.Frequency ?? 0.4 * Vacuum.LightSpeed / (problem.Length * Math.Sqrt(problem.RelativePermittivity)),
        Tables = [TaperedLineTables.SParameters.Name],
    };

    private static TaperedLineProblem Lossless(TaperedLineProblem problem) => Driven(problem) with { Conductivity = null, LossTangent = 0 };

    private static Complex[] Scattering(Trial trial, TaperedLineSolution solution) =>
        [.. trial.Tables(solution)[TaperedLineTables.SParameters.Name].Complex(TaperedLineTables.S.Name).Select(s => s ?? Complex.NaN)];

    /// <summary>The diagonal of SᴴS, and the size of its other entry.</summary>
    private static (double First, double Second, double Mutual) Gram(Complex[] s) =>
        (s[0].Norm() + s[2].Norm(), s[1].Norm() + s[3].Norm(), (Complex.Conjugate(s[0]) * s[1] + Complex.Conjugate(s[2]) * s[3]).Magnitude);

    private static double Bound(params Solution[] solutions) =>
        10 * solutions.Sum(solution => Math.Max(solution.Assessment.ErrorEstimate, Math.Max(solution.Assessment.Tolerance, 1e-14)));

    /// <summary>The whole cross-section in its dielectric, and not the half in vacuum that the search for the spacing solves.</summary>
    private static TransmissionLineProblem Section(TaperedLineProblem problem, double a, double b, double h)
    {
        var (signal, isPair) = (new LineConductor(new Shape.Ellipse(a, b) { Y = h }), problem.Arrangement == TaperArrangement.Pair);
        return new()
        {
            Conductors = isPair ? [signal, new(signal.Shape with { Y = -h }) { Reference = true }] : [signal],
            Ground = !isPair,
            Frequency = problem.Frequency,
            Conductivity = problem.Conductivity,
            RelativePermittivity = problem.RelativePermittivity,
            LossTangent = problem.LossTangent,
            Tolerance = problem.Tolerance ?? Problem.DefaultTolerance,
        };
    }

    private static TransmissionLineSolution Solve(TransmissionLineProblem line)
    {
        var faults = new Faults();
        return line.Stages().Solve(line, faults, StageContext.Alone())
            ?? throw new UnsolvableVariantException($"the uniform line that it compares with is impossible ({faults.Found[0]})");
    }
}
