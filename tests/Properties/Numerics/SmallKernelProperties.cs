using System.Numerics;
using System.Runtime.Intrinsics;
using FieldPipe.Numerics;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace FieldPipe.Tests.Numerics;

public sealed class SmallKernelProperties
{
    private static Gen<ComplexSquare> NearIdentity =>
        from order in Gen.Choose(1, 9)
        from entries in Draw.Phasor(0.01, 0.9 / order).ArrayOf(order * order)
        select Square(order, entries) + 1;

    [Property]
    public Property TheArctangentMatchesTheScalarOne() => Draw.Phasor(1e-100, 1e100).Always(z =>
        Close.Relative(z.Phase, LaneAngle.Atan2(Lanes.Of(z.Imaginary), Lanes.Of(z.Real)).ToScalar(), 1e-15));

    [Property(MaxTest = 30)]
    public Property ASquareMatrixHasItsInverseAndRoot() => NearIdentity.Always(a =>
    {
        Assert.InRange((a.Inverse().ToMathNet() - a.ToMathNet().Inverse()).InfinityNorm(), 0, 1e-13);
        Assert.InRange((a.Sqrt().ToMathNet().Power(2) - a.ToMathNet()).InfinityNorm(), 0, 1e-13);
    });

    [Property(MaxTest = 30)]
    public Property TheExponentialHasTheExponentialsOfTheEigenvalues() => NearIdentity.Always(a =>
    {
        var exponent = new Complex(-1, 20) * a;
        Close.Relative(exponent.Eigenvalues().Select(Complex.Exp).Aggregate(Complex.Add), exponent.Exp().ToMathNet().Trace(), 1e-10);
    });

    [Property]
    public Property APeakIsFoundBetweenSamples() => Draw.Between(0.1, 6).Always(at =>
    {
        var peak = Peak.OfPeriodic(t => Math.Exp(3 * Math.Cos(t - at)), 24);
        Close.Absolute(0, Math.Sin(peak.At - at), 1e-8);
        Close.Relative(Math.Exp(3), peak.Value, 1e-14);
    });

    [Fact]
    public void TheLogarithmicRulesAreExact() => Assert.All([LogRule.Eight, LogRule.Sixteen], rule =>
    {
        for (var k = 0; k < rule.Nodes.Length; k++)
            Close.Relative(
                1.0 / (k + 1) - 0.5 / ((k + 1) * (k + 1)),
                rule.Nodes.Zip(rule.Weights, (x, weight) => weight * Math.Pow(x, k) * (1 + Math.Log(x) / 2)).Sum(),
                1e-14);
    });

    private static ComplexSquare Square(int order, Complex[] entries)
    {
        var square = new ComplexSquare(order);
        for (var entry = 0; entry < entries.Length; entry++)
            square[entry] = entries[entry];
        return square;
    }
}
