using System.Numerics;
using FieldPipe.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.ParallelPlates.ParallelPlatesTables;

namespace FieldPipe.ParallelPlates;

/// <summary>The currents of two feeds from three voltmeter readings (thesis, 6-12).</summary>
/// <remarks>The squared readings are linear in |I1|², |I2|² and the two parts of I1* I2, which leaves a line of solutions.
/// Along it, |I1* I2|² = |I1|² |I2|² is a quadratic.</remarks>
internal static class RecoveredDrives
{
    public const string Dependent =
        "recovery.readings do not fix the drive, since they are not independent: move one of them off any line of symmetry";

    public static void Write(CaseRows one)
    {
        var (problem, readings) = (one.Problem, one.Problem.Recovery!.Readings);
        int[] feeds = [problem.PortNamed(problem.Recovery!.Feeds[0]), problem.PortNamed(problem.Recovery.Feeds[1])];
        if (one.Feed(one.Solution.Circuit(one.Context), feeds) is not { } states)
            return;
        var (first, firstError) = one.Map(states[0]).Voltages([.. readings.Select(reading => reading.At), Opposite(problem, feeds[0])]);
        var (second, secondError) = one.Map(states[1]).Voltages([.. readings.Select(reading => reading.At), Opposite(problem, feeds[1])]);
        if (Solve(first, second, readings, Math.Max(firstError, secondError)) is not var (products, error))
        {
            one.Warn(Dependent);
            return;
        }
        if (products.Length == 0)
            one.Warn("no drive of the two feeds gives the recovery.readings");
        else
            one.Estimate(error);
        WriteRows(one, [.. products.Select(product => Currents(product, first[^1]))], first[^1], second[^1]);
    }

    private static void WriteRows(CaseRows one, (Complex First, Complex Second)[] drives, Complex firstReference, Complex secondReference)
    {
        var (rows, row) = (one.Add(Recovery.Table, drives.Length), 0);
        rows.Number(Recovery.Solution);
        ComplexSpan firsts = rows[Recovery.Current1], seconds = rows[Recovery.Current2], references = rows[Recovery.VRef2];
        foreach (var (first, second) in drives.OrderByDescending(drive => Tabulator.Degrees(drive.Second * secondReference)))
        {
            (firsts[row], seconds[row], references[row]) = (first, second, second * secondReference);
            rows[Recovery.VRef1][row] = (first * firstReference).Magnitude;
            rows[Recovery.PhaseDeg][row] = Tabulator.Degrees(references[row]);
            row++;
        }
    }

    private static Point Opposite(ParallelPlatesProblem problem, int feed) => ((EdgeFeed)problem.Ports[feed]).Side switch
    {
        PlateSide.Left => (problem.Plates.Length, problem.Plates.Width / 2),
        PlateSide.Right => (0, problem.Plates.Width / 2),
        PlateSide.Bottom => (problem.Plates.Length / 2, problem.Plates.Width),
        _ => (problem.Plates.Length / 2, 0),
    };

    /// <summary>The phase of both currents is fixed by making the first feed's reference voltage real.</summary>
    private static (Complex First, Complex Second) Currents(double[] product, Complex reference) => (
        Complex.FromPolarCoordinates(Math.Sqrt(Math.Max(product[0], 0)), -reference.Phase),
        Complex.FromPolarCoordinates(Math.Sqrt(Math.Max(product[1], 0)), Math.Atan2(product[3], product[2]) - reference.Phase));

    /// <summary>Each solution's |I1|², |I2|², Re I1* I2 and Im I1* I2; null if the readings are not independent.</summary>
    private static Estimated<double[][]>? Solve(Complex[] first, Complex[] second, ValueList<VoltageReading> readings, double mapError)
    {
        var svd = CreateMatrix.DenseOfRowArrays(Enumerable.Range(0, 3).Select(i =>
        {
            var cross = 2 * Complex.Conjugate(first[i]) * second[i];
            return new[] { first[i].Norm(), second[i].Norm(), cross.Real, -cross.Imaginary };
        })).Svd();
        var error = 2 * mapError * svd.S[0] / svd.S[2];
        if (!(error < 1e-2))
            return null;
        var squares = CreateVector.DenseOfEnumerable(readings.Select(reading => reading.Magnitude * reading.Magnitude));
        var start = svd.VT.SubMatrix(0, 3, 0, 4).TransposeThisAndMultiply(svd.U.TransposeThisAndMultiply(squares).PointwiseDivide(svd.S));
        var (along, size) = (svd.VT.Row(3), start.L2Norm());
        if (size == 0)
            return new([[0, 0, 0, 0]], error);
        var (steps, sharpness) = Roots([.. start / size], [.. along], error);
        return new([.. steps.Select(step => (start + step * size * along).ToArray())], error / sharpness);
    }

    /// <summary>Where the line from <paramref name="p"/> along <paramref name="d"/> crosses the cone, and how steeply.</summary>
    private static (double[] Steps, double Sharpness) Roots(double[] p, double[] d, double error)
    {
        var (a, b, c) = (Cone(d, d), Cone(p, d), Cone(p, p));
        var discriminant = b * b - a * c;
        // Readings of feeds in phase touch the cone, and rounding must not lose that solution.
        if (discriminant <= error)
            return (discriminant < -error || a == 0 ? [] : [-b / a], Math.Sqrt(error));
        var far = -b - Math.CopySign(Math.Sqrt(discriminant), b);
        return (Math.Abs(a) > error ? [c / far, far / a] : [c / far], Math.Sqrt(discriminant));

        static double Cone(double[] u, double[] v) => (u[0] * v[1] + u[1] * v[0]) / 2 - u[2] * v[2] - u[3] * v[3];
    }
}
