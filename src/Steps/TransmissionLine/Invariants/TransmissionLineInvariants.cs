using System.Collections.Immutable;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FieldPipe.TransmissionLine.TransmissionLineTables;
using Trial = FieldPipe.Trial<FieldPipe.TransmissionLine.TransmissionLineProblem, FieldPipe.TransmissionLine.TransmissionLineSolution>;

namespace FieldPipe.TransmissionLine;

/// <summary>The laws of a transmission line. Those that compare it with another geometry are in <see cref="GeometryInvariants"/>.</summary>
internal static class TransmissionLineInvariants
{
    public static readonly ImmutableArray<Invariant<TransmissionLineProblem, TransmissionLineSolution>> All =
    [
        new("reciprocity", Reciprocity),
        new("superposition", Superposition),
        new("charge-balance", ChargeBalance),
        new("passivity", Passivity),
        new("energy-balance", EnergyBalance),
        new("mode-bounds", ModeBounds),
        new("scaling", GeometryInvariants.Scaling),
        new("mirror-symmetry", GeometryInvariants.MirrorSymmetry),
        new("image-theory", GeometryInvariants.ImageTheory),
        new("invisible-dielectric", GeometryInvariants.InvisibleDielectric),
        new("monotonicity", GeometryInvariants.Monotonicity),
        new("wheeler-rule", GeometryInvariants.WheelerRule),
    ];

    /// <summary>Two sets of voltages that favour no conductor and no symmetry.</summary>
    private static double First(int signal) => Math.Cos(2.4 * signal + 0.3);

    private static double Second(int signal) => Math.Sin(1.1 * signal * signal - 0.9);

    /// <summary>The matrices are symmetric by construction, so this is Green's reciprocity of the charges, which are not.</summary>
    private static Finding Reciprocity(Trial trial)
    {
        var problem = Reading.Thinned(trial) with { Tables = [Metals.Name] };
        if (problem.SignalCount == 1)
            return Finding.NotApplicable("there is only one signal conductor");
        Reading first = Reading.Of(trial, problem.Driven(First)), second = Reading.Of(trial, problem.Driven(Second));
        double Work(Reading reading, Func<int, double> voltage) =>
            problem.SignalIndices().Select((metal, signal) => Charges(reading)[metal] * voltage(signal)).Sum();
        var scale = problem.SignalCount * Charges(first).Concat(Charges(second)).Max(Math.Abs);
        return Finding.Of(Residual.Between(Work(first, Second), Work(second, First), scale), first.Bound + second.Bound);
    }

    private static double[] Charges(Reading reading) => Array.ConvertAll(reading.Column(Metals, Charge), charge => charge!.Value.Real);

    private static Finding Superposition(Trial trial)
    {
        var problem = Reading.Thinned(trial);
        var both = problem.Driven(signal => First(signal) - 2 * Second(signal));
        Reading first = Reading.Of(trial, problem.Driven(First)), second = Reading.Of(trial, problem.Driven(Second));
        var sum = Reading.Of(trial, both);
        var (potential, field) = sum.Floors(both);
        Finding Judge(Table table, Column column, double floor)
        {
            Complex?[] one = first.Column(table, column), other = Array.ConvertAll(second.Column(table, column), value => 2 * value);
            var scale = Math.Max(floor, one.Concat(other).Max(value => value?.Magnitude) ?? 0);
            var residual = Residual.Between([.. one.Zip(other, (a, b) => a - b)], sum.Column(table, column), scale);
            return Finding.Of(residual, first.Bound + second.Bound + sum.Bound);
        }
        return Finding.Worst(
            Judge(Metals, Charge, 0),
            Judge(Surface, ChargeDensity, 0),
            Judge(Field, Potential, potential),
            Judge(Field, Ex, field),
            Judge(Field, Ey, field));
    }

    /// <summary>The signal conductors hold C V, and with no ground all the charges sum to zero.</summary>
    private static Finding ChargeBalance(Trial trial)
    {
        var problem = Reading.Thinned(trial).WithoutLossTangents().Driven(First) with { Tables = [Matrices.Name, Metals.Name] };
        var reading = Reading.Of(trial, problem);
        var (charges, capacitance) = (Charges(reading), reading.Square(Capacitance)!);
        var expected = capacitance * MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(problem.SignalVoltages());
        var scale = capacitance.InfinityNorm();
        return Finding.Worst(
            Finding.Of(Residual.Between(expected, problem.SignalIndices().Select(metal => charges[metal]), scale), reading.Bound),
            Finding.Of(problem.Ground ? 0 : Math.Abs(charges.Sum()) / Math.Max(scale, charges.Sum(Math.Abs)), reading.Bound));
    }

    /// <summary>C, L, R and G have no negative eigenvalue, and C no positive entry off its diagonal.</summary>
    private static Finding Passivity(Trial trial)
    {
        var reading = Reading.Of(trial, Reading.Plain(trial));
        static double Deficit(Matrix<double>? matrix) => matrix?.InfinityNorm() is { } norm and > 0
            ? -(matrix / norm).Evd(Symmetricity.Symmetric).EigenValues.Real().Minimum()
            : 0;
        var lossless = Reading.Of(trial, Reading.Plain(trial).WithoutLossTangents());
        var capacitance = lossless.Square(Capacitance)!;
        var coupling = capacitance.StrictlyUpperTriangle().Enumerate().Max() / capacitance.InfinityNorm();
        var deficit = new[] { Capacitance, Inductance, Resistance, Conductance }.Max(column => Deficit(reading.Square(column)));
        return Finding.Of(Math.Max(coupling, deficit), reading.Bound + lossless.Bound);
    }

    /// <summary>S is symmetric and gives out no more power than it takes in; without loss, exactly as much.</summary>
    private static Finding EnergyBalance(Trial trial)
    {
        var problem = Reading.Plain(trial) with { Tables = [SParameters.Name], Length = trial.Problem.Length };
        if (problem.Length is null || Reading.Of(trial, problem) is var reading && reading.Square(SParameters, S) is not { } s)
            return Finding.NotApplicable("there are no S-parameters");
        var powers = s.ConjugateTransposeThisAndMultiply(s).Evd(Symmetricity.Hermitian).EigenValues.Real() - 1;
        var isLossless = !problem.HasMetalLoss() && problem == problem.WithoutLossTangents();
        var rounding = 1e-12 * Math.Max(1, PhaseError.Radians(problem) / 100);
        return Finding.Worst(
            Finding.Of(Residual.Between(s.Enumerate(), s.Transpose().Enumerate(), 1), rounding),
            isLossless
                ? Finding.Of(powers.AbsoluteMaximum(), rounding)
                : Finding.Of(Math.Max(0, powers.Maximum()), rounding + reading.Bound));
    }

    /// <summary>Each effective permittivity lies among those of the media. In one medium, G is ω tan δ C too.</summary>
    private static Finding ModeBounds(Trial trial)
    {
        var problem = Reading.Plain(trial);
        var reading = Reading.Of(trial, problem.IsUniform ? problem : problem.WithoutLossTangents());
        var (least, greatest) = Permittivity.Range(problem);
        var modes = reading.Column(Modes, EpsEff).Select(value => value!.Value.Real);
        var excess = modes.Max(epsEff => Math.Max(0, Math.Max(1 - epsEff / least, epsEff / greatest - 1)));
        if (!problem.IsUniform || problem.Frequency is not { } frequency)
            return Finding.Of(excess, reading.Bound);
        var leak = Math.Tau * frequency * problem.LossTangent * reading.Square(Capacitance)!;
        return Finding.Of(Math.Max(excess, Residual.Between(leak.Enumerate(), reading.Square(Conductance)!.Enumerate())), reading.Bound);
    }
}
